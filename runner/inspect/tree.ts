import { SyntaxKind, ts } from '../../core/compiler/index.js';
import { childProperties, DETAIL_KEYS, significant, tokenValue } from '../../core/patterns/same-code.js';

/** The compiler also calls some kinds by the name of a range that they start or end. */
const KIND_NAMES = new Map(
  Object.entries(SyntaxKind)
    .filter(([name, kind]) => typeof kind === 'number' && !/^(?:First|Last)[A-Z]|^Assert(?:Clause|Entry)$/.test(name))
    .map(([name, kind]): [unknown, string] => [kind, name])
    .reverse(),
);

export const kindName = (kind: SyntaxKind): string => KIND_NAMES.get(kind) ?? String(kind);

/** The properties that hold no node, as `ast.node` takes them. */
export function detailsOf(node: ts.Node): [key: string, value: string][] {
  return DETAIL_KEYS.flatMap((key): [string, string][] => {
    const value = (node as unknown as Record<string, unknown>)[key];
    return typeof value === 'number' ? [[key, `SyntaxKind.${kindName(value)}`]] : value === true ? [[key, 'true']] : [];
  });
}

export interface TreeLine {
  depth: number;
  /** The property of the parent that holds the node. */
  key: string | undefined;
  node: ts.Node;
  /** Its kind, its value and its details. */
  summary: string;
}

export function treeLines(root: ts.Node, isLeaf: (node: ts.Node) => boolean = () => false): TreeLine[] {
  const lines: TreeLine[] = [];
  const pending: Omit<TreeLine, 'summary'>[] = [{ depth: 0, key: undefined, node: root }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, depth } = next;
    const value = ts.isVariableDeclarationList(node)
      ? node.getFirstToken()?.getText()
      : JSON.stringify(tokenValue(node));
    lines.push({
      ...next,
      summary: [kindName(node.kind), value ?? [], detailsOf(node).map((detail) => detail.join('='))].flat().join(' '),
    });
    const children = [...(isLeaf(node) ? [] : childProperties(node))].flatMap(([key, child]) =>
      Array.isArray(child)
        ? significant(child).map((item, index) => ({ key: `${key}[${index}]`, node: item }))
        : [{ key, node: child as ts.Node }],
    );
    for (const child of children.reverse())
      if (child.key !== 'endOfFileToken') pending.push({ ...child, depth: depth + 1 });
  }
  return lines;
}
