import type { KindToNodeMappings } from 'ts-morph';
import { SyntaxKind, type Node, type ts } from './compiler/index.js';
import { compilerNodeOf, wrap } from './compiler/wrap.js';
import { didYouMean, UsageError } from './errors.js';
import { childrenOf } from './syntax/tree.js';

export interface VisitControl {
  /** Leaves out the node's children. Its `post` is still called. */
  skip: () => void;
  /** Ends the visit, with no further call. */
  stop: () => void;
}

type Callback<Visited> = (node: Visited, control: VisitControl) => void;

interface Callbacks<Visited> {
  /** Before the node's children. */
  pre?: Callback<Visited>;
  /** After them. */
  post?: Callback<Visited>;
}

type KindName = Exclude<keyof typeof SyntaxKind, `First${string}` | `Last${string}` | 'Count' | number>;
type NodeCalled<Name extends KindName> = KindToNodeMappings[(typeof SyntaxKind)[Name]];

/** Callbacks for every node, and by the name of a syntax kind. A lone function is a `pre`. */
export type Visitor = Callbacks<Node> & {
  /** Which children to visit, and in which order. */
  order?: (children: Node[], parent: Node) => readonly Node[];
} & { [Name in KindName]?: Callback<NodeCalled<Name>> | Callbacks<NodeCalled<Name>> };

/**
 * Walks a node and all below it, in source order.
 * @example visit(file.sourceFile, { ClassDeclaration: (_, { skip }) => skip(), CallExpression: (call) => calls.push(call) })
 */
export function visit(root: Node, { pre, post, order, ...named }: Visitor): void {
  const byKind = new Map<unknown, Callbacks<Node>>();
  for (const [name, given] of Object.entries(named) as [string, Callback<Node> | Callbacks<Node> | undefined][]) {
    if (!(name in SyntaxKind))
      throw new UsageError(`A visitor has no "${name}".${didYouMean(name, Object.keys(SyntaxKind))}`);
    byKind.set(
      /^\d/.test(name) ? Number(name) : SyntaxKind[name as KindName],
      typeof given === 'function' ? { pre: given } : (given ?? {}),
    );
  }
  let [isSkipped, isStopped] = [false, false];
  const control: VisitControl = { skip: () => void (isSkipped = true), stop: () => void (isStopped = true) };
  const pending: [node: ts.Node, isLeft: boolean][] = [[compilerNodeOf(root), false]];
  for (let next = pending.pop(); next && !isStopped; next = pending.pop()) {
    const [node, isLeft] = next;
    const own = byKind.get(node.kind);
    isSkipped = false;
    for (const callback of isLeft ? [own?.post, post] : [pre, own?.pre])
      if (!isStopped) callback?.(wrap(node), control);
    if (isLeft || isStopped) continue;
    if (post ?? own?.post) pending.push([node, true]);
    const children = isSkipped ? [] : childrenOf(node);
    const ordered = order && children.length > 0 ? order(children.map(wrap), wrap(node)).map(compilerNodeOf) : children;
    for (const child of ordered.reverse()) pending.push([child, false]);
  }
}
