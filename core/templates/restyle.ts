import { ts } from '../compiler/index.js';
import { walk } from '../compiler/walk.js';
import { perObject } from '../memo.js';
import { takesSemicolon } from '../syntax/lists.js';
import type { Snippet } from '../syntax/snippet.js';
import { styleOf } from '../syntax/style.js';
import type { Splice } from '../syntax/text.js';
import { isJsxChild, rangeOf, textOf } from '../syntax/tree.js';
import type { FilledHole, Site } from './site.js';

/** The strings, statements and members of a template, which is walked once however often it is used. */
export const landmarksOf = perObject((snippet: Snippet) => {
  const strings: ts.StringLiteral[] = [];
  const statements: ts.Node[] = [];
  for (const root of snippet.nodes) {
    walk(root, (node) => {
      if (ts.isStringLiteral(node)) strings.push(node);
      else if (ts.isStatement(node) || ts.isPropertyDeclaration(node) || ts.isPropertySignature(node))
        statements.push(node);
    });
  }
  // A fragment, such as a module's name or `'a' + `, has strings too. An apostrophe in plain words is none.
  walk(snippet.tree, (node) => {
    if (!snippet.context && ts.isStringLiteral(node) && /^(['"]).*\1$/.test(node.getText())) strings.push(node);
    return !snippet.context;
  });
  return { strings, statements };
});

/** The quote that a string of the template is written with in this file. */
export function quoteFor(literal: ts.StringLiteral, snippet: Snippet, site: Site): string {
  const written = literal.getText();
  const isCopied = site.tree.text.slice(site.start, site.end).includes(written);
  const requotes = !!site.node && ts.isStringLiteralLike(site.node) && site.node.text === literal.text;
  if (isCopied || requotes || /['"]/.test(written.slice(1, -1))) return written[0]!;
  const isWholeValue = literal === snippet.nodes[0] && !!site.node && ts.isJsxAttribute(site.node.parent);
  const style = styleOf(site.tree);
  return ts.isJsxAttribute(literal.parent) || isWholeValue ? (style.jsxQuote() ?? '"') : (style.quote() ?? written[0]!);
}

/** What to change in a template for it to have the file's quotes and semicolons. */
export function restyle(snippet: Snippet, holes: readonly FilledHole[], site: Site): Splice[] {
  const { strings, statements } = landmarksOf(snippet);
  const quotes = strings.flatMap((literal) => {
    const text = quoteFor(literal, snippet, site);
    return [literal.getStart(), literal.end - 1].map((start) => ({ start, end: start + 1, text }));
  });
  return [...quotes, ...statements.flatMap((statement) => semicolonFor(statement, snippet, holes, site) ?? [])];
}

function semicolonFor(node: ts.Node, snippet: Snippet, holes: readonly FilledHole[], site: Site): Splice | undefined {
  const { start, end } = rangeOf(node);
  const { text } = snippet.tree;
  const isWritten = text[end - 1] === ';';
  const drop = { start: end - 1, end, text: '' };
  const following = text.slice(end, snippet.end);
  const isLast = following.trim() === '';
  const endsItsLine = isLast || /^[ \t]*(?:\/\/|\n|\})/.test(following);

  const captured = holes.find((hole) => hole.start === start && hole.end === end - Number(isWritten))?.fill.at(-1);
  if (
    captured &&
    !isJsxChild(captured) &&
    (ts.isStatement(captured) || ts.isClassElement(captured) || ts.isTypeElement(captured))
  ) {
    // A captured statement brings its own ending.
    const isOpen = takesSemicolon(captured) && !textOf(captured).endsWith(';');
    return isWritten && (endsItsLine || !isOpen) ? drop : undefined;
  }
  if (!takesSemicolon(node)) return undefined;
  const replaced = isLast && site.node && takesSemicolon(site.node) ? textOf(site.node) : undefined;
  // A template that changes nothing but the semicolon is about semicolons.
  if (replaced?.replace(/;$/, '') === text.slice(start, end).replace(/;$/, '')) return undefined;
  const isWanted = replaced === undefined ? styleOf(site.tree).semicolons() : replaced.endsWith(';');
  if (isWanted === true && !isWritten) return { start: end, end, text: ';' };
  return isWanted === false && isWritten && endsItsLine ? drop : undefined;
}
