import { ts } from '../compiler.js';
import { parseText } from '../syntax/parse.js';
import { splice } from '../syntax/text.js';
import { nodeAt, skipTrivia } from '../syntax/tree.js';
import type { Edit } from './edit.js';
import { render } from './render.js';

/** Tokens that continue the line above when it has no semicolon. */
const CONTINUES = /[([`+\-*/<]/;

/** Applies edits and parses the result. A line that would join the one above gets a `;` in front. */
export function editText(fileName: string, original: string, edits: readonly Edit[]): ts.SourceFile {
  const { text, statementStarts } = render(original, edits);
  const tree = parseText(fileName, text);
  const tokens = new Set(statementStarts.map((offset) => skipTrivia(text, offset)));
  const joined = [...tokens].filter((offset) => CONTINUES.test(text[offset] ?? '') && !startsStatement(tree, offset));
  if (joined.length === 0) return tree;
  return parseText(
    fileName,
    splice(
      text,
      joined.map((start) => ({ start, end: start, text: ';' })),
    ),
  );
}

function startsStatement(tree: ts.SourceFile, offset: number): boolean {
  for (let node = nodeAt(tree, offset); node !== tree && node.getStart(tree) === offset; node = node.parent) {
    if (ts.isStatement(node) || ts.isClassElement(node)) return true;
  }
  return false;
}
