import type { SourceFile } from 'ts-morph';
import { perObject } from '../memo.js';
import type { Node, ts } from './index.js';

const ownerOf = perObject<ts.SourceFile, { sourceFile?: SourceFile }>(() => ({}));

/** Gives the compiler node behind `node`, and makes every node of its tree available to `wrap`. */
export function compilerNodeOf(node: Node): ts.Node {
  const sourceFile = node.getSourceFile();
  ownerOf(sourceFile.compilerNode).sourceFile = sourceFile;
  return node.compilerNode;
}

/** The ts-morph node for a compiler node. ts-morph has no public way to wrap one node without walking to it. */
export function wrap(node: ts.Node): Node {
  const owner = ownerOf(node.getSourceFile()).sourceFile as unknown as {
    _getNodeFromCompilerNode(node: ts.Node): Node;
  };
  return owner._getNodeFromCompilerNode(node);
}
