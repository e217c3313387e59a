// Compiled code that is kept between runs, in the user's cache folder.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { threadId } from 'node:worker_threads';
import { once } from '../../core/memo.js';

/** For each module, so that a few versions of morphkit or Node can take turns. */
const KEPT_VERSIONS = 6;

/** V8 does not notice damage to bytecode, and crashes on it. */
const checksumOf = (code: Buffer): Buffer => createHash('sha1').update(code).digest();
const CHECKSUM_LENGTH = 20;

/** The code is trusted, so it is kept only where nobody else can write. */
export const codeFolder = once((): string | undefined => {
  const { XDG_CACHE_HOME, LOCALAPPDATA, MORPHKIT_NO_CACHE, NODE_V8_COVERAGE } = process.env;
  if (MORPHKIT_NO_CACHE || NODE_V8_COVERAGE) return undefined;
  try {
    const folder = path.join(XDG_CACHE_HOME || LOCALAPPDATA || path.join(os.homedir(), '.cache'), 'morphkit');
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    const { uid, mode } = fs.statSync(folder);
    return !process.getuid || (uid === process.getuid() && (mode & 0o022) === 0) ? folder : undefined;
  } catch {
    return undefined;
  }
});

export const keyOf = (identity: unknown): string =>
  createHash('sha1').update(JSON.stringify(identity)).digest('hex').slice(0, 16);

/** No edit or install leaves the time of the last change as it was. */
export function stampOf(file: string): unknown[] {
  const { size, mtimeMs, ctimeMs } = fs.statSync(file);
  return [file, size, mtimeMs, ctimeMs];
}

/** A hash of a file's bytes. It is kept, so that only the first run after a change reads them. */
export function digestOf(file: string): string {
  const folder = codeFolder();
  const stored = folder && path.join(folder, `digest-${keyOf(stampOf(file))}`);
  const known = stored && readCode(stored)?.toString();
  if (known) return known;
  const digest = checksumOf(fs.readFileSync(file)).toString('hex', 0, 8);
  if (stored) storeCode(stored, Buffer.from(digest));
  return digest;
}

export function readCode(file: string): Buffer | undefined {
  try {
    const stored = fs.readFileSync(file);
    const code = stored.subarray(0, -CHECKSUM_LENGTH);
    return checksumOf(code).equals(stored.subarray(-CHECKSUM_LENGTH)) ? code : undefined;
  } catch {
    return undefined;
  }
}

/** `file` is named `<module>-<key>`. A failure only costs the next run some time. */
export function storeCode(file: string, code: Buffer, kept = KEPT_VERSIONS): void {
  const temporary = `${file}.${process.pid}.${threadId}`;
  try {
    try {
      fs.writeFileSync(temporary, Buffer.concat([code, checksumOf(code)]), { mode: 0o600 });
      fs.renameSync(temporary, file);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
    dropOlderVersions(file, kept);
  } catch {
    // Such as a full disk, or another run that tidies up at the same time.
  }
}

function dropOlderVersions(file: string, kept: number): void {
  // A temporary file counts too, because a thread that is stopped can leave one.
  const moduleOf = (name: string): string | undefined => /^(.*)-[\da-f]{16}(?:\.\d+\.\d+)?$/.exec(name)?.[1];
  const folder = path.dirname(file);
  const versions = fs
    .readdirSync(folder)
    .filter((name) => moduleOf(name) === moduleOf(path.basename(file)))
    .map((name) => ({ name, stored: fs.statSync(path.join(folder, name)).mtimeMs }))
    .sort((a, b) => b.stored - a.stored);
  for (const { name } of versions.slice(kept)) fs.rmSync(path.join(folder, name));
}
