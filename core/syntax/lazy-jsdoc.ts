import { ts } from '../compiler.js';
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

/**
 * JSDoc can be a third of the time that parsing takes, and most codemods never look at it. This tree has none until
 * some node's `jsDoc` is read. Then the text is parsed again, and all of it is moved over.
 */
export function parseWithLazyJsDoc(fileName: string, text: string): ts.SourceFile {
  const tree = parseText(fileName, text);
  const waiting: [node: Documented, offset: number, depth: number][] = [];
  const moveOver = (): void => {
    const full = parseText(fileName, text, { jsDoc: true });
    for (const [node, offset, depth] of waiting) {
      const { jsDoc, flags } = nodesAfter(full, offset)[depth]!;
      for (const doc of jsDoc ?? []) Object.assign(doc, { parent: node });
      Object.assign(Object.defineProperty(node, 'jsDoc', { ...EAGER, value: jsDoc }), { flags });
    }
  };
  const lazy: PropertyDescriptor & ThisType<Documented> = {
    configurable: true,
    enumerable: false,
    get() {
      moveOver();
      return this.jsDoc;
    },
    set(jsDoc: ts.JSDoc[]) {
      moveOver();
      this.jsDoc = jsDoc;
    },
  };
  for (let offset = tree.text.indexOf('/**'); offset >= 0; offset = tree.text.indexOf('/**', offset + 3)) {
    for (const [depth, node] of nodesAfter(tree, offset).entries()) {
      if (node !== tree.endOfFileToken && (node.kind < ts.SyntaxKind.FirstNode || !('jsDoc' in node))) continue;
      waiting.push([node, offset, depth]);
      Object.defineProperty(node, 'jsDoc', lazy);
    }
  }
  return tree;
}
