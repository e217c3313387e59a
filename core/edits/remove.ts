import { SyntaxKind, ts } from '../compiler/index.js';
import { skipTrivia } from '../compiler/internals.js';
import { nodeAt } from '../compiler/walk.js';
import { Refusal } from '../errors.js';
import {
  attachedComments,
  type Comment,
  commentsIn,
  docOf,
  governsNextLine,
  governsOwnLine,
  isPositional,
  trailingComments,
} from '../syntax/comments.js';
import { directivesAbove, isEmptyBraces, renderedJsxText } from '../syntax/jsx.js';
import { isSoleStatement, separatorAround } from '../syntax/lists.js';
import { endsLine, eolAt, indentAt, startsLine, type Range } from '../syntax/text.js';
import { isJsxChild, outermost, placeInList, rangeOf } from '../syntax/tree.js';
import { type Edit, type ListItem, SEAM, STATEMENT } from './edit.js';
import { textMarkFor } from './jsx-text.js';
import { commentLost, commentsBefore, inline, reindented } from './stray-comments.js';

export interface EditOptions {
  /** Comments in the code that goes are kept, unless this says `drop`. With `keep`, so is a declaration's JSDoc. */
  comments?: 'keep' | 'drop';
}

export function planRemoval(target: ts.Node, options: EditOptions): Edit[] {
  const node = ts.isExpressionStatement(target.parent ?? target) ? target.parent : outermost(target);
  const tree = node.getSourceFile();
  const range = rangeOf(node);
  const separator = separatorAround(node);
  if (isJsxChild(node)) {
    const directives = ownsLine(node) ? directivesAbove(node).map((braces) => removeJsxChild(braces, [])) : [];
    return [...directives, removeJsxChild(node, keptComments(tree, range, options))];
  }
  if (separator === 'line') return [...ownComments(node, options), removeRange(tree, range, options, true)];
  if (separator === 'space') return [removeRange(tree, range, options)];
  if (separator) return removeItem(node, separator, options);

  const { parent } = node;
  const introducer = parent && introducerOf(node);
  if (introducer !== undefined) {
    const keyword = tree.text.lastIndexOf(introducer, node.pos - 1);
    const start = keyword - /\s*$/.exec(tree.text.slice(parent.pos, keyword))![0].length;
    const isAfterLineComment = commentsIn(tree, { start: parent.pos, end: start }).at(-1)?.end === start;
    return [removeRange(tree, { start: isAfterLineComment ? keyword : start, end: range.end }, options)];
  }
  if (isSoleStatement(node) || (parent && ts.isArrowFunction(parent) && parent.body === node)) {
    return [{ ...range, parts: [`${commentsBefore(tree, range.start, keptComments(tree, range, options))}{}`] }];
  }
  if (parent && (ts.isReturnStatement(parent) || ts.isJsxExpression(parent) || ts.isToken(node)) && isOptional(node)) {
    return [removeRange(tree, range, options)];
  }
  throw new Refusal('not-removable', 'The code around it would be incomplete without it.');
}

const isOptional = (node: ts.Node): boolean =>
  ts.isReturnStatement(node.parent) ||
  (ts.isJsxExpression(node.parent) && isJsxChild(node.parent)) ||
  ([SyntaxKind.QuestionToken, SyntaxKind.ExclamationToken, SyntaxKind.AsteriskToken].includes(node.kind) &&
    !ts.isConditionalExpression(node.parent) &&
    !ts.isBinaryExpression(node.parent));

/** The token that goes along with an optional part: the `:` of a type, the `=` of an initializer, an `else`. */
function introducerOf(node: ts.Node): string | undefined {
  const { parent } = node;
  if (ts.isIfStatement(parent)) {
    const { text } = node.getSourceFile();
    // Without its own `else`, an inner `if` would take the outer one's.
    const isBeforeElse = /^else\b/.test(text.slice(skipTrivia(text, node.end)));
    return parent.elseStatement === node && !isBeforeElse ? 'else' : undefined;
  }
  const isAnnotated = ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isPropertyDeclaration(parent);
  if ((isAnnotated || (ts.isFunctionLike(parent) && !ts.isTypeNode(parent))) && parent.type === node) return ':';
  const isConstant = ts.isVariableDeclaration(parent) && parent.parent.flags & ts.NodeFlags.Constant;
  const isInitialized = (isAnnotated && !isConstant) || ts.isBindingElement(parent) || ts.isEnumMember(parent);
  return isInitialized && (parent as ts.HasInitializer).initializer === node ? '=' : undefined;
}

/** Directives in code that goes have nothing left to direct. */
function keptComments(tree: ts.SourceFile, range: Range, options: EditOptions): Comment[] {
  return options.comments === 'drop' ? [] : commentsIn(tree, range).filter((comment) => !isPositional(comment));
}

export function removeRange(tree: ts.SourceFile, range: Range, options: EditOptions, isStatement = false): Edit {
  const { text } = tree;
  const { start, end } = range;
  const marks = isStatement ? [STATEMENT] : [];
  const comments = keptComments(tree, range, options);
  if (comments.length === 0) return { start, end, parts: marks, removes: 'code' };
  const indent = indentAt(text, start);
  const kept =
    startsLine(text, start) && endsLine(text, text[end] === ',' ? end + 1 : end)
      ? comments.map((comment) => reindented(tree, comment, indent)).join(eolAt(text, start) + indent)
      : comments.map(inline).join(' ');
  return { start, end, parts: [...marks, SEAM, kept] };
}

