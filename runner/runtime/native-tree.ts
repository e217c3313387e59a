import type { Node } from 'typescript/ast';

/** What the native compiler's client does not declare: a tree is a table, with a row for each node in source order. */
interface Table {
  view: DataView;
  nodes: unknown[];
  _offsetNodes: number;
  getOrCreateNodeAtIndex(index: number): Node;
}

/** The kind stands first in a row, and the root is in the second. */
const ROW_BYTES = 28;
const ROOT_ROW = 1;

function isTable(root: Node): root is Node & Table {
  const { view, nodes, _offsetNodes: start, getOrCreateNodeAtIndex: nodeAt } = root as Partial<Table>;
  if (!view || !nodes || !nodeAt || start === undefined || view.byteLength !== start + nodes.length * ROW_BYTES)
    return false;
  return view.getUint32(start + ROOT_ROW * ROW_BYTES, true) === (root.kind as number);
}

/** A walk makes an object of every node, and takes eight times as long. It is for a client whose table has changed. */
export function nodesOfKinds(root: Node, kinds: ReadonlySet<number | undefined>): Node[] {
  const found: Node[] = [];
  if (isTable(root)) {
    const { view, nodes, _offsetNodes: start } = root;
    for (let row = ROOT_ROW; row < nodes.length; row++)
      if (kinds.has(view.getUint32(start + row * ROW_BYTES, true))) found.push(root.getOrCreateNodeAtIndex(row));
    return found;
  }
  const visit = (node: Node): void => {
    if (kinds.has(node.kind)) found.push(node);
    node.forEachChild(visit);
  };
  visit(root);
  return found;
}
