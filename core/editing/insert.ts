import { ts } from '../compiler/index.js';
import { skipTrivia } from '../compiler/internals.js';
import { wrap } from '../compiler/wrap.js';
import { SEAM, STATEMENT, type Edit } from '../edits/edit.js';
import { textMarkFor } from '../edits/jsx-text.js';
import { withDoubts } from '../meaning/hazards.js';
import { misplacedFragment } from '../meaning/misplaced.js';
import { attachedComments, commentsIn, governsNextLine, trailingComments } from '../syntax/comments.js';
import { directivesAbove } from '../syntax/jsx.js';
import { isSoleStatement, separatorAround, type Separator } from '../syntax/lists.js';
import { contextOf, parseSnippet, readLoosely, type Context, type Snippet } from '../syntax/snippet.js';
import { endsLine, eolAt, indentAt, startsLine } from '../syntax/text.js';
import { isJsxChild, rangeOf, withLabels } from '../syntax/tree.js';
import { Code, type CodeValue } from '../templates/code.js';
import { compose } from '../templates/compose.js';
import { flatten, type Fill } from '../templates/flatten.js';
import { fillHoles } from '../templates/site.js';
import { lastDirectiveAfter } from './directives.js';
import { planRangeReplacement, planReplacement } from './replace.js';
import { write } from './write.js';

export type Side = 'before' | 'after';

/**
 * Whole statements, members, items and comments are inserted as neighbours, with the line break or separator that
 * they need. Anything else, such as `await ` or `!`, is put directly beside the node.
 */
export function planInsertion(target: ts.Node, side: Side, given: CodeValue): Edit[] {
  const content = isJsxChild(target) ? asChild(given) : given;
  const tree = target.getSourceFile();
  if (ts.isSourceFile(target)) return planInsertionAt(tree, side === 'before' ? 0 : tree.end, content);
  const own = neighbourContext(target);
  const { text: written, fills } = flatten(content, own ? [own] : []);
  const isStatement = ts.isExpressionStatement(target.parent) && /[;\n]\s*$|^\s*\n/.test(written);
  // A label has to stay on its loop.
  const node = withLabels(isStatement ? target.parent : target);
  const anchor = rangeOf(node);
  const text = written.trim();
  if (text === '') return [];

  const isOnlyComments = skipTrivia(text, 0) === text.length;
  if (isOnlyComments) return [insertComments(node, side, text)];

  const directive = lastDirectiveAfter(tree, side === 'before' ? node.pos : node.end, text);
  if (directive) return planInsertion(directive, 'after', content);

  const context = neighbourContext(node);
  const separator = separatorAround(node);
  const isFragment = separator === ',' ? /^[ ,]|[ ,]$/.test(written) : separator === 'line' && /\w $/.test(written);
  const snippet = context && !isFragment ? parseSnippet(text, context) : undefined;
  if (snippet && isSoleStatement(node)) {
    const values = side === 'before' ? [content, wrap(node)] : [wrap(node), content];
    return planReplacement(node, new Code(['', '\n', ''], values), {});
  }
  if (snippet && separator) return [{ ...insertNeighbour(node, side, separator, snippet, fills), anchor }];
  const edit = asWritten(tree, side === 'before' ? anchor.start : anchor.end, content);
  const doubts = typeof content === 'string' ? misplacedFragment(content, node.parent) : [];
  return [withDoubts({ ...edit, anchor }, doubts)];
}

/** Among JSX children, a template such as `a && <B />` is code and gets braces. Markup and words get none. */
export function asChild(content: CodeValue): CodeValue {
  const text = content instanceof Code ? flatten(content, ['expression']).text.trim() : '';
  const isCode = !/^[<{]/.test(text) && /&&|\|\||\?[^]*:|\?\?|\S\(/.test(text) && parseSnippet(text, 'expression');
  return isCode ? new Code(['{', '}'], [content]) : content;
}

/** Text for an offset is taken as written, unless it is statements that would come before a directive. */
export function planInsertionAt(tree: ts.SourceFile, offset: number, content: CodeValue): Edit[] {
  const isBeforeString = /['"]/.test(tree.text[skipTrivia(tree.text, offset)] ?? '');
  const directive = isBeforeString && lastDirectiveAfter(tree, offset, flatten(content, ['statement']).text);
  return directive ? planInsertion(directive, 'after', content) : [asWritten(tree, offset, content)];
}

function neighbourContext(node: ts.Node): Context | undefined {
  const context = contextOf(node);
  return context === 'expression' ? 'element' : context;
}

const asWritten = (tree: ts.SourceFile, offset: number, content: CodeValue): Edit =>
  planRangeReplacement(tree, { start: offset, end: offset }, content, {});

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
  const mark = isLine ? STATEMENT : separator === 'none' ? textMarkFor(tree) : SEAM;
  const at = (offset: number, before: string, after: string): Edit => {
    const site = { tree, start: offset, end: offset, indent };
    const { parts, doubts } = write(snippet, fillHoles(snippet, fills, site), site, { around: node.parent });
    const edges =
      separator === 'none' ? [mark, before, mark, ...parts, mark, after, mark] : [before, mark, ...parts, after, mark];
    return withDoubts(
      { start: offset, end: offset, parts: edges, separated: token !== '', isWellFormed: true },
      doubts,
    );
  };

  if (separator === 'none')
    return side === 'before' ? at(rangeOf(directivesAbove(node)[0] ?? node).start, '', space) : at(end, space, '');
  if (side === 'before') return at(attachedComments(node)[0]?.start ?? start, '', token + space);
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
    const parts = compose(snippet, [], { tree, start: offset, end: offset, indent }).parts;
    const inBraces = isMarkup ? ['{', ...parts, needsBreak ? `${lineBreak}}` : '}'] : parts;
    return { start: offset, end: offset, parts: [before, ...inBraces, after], anchor: { start, end } };
  };

  if (isMarkup)
    return side === 'before'
      ? at(rangeOf(directivesAbove(node)[0] ?? node).start, '', startsLine(text, start) ? lineBreak : '')
      : at(end, '', '');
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
