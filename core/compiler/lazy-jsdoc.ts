import { perObject } from '../memo.js';
import { firstIndex } from '../sorted.js';
import { ts } from './index.js';
import { parseText } from './parse.js';
import { nodeAt, walk } from './walk.js';

type Documented = ts.Node & { jsDoc?: ts.JSDoc[] | undefined };

const EAGER = { configurable: true, enumerable: true, writable: true };

/** The nodes that may have a comment at `offset` among their leading trivia, outermost first. */
function nodesAfter(root: ts.Node, offset: number): Documented[] {
  const nodes: Documented[] = [];
  const innermost = nodeAt(root, offset);
  for (let node = innermost; node.parent && node.pos === innermost.pos; node = node.parent) nodes.unshift(node);
  return nodes;
}

const waitingIn = perObject<ts.SourceFile, [node: Documented, offset: number, depth: number][]>(() => []);

function moveOver(tree: ts.SourceFile): void {
  // The parts of a lazy tree join the waiting when they are first read.
  walk(tree, () => {});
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

const openersIn = perObject(({ text }: ts.SourceFile): number[] => {
  const offsets: number[] = [];
  for (let at = text.indexOf('/**'); at >= 0; at = text.indexOf('/**', at + 3)) offsets.push(at);
  return offsets;
});

/**
 * JSDoc can be a third of the time that parsing takes, and most codemods never look at it. After this, reading `jsDoc`
 * on a node of `root`, as far as `end`, parses the text again with JSDoc and moves all of it over.
 */
export function deferJsDoc(root: ts.Node, end: number): void {
  const tree = root.getSourceFile();
  const openers = openersIn(tree);
  for (let index = firstIndex(openers, (offset) => offset >= root.pos); openers[index]! < end; index++) {
    for (const [depth, node] of nodesAfter(root, openers[index]!).entries()) {
      if (node !== tree.endOfFileToken && (node.kind < ts.SyntaxKind.FirstNode || !('jsDoc' in node))) continue;
      waitingIn(tree).push([node, openers[index]!, depth]);
      Object.defineProperty(node, 'jsDoc', LAZY);
    }
  }
}
