import { ts } from '../compiler.js';
import { perObject } from '../memo.js';
import { parseText } from './parse.js';
import { nodeAt } from './tree.js';

type Documented = ts.Node & { jsDoc?: ts.JSDoc[] | undefined };

const EAGER = { configurable: true, enumerable: true, writable: true };

/** The nodes that may have a comment at `offset` among their leading trivia, outermost first. */
function nodesAfter(tree: ts.SourceFile, offset: number): Documented[] {
  const nodes: Documented[] = [];
  const innermost = nodeAt(tree, offset);
  for (let node = innermost; node.parent && node.pos === innermost.pos; node = node.parent) nodes.unshift(node);
  return nodes;
}

const waitingIn = perObject<ts.SourceFile, [node: Documented, offset: number, depth: number][]>(() => []);

function moveOver(tree: ts.SourceFile): void {
  const full = parseText(tree.fileName, tree.text, { jsDoc: true });
  for (const [node, offset, depth] of waitingIn(tree)) {
    const { jsDoc, flags } = nodesAfter(full, offset)[depth]!;
    for (const doc of jsDoc ?? []) Object.assign(doc, { parent: node });
    Object.assign(Object.defineProperty(node, 'jsDoc', { ...EAGER, value: jsDoc }), { flags });
  }
}

/** Shared by all trees: V8 keeps accessors in its old generation, where a closure would keep its tree alive. */
const LAZY: PropertyDescriptor & ThisType<Documented> = {
  configurable: true,
  enumerable: false,
  get() {
    moveOver(this.getSourceFile());
    return this.jsDoc;
  },
  set(jsDoc: ts.JSDoc[]) {
    moveOver(this.getSourceFile());
    this.jsDoc = jsDoc;
  },
};

/**
 * JSDoc can be a third of the time that parsing takes, and most codemods never look at it. This tree has none until
 * some node's `jsDoc` is read. Then the text is parsed again, and all of it is moved over.
 */
export function parseWithLazyJsDoc(fileName: string, text: string): ts.SourceFile {
  const tree = parseText(fileName, text);
  const waiting = waitingIn(tree);
  for (let offset = tree.text.indexOf('/**'); offset >= 0; offset = tree.text.indexOf('/**', offset + 3)) {
    for (const [depth, node] of nodesAfter(tree, offset).entries()) {
      if (node !== tree.endOfFileToken && (node.kind < ts.SyntaxKind.FirstNode || !('jsDoc' in node))) continue;
      waiting.push([node, offset, depth]);
      Object.defineProperty(node, 'jsDoc', LAZY);
    }
  }
  return tree;
}
