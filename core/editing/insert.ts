import { ts } from '../compiler/index.js';
import { skipTrivia } from '../compiler/internals.js';
import { wrap } from '../compiler/wrap.js';
import { SEAM, STATEMENT, type Edit, type Part } from '../edits/edit.js';
import { attachedComments, commentsIn, governsNextLine, trailingComments } from '../syntax/comments.js';
import { isSoleStatement, separatorAround, type Separator } from '../syntax/lists.js';
import { contextOf, parseSnippet, readLoosely, type Context, type Snippet } from '../syntax/snippet.js';
import { endsLine, eolAt, indentAt, startsLine } from '../syntax/text.js';
import { rangeOf } from '../syntax/tree.js';
import { Code, type CodeValue } from '../templates/code.js';
import { compose } from '../templates/compose.js';
import { flatten, type Fill } from '../templates/flatten.js';
import { planRangeReplacement, planReplacement } from './replace.js';

export type Side = 'before' | 'after';

/**
 * Whole statements, members, items and comments are inserted as neighbours, with the line break or separator that
 * they need. Anything else, such as `await ` or `!`, is put directly beside the node.
 */
export function planInsertion(target: ts.Node, side: Side, content: CodeValue): Edit[] {
  const tree = target.getSourceFile();
  if (ts.isSourceFile(target)) return [asWritten(tree, side === 'before' ? 0 : tree.end, content)];
  const own = neighbourContext(target);
  const { text: written, fills } = flatten(content, own ? [own] : []);
  const isStatement = ts.isExpressionStatement(target.parent) && /[;\n]\s*$|^\s*\n/.test(written);
  const node = isStatement ? target.parent : target;
  const anchor = rangeOf(node);
  const text = written.trim();
  if (text === '') return [];

  const isOnlyComments = skipTrivia(text, 0) === text.length;
  if (isOnlyComments) return [insertComments(node, side, text)];

  const context = neighbourContext(node);
  const separator = separatorAround(node);
  const isFragment = separator === ',' ? /^[ ,]|[ ,]$/.test(written) : separator === 'line' && /\w $/.test(written);
  const snippet = context && !isFragment ? parseSnippet(text, context) : undefined;
  if (snippet && isSoleStatement(node)) {
    const values = side === 'before' ? [content, wrap(node)] : [wrap(node), content];
    return planReplacement(node, new Code(['', '\n', ''], values), {});
  }
  if (snippet && separator) return [{ ...insertNeighbour(node, side, separator, snippet, fills), anchor }];
  return [{ ...asWritten(tree, side === 'before' ? anchor.start : anchor.end, content), anchor }];
}

function neighbourContext(node: ts.Node): Context | undefined {
  const context = contextOf(node);
  return context === 'expression' ? 'element' : context;
}

const asWritten = (tree: ts.SourceFile, offset: number, content: CodeValue): Edit =>
  planRangeReplacement(tree, { start: offset, end: offset }, content, {});

function partsAt(
  tree: ts.SourceFile,
  offset: number,
  indent: string,
  snippet: Snippet,
  fills: readonly Fill[],
): Part[] {
  return compose(snippet, fills, { tree, start: offset, end: offset, indent }).parts;
}

function insertNeighbour(
  node: ts.Node,
  side: Side,
  separator: Separator,
  snippet: Snippet,
  fills: readonly Fill[],
): Edit {
  const tree = node.getSourceFile();
  const { text } = tree;
  const { start, end } = rangeOf(node);
  const indent = indentAt(text, start);
  const isLine = separator === 'line';
  const ownsLine = startsLine(text, start) || (isLine && attachedComments(node).length > 0);
  const space = ownsLine || isLine ? eolAt(text, start) + indent : separator === 'none' ? '' : ' ';
  const token = { ',': ',', '|': ' |', '&': ' &' }[separator as string] ?? '';
  const mark = isLine ? [STATEMENT] : separator === 'none' ? [] : [SEAM];
  const at = (offset: number, before: string, after: string): Edit => ({
    start: offset,
    end: offset,
    parts: [before, ...mark, ...partsAt(tree, offset, indent, snippet, fills), after, ...mark],
    separated: token !== '',
  });

  if (side === 'before')
    return at(separator === 'none' ? start : (attachedComments(node)[0]?.start ?? start), '', token + space);
  if (separator === 'none') return at(end, space, '');
  const comma = token === ',' && text[end] === ',' && ownsLine;
  const lastComment = trailingComments(tree, comma ? end + 1 : end).at(-1);
  // A comment at the end of the line stays with the line.
  if (lastComment && endsLine(text, lastComment.end) && (isLine || comma)) return at(lastComment.end, space, token);
  return at(end, token + space, '');
}

function insertComments(node: ts.Node, side: Side, comments: string): Edit {
  const tree = node.getSourceFile();
  const { text } = tree;
  const { start, end } = rangeOf(node);
  const snippet = readLoosely(comments);
  const indent = indentAt(text, start);
  const lineBreak = eolAt(text, start) + indent;
  const needsBreak = /\/\/|\n/.test(comments);
  const isMarkup = separatorAround(node) === 'none';
  const at = (offset: number, before: string, after: string): Edit => {
    const parts = partsAt(tree, offset, indent, snippet, []);
    const inBraces = isMarkup ? ['{', ...parts, needsBreak ? `${lineBreak}}` : '}'] : parts;
    return { start: offset, end: offset, parts: [before, ...inBraces, after], anchor: { start, end } };
  };

  if (isMarkup) return side === 'before' ? at(start, '', startsLine(text, start) ? lineBreak : '') : at(end, '', '');
  if (side === 'after') {
    const offset = needsBreak && /[;,]/.test(text[end] ?? '') ? end + 1 : end;
    return at(offset, ' ', needsBreak && !endsLine(text, offset) ? lineBreak : '');
  }
  if (!needsBreak && !(startsLine(text, start) && separatorAround(node) === 'line')) return at(start, '', ' ');
  // A line break inside a line could end a `return`, so the comment goes above the line, and above its directives.
  const lineOwner = ts.findAncestor(node, (outer) => !!outer.parent && startsLine(text, rangeOf(outer).start)) ?? node;
  if (lineOwner !== node) return insertComments(lineOwner, side, comments);
  const isDirective = commentsIn(snippet.tree, snippet).some(governsNextLine);
  const directive = attachedComments(node).find(
    (_, index, all) => !isDirective && all.slice(index).every(governsNextLine),
  );
  return at(directive?.start ?? start, '', lineBreak);
}
