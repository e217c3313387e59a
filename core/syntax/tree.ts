import { SyntaxKind, ts } from '../compiler.js';
import { firstIndex, LINE_BREAK, type Range } from './text.js';

/** The compiler exports these without declaring them. ts-morph is pinned, and the tests exercise each. */
const internals = ts as unknown as {
  skipTrivia(text: string, offset: number): number;
  isExpressionNode(node: ts.Node): boolean;
  isAssignmentTarget(node: ts.Node): boolean;
  isIdentifierText(text: string, target: ts.ScriptTarget): boolean;
};

export const skipTrivia = (text: string, offset: number): number => internals.skipTrivia(text, offset);
export const isAssignmentTarget = (node: ts.Node): boolean => internals.isAssignmentTarget(node);
export const isIdentifierName = (text: string): boolean => internals.isIdentifierText(text, ts.ScriptTarget.Latest);

/** Whether the node is evaluated where it stands. The `b` of `a.b` is not. */
export function isValue(node: ts.Node): boolean {
  const { parent } = node;
  if (!parent || ts.isQualifiedName(node) || ts.isQualifiedName(parent) || ts.isTypeQueryNode(parent)) return false;
  if ((parent as ts.NamedDeclaration).name === node || ts.isLiteralTypeNode(parent)) return false;
  if ((parent as ts.JsxOpeningElement).tagName === node) return false;
  if (ts.isExpressionWithTypeArguments(parent) || ts.isExportAssignment(parent)) return parent.expression === node;
  return internals.isExpressionNode(node);
}

/**
 * Visits `root` and all below it in source order. Returning `false` skips a node's children.
 * It keeps its own stack, because a long `a + b + …` is deeper than the call stack.
 */
export function walk(
  root: ts.Node,
  visit: (node: ts.Node) => boolean | void,
  forEachChild: (node: ts.Node, take: (child: ts.Node) => void) => void = ts.forEachChild,
): void {
  const pending = [root];
  const push = (child: ts.Node): void => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false || node.kind < SyntaxKind.FirstNode) continue;
    const first = pending.length;
    forEachChild(node, push);
    for (let low = first, high = pending.length - 1; low < high; low++, high--) {
      const child = pending[low]!;
      pending[low] = pending[high]!;
      pending[high] = child;
    }
  }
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

/** The deepest node whose range, leading trivia included, holds `offset`, or the first on the way that `isGoal`. */
export function nodeAt(root: ts.Node, offset: number, isGoal?: (node: ts.Node) => boolean): ts.Node {
  const holds = (node: ts.Node): ts.Node | undefined => (node.pos <= offset && offset < node.end ? node : undefined);
  const inList = (list: readonly ts.Node[]): ts.Node | undefined => {
    const item = list[indexAfter(list, offset)];
    return item && holds(item);
  };
  let node = root;
  while (!isGoal?.(node)) {
    const child = ts.forEachChild(node, holds, inList);
    if (!child) break;
    node = child;
  }
  return node;
}

/** Whether the node's range, leading trivia included, holds one of the sorted offsets. */
export const holdsAny = (node: ts.Node, offsets: readonly number[]): boolean =>
  offsets[firstIndex(offsets, (offset) => offset >= node.pos)]! < node.end;

const indexAfter = (list: readonly ts.Node[], offset: number): number => firstIndex(list, (item) => item.end > offset);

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
