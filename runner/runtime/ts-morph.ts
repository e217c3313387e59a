// In the built package, this stands in for ts-morph. It gives the same module, sooner.
import fs from 'node:fs';
import type * as Morph from 'ts-morph';
import { requireCached } from './code-cache.js';
import { commonFile, compilerFile, minifiedCompiler, morphFile } from './compiler-files.js';
import { SYNTAX_SAMPLE } from './syntax-sample.js';

/** More than there is of code on either side of the library texts. */
const EDGE = 128 * 1024;

/** Nearly all of one file is the text of `lib.dom.d.ts` and the like. That part is left unread until types are needed. */
function withoutLibraryTexts(): string {
  const [head, tail] = [Buffer.alloc(EDGE), Buffer.alloc(EDGE)];
  const descriptor = fs.openSync(commonFile, 'r');
  const tailStart = Math.max(0, fs.fstatSync(descriptor).size - EDGE);
  const count = fs.readSync(descriptor, head, 0, EDGE, 0) + fs.readSync(descriptor, tail, 0, EDGE, tailStart);
  fs.closeSync(descriptor);

  const [opening, closing, use] = ['const libFiles = [', '\n    }];\n', 'return libFiles;'];
  const [start, end] = [head.indexOf(opening), tail.lastIndexOf(closing, tail.lastIndexOf(use))];
  if (count < 2 * EDGE || start < 0 || end < 0) return fs.readFileSync(commonFile, 'utf8');
  const list = `require('node:fs').readFileSync(__filename).toString('utf8', ${start + opening.length - 1}, ${tailStart + end + closing.length})`;
  const rest = tail.toString('utf8', end + closing.length);
  return `${head.toString('utf8', 0, start)}let libFiles;\n${rest.replace(use, `return libFiles ??= require('node:vm').runInThisContext(${list});`)}`;
}

const compiler = requireCached(compilerFile, { minified: minifiedCompiler }) as typeof Morph.ts;
// V8 optimizes a function for the branches that it has seen, and starts over at each new one. Without this sample it
// compiles the scanner some twenty times in a run.
compiler.createSourceFile('sample.ts', SYNTAX_SAMPLE, {
  languageVersion: compiler.ScriptTarget.Latest,
  jsDocParsingMode: compiler.JSDocParsingMode.ParseNone,
});

requireCached(commonFile, { source: withoutLibraryTexts });
const morph = requireCached(morphFile) as typeof Morph;

export const { createWrappedNode, LanguageService, Node, Project, SyntaxKind, ts } = morph;
