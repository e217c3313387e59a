import type { SourceFile } from 'ts-morph';
import type { Node, ts } from '../compiler.js';

const owners = new WeakMap<ts.SourceFile, SourceFile>();

/** Gives the compiler node behind `node`, and makes every node of its tree available to `wrap`. */
export function compilerNodeOf(node: Node): ts.Node {
  const sourceFile = node.getSourceFile();
  owners.set(sourceFile.compilerNode, sourceFile);
  return node.compilerNode;
}

/** The ts-morph node for a compiler node. ts-morph has no public way to wrap one node without walking to it. */
export function wrap(node: ts.Node): Node {
  const owner = owners.get(node.getSourceFile()) as unknown as { _getNodeFromCompilerNode(node: ts.Node): Node };
  return owner._getNodeFromCompilerNode(node);
}
