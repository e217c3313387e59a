// Codemods work on TypeScript 6's trees, and version 7 has its own. A node is the same in both if kind and range are.
import type { Node as NativeNode } from 'typescript/ast';
import { ts } from '../../core/compiler/index.js';
import { jsDocOf, skipTrivia } from '../../core/compiler/internals.js';
import { nodeAt } from '../../core/compiler/walk.js';
import { getOrCreate } from '../../core/memo.js';
import type { Enums } from './enums.js';

export class NodeMap {
  readonly #kindOf: Enums['kindOf'];
  readonly #children = new Map<NativeNode, Map<number, NativeNode[]>>();
  readonly #native = new Map<ts.Node, NativeNode | undefined>();

  constructor({ kindOf }: Enums) {
    this.#kindOf = kindOf;
  }

  toNative(node: ts.Node, root: NativeNode): NativeNode | undefined {
    // A loop, since a long chain of operators nests deeply.
    const chain: ts.Node[] = [];
    let outer: ts.Node | undefined = node;
    for (; outer?.parent && !this.#native.has(outer); outer = outer.parent) chain.push(outer);
    let around = (outer && this.#native.get(outer)) ?? root;
    for (const each of chain.reverse()) {
      const found = this.#below(around, each);
      this.#native.set(each, found);
      around = found ?? around;
    }
    return node.parent ? this.#native.get(node) : root;
  }

  toOwn(node: NativeNode, tree: ts.SourceFile): ts.Node {
    if (this.#kindOf(node.kind) === ts.SyntaxKind.SourceFile) return tree;
    const start = skipTrivia(tree.text, node.pos);
    const inCode = nodeAt(tree, start);
    // In JavaScript, it may have been made of JSDoc.
    const holding = (owner: ts.Node): ts.JSDoc | undefined =>
      jsDocOf(owner).find(({ pos, end }) => pos <= start && start < end);
    const documented =
      tree.flags & ts.NodeFlags.JavaScriptFile ? ts.findAncestor(inCode, (each) => !!holding(each)) : undefined;
    const inner = documented ? nodeAt(holding(documented)!, start) : inCode;
    const around = ts.findAncestor(inner, ({ end }) => end >= node.end) ?? tree;
    return ts.findAncestor(around, ({ kind, end }) => end === node.end && kind === this.#kindOf(node.kind)) ?? around;
  }

  /** In JavaScript, version 7 makes nodes of JSDoc casts, so the match may stand a little deeper. */
  #below(parent: NativeNode, node: ts.Node): NativeNode | undefined {
    const isIt = (child: NativeNode): boolean => child.pos === node.pos && this.#kindOf(child.kind) === node.kind;
    const ending = this.#childrenByEnd(parent).get(node.end) ?? [];
    // What a class implements is an expression to one, and a type's name to the other.
    const isHeritage = ts.isExpressionWithTypeArguments(node) || ts.isPropertyAccessExpression(node);
    const found = ending.find(isIt) ?? (isHeritage ? ending.find(({ pos }) => pos === node.pos) : undefined);
    if (found) return found;
    for (const child of [...this.#childrenByEnd(parent).values()].flat()) {
      const deeper = child.pos <= node.pos && node.end <= child.end ? this.#below(child, node) : undefined;
      if (deeper) return deeper;
    }
    return undefined;
  }

  #childrenByEnd(parent: NativeNode): Map<number, NativeNode[]> {
    return getOrCreate(this.#children, parent, () => {
      const children = new Map<number, NativeNode[]>();
      parent.forEachChild((child) => void getOrCreate(children, child.end, () => []).push(child));
      return children;
    });
  }
}
