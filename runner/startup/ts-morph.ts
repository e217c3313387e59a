// In the built package, this stands in for ts-morph. It gives the same module, sooner.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { isMainThread } from 'node:worker_threads';
import type * as Morph from 'ts-morph';
import { preload } from './code-cache.js';

const require = createRequire(import.meta.url);
const entry = require.resolve('ts-morph');
const common = createRequire(entry).resolve('@ts-morph/common');

/** Nearly all of one file is the text of `lib.dom.d.ts` and the like. That part is left unread until types are needed. */
function sourceOf(file: string): Buffer {
  const bytes = fs.readFileSync(file);
  const [opening, closing, use] = ['const libFiles = [', '\n    }];\n', 'return libFiles;'];
  const start = file === common ? bytes.indexOf(opening) : -1;
  const end = start < 0 ? -1 : bytes.lastIndexOf(closing, bytes.lastIndexOf(use));
  if (end <= start) return bytes;
  const [before, after] = [bytes.subarray(0, start), bytes.subarray(end + closing.length).toString()];
  const list = `require('node:fs').readFileSync(__filename).toString('utf8', ${start + opening.length - 1}, ${end + closing.length})`;
  return Buffer.concat([
    before,
    Buffer.from(
      `let libFiles;\n${after.replace(use, `return libFiles ??= require('node:vm').runInThisContext(${list});`)}`,
    ),
  ]);
}

preload([path.join(path.dirname(common), 'typescript.js'), common, entry], sourceOf, isMainThread, () => {
  const declarations = fs.readFileSync(path.join(common, '../../lib/ts-morph-common.d.ts'), 'utf8');
  for (const text of [declarations, fs.readFileSync(entry, 'utf8').slice(0, 100_000)])
    ts.createSourceFile('a.tsx', text, ts.ScriptTarget.Latest, true);
});

const morph = require(entry) as typeof Morph;

export const { createWrappedNode, LanguageService, Node, Project, SyntaxKind } = morph;
/** A plain copy, because each of the compiler's own exports is a getter. */
export const ts: typeof Morph.ts = { ...morph.ts };
