// A search looks at little of a file. So top-level statements and the members of their classes get their parent links
// only when their list is read, or when a search finds its words in them.
import { ts } from './index.js';
import { deferJsDoc } from './lazy-jsdoc.js';
import { parseUnlinked, setParents } from './parse.js';
import { holdsAny } from './walk.js';

const ITEMS = Symbol('a list whose items may lack their links');
type Holder = ts.Node & { [ITEMS]?: readonly ts.Node[] };

let isGlimpsing = false;

/** Shared by all trees, so that no closure keeps one alive. */
const lazyList = (key: string): PropertyDescriptor & ThisType<Holder> => ({
  configurable: true,
  enumerable: true,
  get() {
    const items = this[ITEMS]!;
    if (isGlimpsing) return items;
    Object.assign(this, { [key]: items });
    for (const item of items) link(item, this);
    return items;
  },
  set(value: unknown) {
    Object.defineProperty(this, key, { value, writable: true });
  },
});
const LAZY_LISTS = { statements: lazyList('statements'), members: lazyList('members') };

function defer(holder: Holder, key: keyof typeof LAZY_LISTS, items: readonly ts.Node[]): void {
  holder[ITEMS] = items;
  Object.defineProperty(holder, key, LAZY_LISTS[key]);
}

function link(item: ts.Node, parent: ts.Node): void {
  if (item.parent) return;
  const members = ts.isClassDeclaration(item) ? item.members : undefined;
  Object.assign(item, { parent }, members && { members: undefined });
  setParents(item, false);
  deferJsDoc(item, members?.pos ?? item.end);
  if (members) defer(item, 'members', members);
}

/** To whoever reads it, the tree is the same as a whole one with JSDoc. */
export function parseLazily(fileName: string, text: string): ts.SourceFile {
  const tree = parseUnlinked(fileName, text, false);
  link(tree.endOfFileToken, tree);
  defer(tree, 'statements', tree.statements);
  return tree;
}

/** Lets `look` read lists without linking their items. So what it sees may have no parent. */
export function glimpse<Result>(look: () => Result): Result {
  const wasGlimpsing = isGlimpsing;
  isGlimpsing = true;
  try {
    return look();
  } finally {
    isGlimpsing = wasGlimpsing;
  }
}

/** Gives the children that hold one of the sorted offsets, and leaves the others as lazy as they were. */
export function forEachChildHolding(node: ts.Node, offsets: readonly number[], take: (child: ts.Node) => void): void {
  glimpse(() =>
    ts.forEachChild(node, (child) => {
      if (!holdsAny(child, offsets)) return;
      link(child, node);
      take(child);
    }),
  );
}
