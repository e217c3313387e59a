import { firstIndex } from '../sorted.js';
import { SyntaxKind, ts } from './index.js';

type Visit = (node: ts.Node) => boolean | void;

/**
 * Visits a compiler node and all below it in source order. Returning `false` skips a node's children. It is faster
 * than `visit`, which wraps each node for ts-morph, and no tree is too deep for it.
 */
export const walk = (root: ts.Node, visit: Visit): void => walkAlong(root, visit, ts.forEachChild);

export function nodesOfKind(root: ts.Node, kinds: readonly ts.SyntaxKind[]): ts.Node[] {
  const [wanted, found] = [new Set(kinds), [] as ts.Node[]];
  walk(root, (node) => {
    if (wanted.has(node.kind)) found.push(node);
  });
  return found;
}

export function walkAlong(
  root: ts.Node,
  visit: Visit,
  forEachChild: (node: ts.Node, take: (child: ts.Node) => void) => void,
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

export const indexAfter = (list: readonly ts.Node[], offset: number): number =>
  firstIndex(list, (item) => item.end > offset);