/** A removed statement's directives and JSDoc would otherwise apply to the next one. */
function ownComments(node: ts.Node, options: EditOptions): Edit[] {
  const tree = node.getSourceFile();
  const { start, end } = rangeOf(node);
  const doc = options.comments === 'keep' ? undefined : docOf(node);
  const attached = attachedComments(node);
  const trailing = startsLine(tree.text, start) || attached.length > 0 ? trailingComments(tree, end) : [];
  return [...new Set([...attached, ...(doc ? [doc] : []), ...trailing])].flatMap((comment): Edit[] => {
    const governs = comment.start < start ? governsNextLine(comment) : governsOwnLine(comment);
    if (options.comments === 'drop' || comment === doc || governs) {
      return [{ start: comment.start, end: comment.end, parts: [], removes: 'code' }];
    }
    const describesNode =
      comment.text.startsWith('/**') &&
      /@\w/.test(comment.body) &&
      !/@(?:typedef|callback|import)\b/.test(comment.body);
    return describesNode ? [{ start: comment.start + 2, end: comment.start + 3, parts: [] }] : [];
  });
}

function removeItem(node: ts.Node, separator: string, options: EditOptions): Edit[] {
  const tree = node.getSourceFile();
  const { list, index } = placeInList(node)!;
  const separatorAfter = (item: ts.Node | undefined): number | undefined => {
    const next = item && skipTrivia(tree.text, item.end);
    return next !== undefined && next < list.end && tree.text[next] === separator ? next : undefined;
  };
  const whole = wholeList(node, list, options);
  if (whole && list.length === 1) return whole;
  // Without its only parameter, `x => y` needs the parentheses that it did not have.
  if (ts.isArrowFunction(node.parent) && tree.text[skipTrivia(tree.text, list.end)] === '=') {
    return [{ ...rangeOf(node), parts: ['()'] }];
  }
  const item: ListItem = {
    separatorBefore: separatorAfter(list[index - 1]),
    separatorAfter: separatorAfter(node),
    whenEmpty: whole?.at(-1),
  };
  const removal = removeRange(tree, rangeOf(node), options);
  return [...ownComments(node, options), { ...removal, item }];
}

/** How to remove a list that cannot be empty, when its last item goes. */
function wholeList(node: ts.Node, list: ts.NodeArray<ts.Node>, options: EditOptions): Edit[] | undefined {
  if (list.at(-1) !== node) return undefined;
  const { parent } = node;
  const tree = node.getSourceFile();
  if (ts.isHeritageClause(parent)) return [removeRange(tree, rangeOf(parent), options)];
  if (ts.isNamedImports(parent) && parent.parent.name)
    return [removeRange(tree, { start: skipTrivia(tree.text, parent.parent.name.end), end: parent.end }, options)];
  if (ts.isVariableDeclarationList(parent)) {
    if (ts.isVariableStatement(parent.parent)) return planRemoval(parent.parent, options);
    if (ts.isForStatement(parent.parent)) return [removeRange(tree, rangeOf(parent), options)];
    throw new Refusal('not-removable', 'The loop needs its variable.');
  }
  if (tree.text[list.pos - 1] !== '<') return undefined;
  return [removeRange(tree, { start: list.pos - 1, end: skipTrivia(tree.text, list.end) + 1 }, options)];
}

/** The nearest sibling that renders something, on each side. */
function jsxNeighbours(node: ts.Node): (ts.Node | undefined)[] {
  const { list, index } = placeInList(node)!;
  const renders = (child: ts.Node): boolean =>
    ts.isJsxText(child) ? renderedJsxText(child.text) !== '' : !isEmptyBraces(child);
  return [list.slice(0, index).findLast(renders), list.slice(index + 1).find(renders)];
}

function ownsLine(child: ts.Node): boolean {
  const { text } = child.getSourceFile();
  const { start, end } = rangeOf(child);
  return !ts.isJsxText(child) && startsLine(text, start) && endsLine(text, end);
}

function removeJsxChild(node: ts.Node, comments: Comment[]): Edit {
  if (comments[0] && !isEmptyBraces(node)) throw commentLost(comments[0]);
  const [range, mark] = [rangeOf(node), textMarkFor(node.getSourceFile())];
  return ownsLine(node)
    ? { ...range, parts: [{ ...mark, isLine: true }], removes: 'comment' }
    : { ...range, parts: [mark] };
}

export function planCommentRemoval(tree: ts.SourceFile, comment: Comment): Edit {
  const holder = nodeAt(tree, comment.start);
  const isOnlyContent = isEmptyBraces(holder) && isJsxChild(holder) && commentsIn(tree, rangeOf(holder)).length === 1;
  if (isOnlyContent && canDropBraces(holder)) return removeJsxChild(holder, []);
  return { start: comment.start, end: comment.end, parts: [], removes: 'comment' };
}

/** Even empty braces end a run of JSX text, and so decide where its whitespace is trimmed. */
function canDropBraces(braces: ts.Node): boolean {
  const { text } = braces.getSourceFile();
  const { start, end } = rangeOf(braces);
  const [before, after] = jsxNeighbours(braces).map((neighbour) => neighbour && ts.isJsxText(neighbour));
  if (before && after) return false;
  const keepsBefore = !before || startsLine(text, start) || !/[ \t]/.test(text[start - 1]!) || !endsLine(text, end);
  const keepsAfter = !after || endsLine(text, end) || !/[ \t]/.test(text[end]!) || !startsLine(text, start);
  return keepsBefore && keepsAfter;
}
