import fs from 'node:fs';
import path from 'node:path';
import { once } from '../../core/memo.js';
import { foldersUpFrom, toPosix } from '../../core/paths.js';
import { parseManifest, type Manifest } from '../../core/workspace/manifest.js';
import { decode } from './encoding.js';

export const errorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

const ABSENT = new Set(['ENOENT', 'ENOTDIR', 'EISDIR', 'ELOOP', 'ENAMETOOLONG']);

/** No file has such a name, but a manifest or a config can spell one. */
const isPathWithNul = (error: unknown): boolean =>
  errorCode(error) === 'ERR_INVALID_ARG_VALUE' && (error as Error).message.includes('null bytes');

/** Undefined if nothing usable is at the path. Other failures, such as a missing permission, still throw. */
export function ifPresent<Result>(access: () => Result): Result | undefined {
  try {
    return access();
  } catch (error) {
    if (ABSENT.has(errorCode(error) ?? '') || isPathWithNul(error)) return undefined;
    throw error;
  }
}

export const isDenied = (error: unknown): boolean => ['EACCES', 'EPERM'].includes(errorCode(error) ?? '');

/** Undefined without the permission. */
export function ifReadable<Result>(access: () => Result): Result | undefined {
  try {
    return access();
  } catch (error) {
    if (isDenied(error)) return undefined;
    throw error;
  }
}

export const statOf = (file: string): fs.Stats | undefined =>
  ifPresent(() => fs.statSync(file, { throwIfNoEntry: false }));
export const readBytes = (file: string): Buffer | undefined => ifPresent(() => fs.readFileSync(file));

/** Fresh memory is slow to come by, so most files are read into this. */
const scratch = once(() => Buffer.allocUnsafeSlow(1024 * 1024));

/** The bytes are good only until the next call. Undefined for a file above the limit too. */
export function peekUpTo(file: string, limit: number): Buffer | undefined {
  return ifPresent(() => {
    const descriptor = fs.openSync(file, 'r');
    try {
      const bytes = scratch();
      let size = 0;
      for (let count = 1; count > 0 && size < bytes.length; size += count)
        count = fs.readSync(descriptor, bytes, size, bytes.length - size, size);
      if (size < bytes.length) return size > limit ? undefined : bytes.subarray(0, size);
      return fs.fstatSync(descriptor).size > limit ? undefined : fs.readFileSync(descriptor);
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

/** A folder's package.json, as much of it as can be read. */
export const readManifest = (folder: string): Manifest =>
  parseManifest(ifReadable(() => readText(`${folder}/package.json`)));

/** Resolves symbolic links in as much of the path as exists. */
export function realPath(file: string): string {
  const real = ifPresent(() => fs.realpathSync.native(file));
  return toPosix(real ?? path.join(realPath(path.dirname(file)), path.basename(file)));
}

/** Where file names ignore case: whether the disk spells this path in another. */
export function isInOtherCase(file: string): boolean {
  const real = realPath(file);
  const isLink = (each: string): boolean => !!ifPresent(() => fs.lstatSync(each).isSymbolicLink());
  return real !== file && real.toLowerCase() === file.toLowerCase() && !foldersUpFrom(file).some(isLink);
}

/** Node's message without its code and system call: "permission denied". */
export function ioMessage(error: unknown): string {
  const message = String((error as Error).message);
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}
