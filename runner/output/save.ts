import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { encodingOf, type Output } from '../files/disk-workspace.js';
import { ioMessage, readBytes, statOf } from '../files/disk.js';
import { encode } from '../files/encoding.js';

export interface SaveFailure {
  path: string;
  message: string;
}

/** The one place that writes. Either every output is saved, or the failure is returned and none is. */
export function save(outputs: readonly Output[]): SaveFailure | undefined {
  for (const output of outputs) {
    const message = whyNotWritable(output);
    if (message) return { path: output.path, message };
  }
  const undo: (() => void)[] = [];
  for (const output of outputs) {
    try {
      const stats = statOf(output.path);
      const folder = fs.mkdirSync(path.dirname(output.path), { recursive: true });
      if (folder) undo.push(() => fs.rmSync(folder, { recursive: true }));
      put(output.path, output.text === undefined ? undefined : encode(output.text, encodingOf(output)), stats);
      undo.push(() => put(output.path, output.original?.bytes, stats));
    } catch (error) {
      for (const step of undo.reverse()) step();
      return { path: output.path, message: `It cannot be written: ${ioMessage(error)}.` };
    }
  }
  return undefined;
}

function whyNotWritable({ path: file, original }: Output): string | undefined {
  const current = readBytes(file);
  if (current && original ? !current.equals(original.bytes) : current || original)
    return 'It was changed on disk while the codemod ran.';
  return current && (statOf(file)!.mode & 0o222) === 0 ? 'It is read-only.' : undefined;
}

/** Replaces a file by renaming a finished copy over it, so that it is never half written. */
function put(file: string, bytes: Buffer | undefined, like: fs.Stats | undefined): void {
  if (!bytes) return fs.rmSync(file);
  const temporary = path.join(path.dirname(file), `.morphkit-${randomUUID()}.tmp`);
  try {
    fs.writeFileSync(temporary, bytes, { flag: 'wx' });
    if (like && process.getuid?.() === 0) fs.chownSync(temporary, like.uid, like.gid);
    if (like) fs.chmodSync(temporary, like.mode);
    fs.renameSync(temporary, file);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}
