import { SyntaxKind, ts } from '../compiler/index.js';
import { renderedJsxText } from '../syntax/jsx.js';
import { childrenOf, isJsxLayout } from '../syntax/tree.js';

type Child = ts.Node | readonly ts.Node[];

/** The properties of a node, other than its children, that tell it from another of its kind. */
export const DETAIL_KEYS = [
  'operator',
  'token',
  'keywordToken',
  'isTypeOnly',
  'phaseModifier',
  'isExportEquals',
  'isTypeOf',
];

const DECLARATION_FLAGS = ts.NodeFlags.BlockScoped | ts.NodeFlags.Namespace | ts.NodeFlags.GlobalAugmentation;

/** Quote style does not matter, so a template without substitutions counts as a string. */
export function kindsLike(node: ts.Node): SyntaxKind[] {
  return ts.isStringLiteralLike(node)
    ? [SyntaxKind.StringLiteral, SyntaxKind.NoSubstitutionTemplateLiteral]
    : [node.kind];
}

/** The value of a name or literal, whatever its spelling. */
export function tokenValue(node: ts.Node): string | undefined {
  if (node.kind >= SyntaxKind.FirstNode) return undefined;
  const { text } = node as { text?: string };
  return ts.isJsxText(node) ? renderedJsxText(node.text) : text;
}

/** Compares two nodes without their children. */
export function sameDetails(a: ts.Node, b: ts.Node): boolean {
  if (a.kind !== b.kind && !(ts.isStringLiteralLike(a) && ts.isStringLiteralLike(b))) return false;
  if (a.kind < SyntaxKind.FirstNode) return tokenValue(a) === tokenValue(b);
  if (ts.isVariableDeclarationList(a) || ts.isModuleDeclaration(a)) {
    return (a.flags & DECLARATION_FLAGS) === (b.flags & DECLARATION_FLAGS);
  }
  const [first, second] = [a, b] as unknown as Record<string, unknown>[];
  return DETAIL_KEYS.every((key) => (first![key] || undefined) === (second![key] || undefined));
}

/** A node's children by the property that holds them. An empty list counts as absent, as in `new A` and `new A()`. */
export function childProperties(node: ts.Node): Map<string, Child> {
  const keys = new Map(Object.entries(node).map(([key, value]) => [value as unknown, key]));
  const properties = new Map<string, Child>();
  const add = (child: Child): void => void properties.set(keys.get(child)!, child);
  ts.forEachChild(node, add, (list) => (significant(list).length > 0 ? add(list) : undefined));
  return properties;
}

export function significant(list: readonly ts.Node[]): readonly ts.Node[] {
  return list.some(isJsxLayout) ? list.filter((item) => !isJsxLayout(item)) : list;
}

/** Whether two captures are the same code, apart from layout, comments, quotes and trailing commas. */
export function sameCode(a: Child | undefined, b: Child | undefined): boolean {
  if (a === undefined || b === undefined) return a === b;
  if (Array.isArray(a) || Array.isArray(b)) {
    const [first, second] = [significant([a].flat()), significant([b].flat())];
    return first.length === second.length && first.every((item, index) => sameCode(item, second[index]));
  }
  const [first, second] = [innermost(a as ts.Node), innermost(b as ts.Node)];
  if (!sameDetails(first, second)) return false;
  if (first.kind < SyntaxKind.FirstNode) return true;
  const [ours, theirs] = [childProperties(first), childProperties(second)];
  return ours.size === theirs.size && [...ours].every(([key, child]) => sameCode(child, theirs.get(key)));
}

/** The parameter `x` and the expression `x` are the same code. */
function innermost(node: ts.Node): ts.Node {
  const [only, ...others] = childrenOf(node);
  return only && others.length === 0 && only.pos === node.pos && only.end === node.end ? innermost(only) : node;
}
