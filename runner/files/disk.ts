import fs from 'node:fs';
import path from 'node:path';
import { toPosix } from '../../core/paths.js';
import { decode } from './encoding.js';

export const errorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

const ABSENT = new Set(['ENOENT', 'ENOTDIR', 'EISDIR', 'ELOOP', 'ENAMETOOLONG']);

/** Undefined if nothing usable is at the path. Other failures, such as a missing permission, still throw. */
export function ifPresent<Result>(access: () => Result): Result | undefined {
  try {
    return access();
  } catch (error) {
    if (ABSENT.has(errorCode(error) ?? '')) return undefined;
    throw error;
  }
}

export const statOf = (file: string): fs.Stats | undefined =>
  ifPresent(() => fs.statSync(file, { throwIfNoEntry: false }));
export const readBytes = (file: string): Buffer | undefined => ifPresent(() => fs.readFileSync(file));

/** Undefined for a larger file too. */
export function readUpTo(file: string, limit: number): Buffer | undefined {
  return ifPresent(() => {
    const descriptor = fs.openSync(file, 'r');
    try {
      const { size } = fs.fstatSync(descriptor);
      const bytes = size > limit ? undefined : Buffer.allocUnsafe(size);
      return bytes && fs.readSync(descriptor, bytes, 0, size, 0) === size ? bytes : undefined;
    } finally {
      fs.closeSync(descriptor);
    }
  });
}

export function readText(file: string): string | undefined {
  const bytes = readBytes(file);
  return bytes && decode(bytes).text;
}

/** For files that are only consulted, where one that is missing or malformed says nothing. */
export function readJson(file: string): Record<string, unknown> | undefined {
  try {
    return (JSON.parse(readText(file) ?? '') as Record<string, unknown> | null) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Resolves symbolic links in as much of the path as exists. */
export function realPath(file: string): string {
  const real = ifPresent(() => fs.realpathSync.native(file));
  return toPosix(real ?? path.join(realPath(path.dirname(file)), path.basename(file)));
}

/** Node's message without its code and system call: "permission denied". */
export function ioMessage(error: unknown): string {
  const message = String((error as Error).message);
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}
