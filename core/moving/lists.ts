// Taking some names out of the braces of an import, an export or a destructuring, to a statement of their own.
import { ts } from '../compiler/index.js';
import { isIdentifierName } from '../compiler/internals.js';
import { STATEMENT, type Edit } from '../edits/edit.js';
import { planRemoval } from '../edits/remove.js';
import { attachedComments, commentsIn, trailingComments } from '../syntax/comments.js';
import { styleOf } from '../syntax/style.js';
import { endsLine, eolAt, indentAt, splice, startsLine, type Splice } from '../syntax/text.js';
import { placeInList, rangeOf, textOf } from '../syntax/tree.js';
import { escapeFor } from '../templates/code.js';

/** A name that moves, as it is to be written. */
export interface Item {
  node: ts.Node;
  text: string;
}

export const replacing = (node: ts.Node, text: string): Edit[] =>
  textOf(node) === text ? [] : [{ ...rangeOf(node), parts: [text] }];

/** In the quotes of another string. */
export const quotedLike = (literal: ts.Node, value: string): string =>
  textOf(literal).replace(/^(.)[^]*/, (_, quote: string) => quote + escapeFor(quote, value) + quote);

export const asName = (name: string): string => (isIdentifierName(name) ? name : JSON.stringify(name));

function commentsAround(node: ts.Node): { above: string[]; behind: string[] } {
  const tree = node.getSourceFile();
  const { start, end } = rangeOf(node);
  const above = attachedComments(node);
  const ownsLine = startsLine(tree.text, start) || above.length > 0;
  const behind = ownsLine
    ? [...trailingComments(tree, end), ...(tree.text[end] === ',' ? trailingComments(tree, end + 1) : [])]
    : [];
  return { above: above.map(({ text }) => text), behind: [...new Set(behind)].map(({ text }) => text) };
}

export const hasComments = ({ node }: Item): boolean => Object.values(commentsAround(node)).flat().length > 0;

/** A line for each item, and for each comment above one. */
export const linesOf = (items: readonly Item[], endsInComma: boolean): string[] =>
  items.flatMap(({ node, text }, index) => {
    const { above, behind } = commentsAround(node);
    return [...above, [text + (index < items.length - 1 || endsInComma ? ',' : ''), ...behind].join(' ')];
  });

/** The items in braces, with their comments, laid out like the list that they come from. */
export function inBraces(items: readonly Item[], indent: string): string {
  const first = items[0]!.node;
  const tree = first.getSourceFile();
  const list = placeInList(first)?.list;
  const line = items.map(({ text }) => text).join(', ');
  const isBroken = startsLine(tree.text, first.getStart()) && (line.length > 50 || line.includes('\n'));
  if (!isBroken && !items.some(hasComments))
    return list && /\S/.test(tree.text[list.pos]!) ? `{${line}}` : `{ ${line} }`;
  const [eol, inner] = [eolAt(tree.text, first.pos), indent + (styleOf(tree).indent() ?? '  ')];
  const lines = linesOf(items, !!list?.hasTrailingComma);
  return `{${lines.map((each) => eol + inner + each).join('')}${eol}${indent}}`;
}

/** A copy of a statement with some parts replaced, and without its comments outside those. */
export function copyOf(statement: ts.Node, changes: readonly Splice[]): string {
  const tree = statement.getSourceFile();
  const { start, end } = rangeOf(statement);
  const isApart = (comment: Splice): boolean =>
    changes.every((change) => comment.end <= change.start || comment.start >= change.end);
  const comments = commentsIn(tree, { start, end })
    .map((comment) => ({ ...comment, text: '' }))
    .filter(isApart);
  const shifted = [...changes, ...comments].map((each) => ({
    ...each,
    start: each.start - start,
    end: each.end - start,
  }));
  return splice(tree.text.slice(start, end), shifted);
}

/** On the next line, below any comment at the end of this one. */
export function below(statement: ts.Node, text: string): Edit {
  const tree = statement.getSourceFile();
  const { start, end } = rangeOf(statement);
  const comment = trailingComments(tree, end).at(-1);
  const offset = comment && endsLine(tree.text, comment.end) ? comment.end : end;
  return {
    start: offset,
    end: offset,
    parts: [STATEMENT, eolAt(tree.text, start) + indentAt(tree.text, start), text, STATEMENT],
  };
}

/** Their comments have gone with them. */
export const withoutItems = (items: readonly Item[]): Edit[] =>
  items.flatMap(({ node }) => {
    const tree = node.getSourceFile();
    const behindComma =
      tree.text[node.end] === ',' && commentsAround(node).behind.length > 0 ? trailingComments(tree, node.end + 1) : [];
    return [
      ...planRemoval(node, { comments: 'drop' }),
      ...behindComma.map(({ start, end }): Edit => ({ start, end, parts: [], removes: 'code' })),
    ];
  });
