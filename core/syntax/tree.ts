import { SyntaxKind, ts } from '../compiler/index.js';
import { isExpressionNode } from '../compiler/internals.js';
import { indexAfter } from '../compiler/walk.js';
import { covers, LINE_BREAK, type Range } from './text.js';

/** Whether the node is evaluated where it stands. The `b` of `a.b` is not. */
export function isValue(node: ts.Node): boolean {
  const { parent } = node;
  if (!parent || ts.isQualifiedName(node) || ts.isQualifiedName(parent) || ts.isTypeQueryNode(parent)) return false;
  if ((parent as ts.NamedDeclaration).name === node || ts.isLiteralTypeNode(parent)) return false;
  if ((parent as ts.JsxOpeningElement).tagName === node) return false;
  if (ts.isExpressionWithTypeArguments(parent) || ts.isExportAssignment(parent)) return parent.expression === node;
  return isExpressionNode(node);
}

export function depthOf(root: ts.Node): number {
  let depth = 0;
  for (let level = [root]; level.length > 0; level = level.flatMap(childrenOf)) depth++;
  return depth;
}

export function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  ts.forEachChild(node, (child) => void children.push(child));
  return children;
}

/** The list that `node` is an item of, and its index there. */
export function placeInList(node: ts.Node): { list: ts.NodeArray<ts.Node>; index: number } | undefined {
  if (!node.parent) return undefined;
  return ts.forEachChild(
    node.parent,
    () => undefined,
    (list) => {
      const index = indexAfter(list, node.end - 1);
      return list[index] === node ? { list, index } : undefined;
    },
  );
}

/** The node's own text: no leading trivia, and not the `;` that guards the next line in code without semicolons. */
export function rangeOf(node: ts.Node): Range {
  if (ts.isJsxText(node)) return { start: node.pos, end: node.end };
  const tree = node.getSourceFile();
  const range = { start: node.getStart(tree), end: node.end };
  if (tree.text[node.end - 1] !== ';' || ts.isSourceFile(node) || ts.isEmptyStatement(node)) return range;
  if (!/\s/.test(tree.text[node.end - 2]!)) return range;
  const semicolon = node.getLastToken(tree)!;
  const isGuard = semicolon.pos > range.start && LINE_BREAK.test(tree.text.slice(semicolon.pos, semicolon.end));
  return isGuard ? { start: range.start, end: semicolon.pos } : range;
}

export function textOf(node: ts.Node): string {
  const { start, end } = rangeOf(node);
  return node.getSourceFile().text.slice(start, end);
}

/** The highest node that is written exactly as `node` is, such as the type reference around a name. */
export function outermost(node: ts.Node): ts.Node {
  const isSame = (parent: ts.Node): boolean =>
    parent.pos === node.pos && parent.end === node.end && !ts.isJsxAttributes(parent);
  while (node.parent && !ts.isSourceFile(node.parent) && isSame(node.parent)) node = node.parent;
  return node;
}

/** Looks through parentheses, `as`, `satisfies`, `<T>` and `!`. */
export function unwrapped(node: ts.Node): ts.Node {
  while (isWrapper(node)) node = node.expression;
  return node;
}

/** The outermost of the parentheses and casts around a node, or the node itself. */
export function withWrappers(node: ts.Node): ts.Node {
  while (node.parent && isWrapper(node.parent) && node.parent.expression === node) node = node.parent;
  return node;
}

/** The outermost of the labels on a statement, or the statement itself. */
export function withLabels(node: ts.Node): ts.Node {
  while (node.parent && ts.isLabeledStatement(node.parent) && node.parent.statement === node) node = node.parent;
  return node;
}

/** The nodes above `node` that lie within a range, innermost first. */
export function ancestorsWithin(node: ts.Node, range: Range): ts.Node[] {
  const ancestors: ts.Node[] = [];
  for (let above = node.parent; above?.parent && covers(range, rangeOf(above)); above = above.parent)
    ancestors.push(above);
  return ancestors;
}

export function isWrapper(node: ts.Node): node is ts.Node & { expression: ts.Expression } {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node)
  );
}

export function hasModifier(node: ts.Node, kind: SyntaxKind): boolean {
  return ts.canHaveModifiers(node) && (node.modifiers?.some((modifier) => modifier.kind === kind) ?? false);
}

export function isJsxChild(node: ts.Node): boolean {
  const { parent } = node;
  return !!parent && (ts.isJsxElement(parent) || ts.isJsxFragment(parent)) && ts.isJsxChild(node);
}

/** Indentation between JSX children, which renders nothing. */
export const isJsxLayout = (node: ts.Node): boolean => ts.isJsxText(node) && node.containsOnlyTriviaWhiteSpaces;

export const isAccess = (node: ts.Node): node is ts.PropertyAccessExpression | ts.ElementAccessExpression =>
  ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
