import { covers, type Range } from '../syntax/text.js';
import { excerptsOf, type Edit } from './edit.js';

/** An edit with the edits that are applied inside the code that it keeps. */
export interface Nest {
  edit: Edit;
  inner: Nest[];
}

/** An insertion is inside whatever its anchor is inside. */
export const extentOf = (edit: Edit): Range => edit.anchor ?? edit;

const isInsertion = (edit: Edit): boolean => edit.start === edit.end;
const sameRange = (a: Range, b: Range): boolean => a.start === b.start && a.end === b.end;
const keepsItself = (edit: Edit): boolean => excerptsOf(edit.parts).some((excerpt) => covers(excerpt, edit));

export const isIdentical = (a: Edit, b: Edit): boolean =>
  sameRange(a, b) && JSON.stringify(a.parts) === JSON.stringify(b.parts);

/** Whether `inner` lies within the code that `outer` rewrites, as opposed to beside it. */
function isUnder(outer: Edit, inner: Edit): boolean {
  if (isInsertion(outer)) return false;
  if (!isInsertion(inner)) return covers(outer, inner);
  if (outer.start < inner.start && inner.start < outer.end) return true;
  return !!inner.anchor && covers(outer, inner) && covers(outer, inner.anchor) && !sameRange(outer, inner.anchor);
}

/** An insertion between two adjacent captures goes with the one that it was made for. */
export const isAnchoredBeside = (edit: Edit, excerpt: Range): boolean =>
  !!edit.anchor && (extentOf(edit).end <= excerpt.start || extentOf(edit).start >= excerpt.end);

function keeps(outer: Edit, inner: Edit): boolean {
  // Taking away, or adding to, the one item that was kept would leave its new separators wrong.
  const relistsAll = (excerpt: Range): boolean =>
    !!(inner.item ?? inner.separated) && sameRange(excerpt, extentOf(inner));
  return excerptsOf(outer.parts).some(
    (excerpt) => covers(excerpt, inner) && !isAnchoredBeside(inner, excerpt) && !relistsAll(excerpt),
  );
}

/** Outer edits come before the ones inside them. The sort is stable, so insertions keep their order. */
function outerFirst<Item>(items: readonly Item[], editOf: (item: Item) => Edit): Item[] {
  const rank = (edit: Edit): number => (isInsertion(edit) ? 0 : keepsItself(edit) ? 1 : 2);
  const span = (edit: Edit): Range => ({
    start: Math.min(edit.start, extentOf(edit).start),
    end: Math.max(edit.end, extentOf(edit).end),
  });
  return items
    .map((item) => ({ item, edit: editOf(item), ...span(editOf(item)) }))
    .sort((a, b) => a.start - b.start || b.end - a.end || rank(a.edit) - rank(b.edit))
    .map(({ item }) => item);
}

function conflicts(a: Edit, b: Edit): boolean {
  if (isIdentical(a, b)) return false;
  const losesAnchor = (insertion: Edit, removal: Edit): boolean =>
    !!insertion.separated && !!removal.item && sameRange(extentOf(insertion), removal);
  if (losesAnchor(a, b) || losesAnchor(b, a)) return true;
  if (isUnder(a, b) || isUnder(b, a)) return !((isUnder(a, b) && keeps(a, b)) || (isUnder(b, a) && keeps(b, a)));
  return !isInsertion(a) && !isInsertion(b) && a.start < b.end && b.start < a.end;
}

/** Every pair of edits to one file that cannot both be applied. */
export function overlaps<Item extends { edit: Edit }>(items: readonly Item[]): [Item, Item][] {
  const pairs: [Item, Item][] = [];
  let open: Item[] = [];
  for (const item of outerFirst(items, ({ edit }) => edit)) {
    const start = Math.min(item.edit.start, extentOf(item.edit).start);
    open = open.filter(({ edit }) => Math.max(edit.end, extentOf(edit).end) >= start);
    for (const other of open) if (conflicts(other.edit, item.edit)) pairs.push([other, item]);
    open.push(item);
  }
  return pairs;
}

/** Arranges edits that do not conflict as a tree. Identical edits become one. */
export function nest(edits: readonly Edit[]): Nest[] {
  const roots: Nest[] = [];
  let open: Nest[] = [];
  for (const edit of outerFirst(withoutDuplicates(edits), (same) => same)) {
    open = open.filter((outer) => outer.edit.end >= Math.min(edit.start, extentOf(edit).start));
    const next: Nest = { edit, inner: [] };
    (open.findLast((outer) => isUnder(outer.edit, edit))?.inner ?? roots).push(next);
    open.push(next);
  }
  return roots;
}

function withoutDuplicates(edits: readonly Edit[]): Edit[] {
  const seen = new Map<string, Edit[]>();
  return edits.filter((edit) => {
    const key = `${edit.start}-${edit.end}`;
    const sameRanged = seen.get(key) ?? [];
    seen.set(key, [...sameRanged, edit]);
    return !sameRanged.some((other) => isIdentical(other, edit));
  });
}
