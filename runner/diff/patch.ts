import { createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import type { FileChange } from '../contract/report.js';
import { encodingOf, type ChangedFile } from '../files/changed-file.js';
import { encode } from '../files/encoding.js';
import { bareRename, diffHeader, gitHeader, hunks, isOnlyMoved } from './diff.js';

/** A file's diff as the bytes that `git apply` needs, which for most files is just its diff. */
export function toPatch(cwd: string, root: string, output: ChangedFile, { diff }: FileChange): Buffer {
  const encoding = encodingOf(output);
  if (isOnlyMoved(output)) return Buffer.from(bareRename(root, output));
  // After a `diff --git` line, git reads the paths from the repository's root, whichever folder it runs in.
  const header = (root === cwd && !output.from ? '' : gitHeader(root, output)) + diffHeader(root, output);
  const body = diff.indexOf('\n@@ ') + 1;
  // A unified diff can express neither UTF-16 nor an empty file that comes or goes.
  if (encoding.name === 'utf8' && body > 0) return Buffer.from(header + diff.slice(body));
  const old = output.original?.bytes;
  const fresh = output.text === undefined ? undefined : encode(output.text, encoding);
  if (encoding.name === 'legacy') {
    const lines = hunks(old?.toString('latin1') ?? '', fresh?.toString('latin1') ?? '');
    return Buffer.concat([Buffer.from(header), Buffer.from(lines, 'latin1')]);
  }
  const readable = diff.replace(/[^\n]*\n/g, '# $&');
  return Buffer.from(readable + gitHeader(root, output) + binaryPatch(old, fresh));
}

function blobId(bytes: Buffer | undefined): string {
  return bytes ? createHash('sha1').update(`blob ${bytes.length}\0`).update(bytes).digest('hex') : '0'.repeat(40);
}

function binaryPatch(old: Buffer | undefined, fresh: Buffer | undefined): string {
  const literal = (bytes: Buffer = Buffer.alloc(0)): string =>
    `literal ${bytes.length}\n${base85Lines(deflateSync(bytes))}\n`;
  return `index ${blobId(old)}..${blobId(fresh)}\nGIT binary patch\n${literal(fresh)}${literal(old)}`;
}

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
const DIGITS = `0123456789${LETTERS}!#$%&()*+-;<=>?@^_\`{|}~`;

/** Git's own variant of base 85: each line starts with a letter for its length in bytes. */
function base85Lines(bytes: Buffer): string {
  let lines = '';
  for (let start = 0; start < bytes.length; start += LETTERS.length) {
    const chunk = bytes.subarray(start, start + LETTERS.length);
    const padded = Buffer.concat([chunk], Math.ceil(chunk.length / 4) * 4);
    lines += LETTERS[chunk.length - 1]!;
    for (let offset = 0; offset < padded.length; offset += 4) {
      lines += [4, 3, 2, 1, 0]
        .map((power) => DIGITS[Math.floor(padded.readUInt32BE(offset) / 85 ** power) % 85])
        .join('');
    }
    lines += '\n';
  }
  return lines;
}
