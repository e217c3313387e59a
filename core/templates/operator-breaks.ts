// Line breaks that belong to the match as a whole, and not to one of its captures.
import { ts } from '../compiler/index.js';
import { operatorOf } from '../edits/precedence.js';
import type { Snippet } from '../syntax/snippet.js';
import {
  blanksAfter,
  blanksBefore,
  endsLine,
  indentAt,
  LINE_BREAK,
  lineEnd,
  lineStart,
  startsLine,
  type Range,
} from '../syntax/text.js';
import { rangeOf } from '../syntax/tree.js';
import type { FilledHole, Site } from './site.js';

/** Blanks of the template that become a line break. */
export interface LineBreak extends Range {
  /** With `list`, it is added to the indentation of the line on which that list opens. */
  indent: string;
  list?: object;
}

/** The width to which most code is written. */
const USUAL_WIDTH = 80;

export const blanksAt = (text: string, offset: number): Range => ({
  start: blanksBefore(text, offset),
  end: blanksAfter(text, offset),
});

/** The value that a statement is mostly made of. */
function valueOf(node: ts.Node): ts.Node {
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.at(-1)?.initializer ?? node;
  if (ts.isBinaryExpression(node) && operatorOf(node) === '=') return node.right;
  const holdsOne =
    ts.isExpressionStatement(node) ||
    ts.isReturnStatement(node) ||
    ts.isAwaitExpression(node) ||
    ts.isJsxExpression(node) ||
    ts.isParenthesizedExpression(node);
  return holdsOne && node.expression ? valueOf(node.expression) : node;
}

/** Each operator, with the operand after it. */
function operatorsOf(node: ts.Node): [operator: ts.Node, operand: ts.Node][] {
  if (ts.isBinaryExpression(node)) return [[node.operatorToken, node.right]];
  return ts.isConditionalExpression(node)
    ? [
        [node.questionToken, node.whenTrue],
        [node.colonToken, node.whenFalse],
      ]
    : [];
}

/** A conditional or a binary expression that replaces another breaks where that did. */
export function breaksAtOperators(root: ts.Node, site: Site): LineBreak[] {
  const [fresh, old] = [operatorsOf(valueOf(root)), site.node ? operatorsOf(valueOf(site.node)) : []];
  if (fresh.length !== old.length) return [];
  const [{ text }, original] = [root.getSourceFile(), site.tree.text];
  return old.flatMap(([operator, operand], index) => {
    const side = startsLine(original, rangeOf(operator).start) ? 0 : endsLine(original, operator.end) ? 1 : undefined;
    if (side === undefined) return [];
    const indent = indentAt(original, rangeOf(side === 0 ? operator : operand).start);
    return { ...blanksAt(text, rangeOf(fresh[index]![side]).start), indent };
  });
}

/** Whether several lines would become one that is longer than any of them, and than is usual. */
export function growsTooLong(
  snippet: Snippet,
  holes: readonly FilledHole[],
  { tree: { text }, start, end }: Site,
): boolean {
  const lines = text.slice(lineStart(text, start), lineEnd(text, end));
  const filled = holes.reduce((sum, hole) => sum + (hole.source.end - hole.source.start) - (hole.end - hole.start), 0);
  const width = lines.length - (end - start) + (snippet.end - snippet.start) + filled;
  return width > Math.max(USUAL_WIDTH, ...lines.split(LINE_BREAK).map(({ length }) => length));
}

export function breaksToFit(root: ts.Node, indent: string): LineBreak[] {
  const value = valueOf(root);
  const starts = operatorsOf(value).map(([operator, operand]) => (ts.isBinaryExpression(value) ? operand : operator));
  return starts.map((node) => ({ ...blanksAt(root.getSourceFile().text, rangeOf(node).start), indent }));
}

/** An item of the outermost list, for that list to be broken. */
export function outermostItemOf(root: ts.Node): ts.Node | undefined {
  const value = valueOf(root);
  if (ts.isCallExpression(value) || ts.isNewExpression(value))
    return value.arguments?.[0] ?? outermostItemOf(value.expression);
  if (ts.isPropertyAccessExpression(value) || ts.isPrefixUnaryExpression(value))
    return outermostItemOf('operand' in value ? value.operand : value.expression);
  if (ts.isArrayLiteralExpression(value)) return value.elements[0];
  return ts.isObjectLiteralExpression(value) ? value.properties[0] : undefined;
}
