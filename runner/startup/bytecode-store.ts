import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { peek } from './scratch.js';

/** For each module, so that a few versions of morphkit or Node can take turns. */
const KEPT_VERSIONS = 6;

/** V8 does not notice damage to bytecode, and crashes on it. */
const checksumOf = (bytecode: Buffer): Buffer => createHash('sha1').update(bytecode).digest();
const CHECKSUM_LENGTH = 20;

/** Bytecode is run unchecked, so it is kept only where nobody else can write. */
export function bytecodeFolder(): string | undefined {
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
}

/** Good only until the next file is peeked at. */
export function readBytecode(file: string): Buffer | undefined {
  try {
    const stored = peek(file);
    const bytecode = stored.subarray(0, -CHECKSUM_LENGTH);
    return checksumOf(bytecode).equals(stored.subarray(-CHECKSUM_LENGTH)) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

/** `file` is named `<module>-<key>`. A failure only costs the next run some time. */
export function storeBytecode(file: string, bytecode: Buffer): void {
  const temporary = `${file}.${process.pid}`;
  try {
    try {
      fs.writeFileSync(temporary, Buffer.concat([bytecode, checksumOf(bytecode)]), { mode: 0o600 });
      fs.renameSync(temporary, file);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
    dropOlderVersions(file);
  } catch {
    // Such as a full disk, or another run that tidies up at the same time.
  }
}

function dropOlderVersions(file: string): void {
  const moduleOf = (name: string): string | undefined => /^(.*)-[\da-f]{16}$/.exec(name)?.[1];
  const folder = path.dirname(file);
  const versions = fs
    .readdirSync(folder)
    .filter((name) => moduleOf(name) === moduleOf(path.basename(file)))
    .map((name) => ({ name, stored: fs.statSync(path.join(folder, name)).mtimeMs }))
    .sort((a, b) => b.stored - a.stored);
  for (const { name } of versions.slice(KEPT_VERSIONS)) fs.rmSync(path.join(folder, name));
}
