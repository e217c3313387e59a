import { ts } from '../compiler.js';
import { firstIndex, type Range } from '../syntax/text.js';
import { nodeAt } from '../syntax/tree.js';
import type { Edit } from './edit.js';

/** Lists in which `;` may stand for any run of items. */
const listOf = (node: ts.Node): ts.NodeArray<ts.Node> | undefined =>
  ts.isClassLike(node)
    ? node.members
    : ts.isSourceFile(node) || ts.isBlock(node) || ts.isModuleBlock(node)
      ? node.statements
      : undefined;

/**
 * Edits that cut a file down to what the parser needs to judge `edits`: the statements and members that hold them,
 * and the outline of those neighbours that a missing semicolon could join them to.
 */
export function cutsAround(tree: ts.SourceFile, edits: readonly Edit[]): Edit[] {
  const spans: { start: number; end: number }[] = [];
  for (const { start, end } of edits.toSorted((a, b) => a.start - b.start)) {
    const last = spans.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else spans.push({ start, end });
  }
  const spanAt = ({ pos, end }: ts.Node): Range | undefined => {
    const span = spans[firstIndex(spans, (each) => each.end >= pos)];
    return span && span.start <= end ? span : undefined;
  };

  /** Whether the item ends in a `;` that no edit takes away. */
  const isClosed = ({ end }: ts.Node): boolean =>
    tree.text[end - 1] === ';' && (spans[firstIndex(spans, (each) => each.end >= end)]?.start ?? end) >= end;
  /** Whether all edits of the item lie between the braces of one block or class. */
  const shields = (item: ts.Node): boolean => {
    const { start } = spanAt(item)!;
    const { end } = spans[firstIndex(spans, (each) => each.start > item.end) - 1]!;
    const holder = ts.findAncestor(nodeAt(item, start), (node) => {
      if (node === item.parent) return 'quit';
      const list = listOf(node);
      return !!list && list.pos <= start && end <= list.end;
    });
    return holder !== undefined;
  };

  const cuts: Edit[] = [];
  const pending: ts.Node[] = [tree];
  const enter = (node: ts.Node): void => {
    const span = spanAt(node);
    // What an edit covers may be moved, so it has to stay whole.
    const isEdited = span && span.start <= node.pos && span.end >= node.end;
    if (node.end - node.pos > WORTH_CUTTING && !isEdited) pending.push(node);
  };
  for (let node = pending.pop(); node; node = pending.pop()) {
    const list = listOf(node);
    if (!list) {
      ts.forEachChild(node, enter);
      continue;
    }
    const isTouched = list.map((item) => spanAt(item) !== undefined);
    const isExposed = list.map((item, index) => isTouched[index] && !shields(item));
    const mayJoinNext = (index: number): boolean =>
      !!(isExposed[index] || isExposed[index + 1]) && !!list[index] && !isClosed(list[index]);
    for (let index = 0, from: number | undefined; index <= list.length; index++) {
      const isKept = index === list.length || isTouched[index] || mayJoinNext(index - 1) || mayJoinNext(index);
      if (!isKept) from ??= list[index]!.pos;
      else if (from !== undefined) cuts.push({ start: from, end: list[index - 1]!.end, parts: [';'] });
      if (isKept) from = undefined;
      if (isKept && list[index]) enter(list[index]!);
    }
  }
  return cuts;
}

const WORTH_CUTTING = 150;
