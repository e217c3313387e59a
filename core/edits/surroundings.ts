import { SyntaxKind, ts } from '../compiler/index.js';
import { mayAwait } from '../compiler/internals.js';
import { glimpse } from '../compiler/lazy-tree.js';
import { nodeAt } from '../compiler/walk.js';
import { firstIndex } from '../sorted.js';
import type { Range } from '../syntax/text.js';
import { placeInList } from '../syntax/tree.js';
import type { Edit } from './edit.js';

/** An edit that puts a marker in the place of a run of untouched statements or class members. */
export interface Cut extends Edit {
  /** The kind of the node that holds the items, and of the item before them. */
  holder: SyntaxKind;
  previous: SyntaxKind | undefined;
  /** The flags that all the items have. */
  flags: number;
}

/** The first `;` may end the item before. The second is an item itself. */
const MARKER: Edit['parts'] = [';', { mark: 'cut' }, ';'];
const WORTH_CUTTING = 150;

/** Lists in which `;` may stand for any run of items. */
const listOf = (node: ts.Node): ts.NodeArray<ts.Node> | undefined =>
  ts.isClassLike(node)
    ? node.members
    : ts.isSourceFile(node) || ts.isBlock(node) || ts.isModuleBlock(node)
      ? node.statements
      : undefined;

/** The places that edits touch, merged and in order. */
class Spans {
  readonly #spans: { start: number; end: number }[] = [];

  constructor(edits: readonly Edit[]) {
    for (const { start, end } of edits.toSorted((a, b) => a.start - b.start)) {
      const last = this.#spans.at(-1);
      if (last && start <= last.end) last.end = Math.max(last.end, end);
      else this.#spans.push({ start, end });
    }
  }

  /** The first that lies in, or borders on, a stretch of the text. */
  firstAt(pos: number, end: number): Range | undefined {
    const span = this.#spans[firstIndex(this.#spans, (each) => each.end >= pos)];
    return span && span.start <= end ? span : undefined;
  }

  /** Whether all that touch the item lie between the braces of one of its blocks or classes. */
  areShieldedIn(item: ts.Node): boolean {
    const { start } = this.firstAt(item.pos, item.end)!;
    const { end } = this.#spans[firstIndex(this.#spans, (each) => each.start > item.end) - 1]!;
    const shields = (node: ts.Node): boolean => {
      const list = listOf(node);
      return !!list && list.pos <= start && end <= list.end;
    };
    return shields(nodeAt(item, start, shields));
  }
}

/** A rename needs no check, unless it shares code with another kind of edit. */
export function withoutLoneRenames(edits: readonly Edit[]): Edit[] {
  const spans = new Spans(edits);
  const spanOf = ({ start, end }: Edit): Range | undefined => spans.firstAt(start, end);
  const doubtful = new Set(edits.filter(({ isRename }) => !isRename).map(spanOf));
  return edits.filter((edit) => doubtful.has(spanOf(edit)));
}

/**
 * Cuts a file down to what the parser needs to judge `edits`: the statements and members that hold them, and the
 * outline of those neighbours that a missing semicolon could join them to. The cuts are in order.
 */
export const cutsAround = (tree: ts.SourceFile, edits: readonly Edit[]): Cut[] =>
  glimpse(() => cutsBetween(tree, new Spans(edits)));

function cutsBetween(tree: ts.SourceFile, spans: Spans): Cut[] {
  const isClosed = ({ end }: ts.Node): boolean => tree.text[end - 1] === ';' && !spans.firstAt(end, end);

  const cuts: Cut[] = [];
  const pending: ts.Node[] = [tree];
  const enter = (node: ts.Node): void => {
    if (node.end - node.pos <= WORTH_CUTTING) return;
    // What an edit covers may be moved, so it has to stay whole.
    const span = spans.firstAt(node.pos, node.end);
    if (!(span && span.start <= node.pos && span.end >= node.end)) pending.push(node);
  };
  for (let node = pending.pop(); node; node = pending.pop()) {
    const list = listOf(node);
    if (!list) {
      ts.forEachChild(node, enter);
      continue;
    }
    const isTouched = list.map(({ pos, end }) => spans.firstAt(pos, end) !== undefined);
    const isExposed = list.map((item, index) => isTouched[index] && !spans.areShieldedIn(item));
    // What is put after the last item is a neighbour too.
    isExposed.push(spans.firstAt(list.end, node.end) !== undefined);
    const mayJoinNext = (index: number): boolean =>
      !!(isExposed[index] || isExposed[index + 1]) && !!list[index] && !isClosed(list[index]);
    for (let index = 0, from = 0; index <= list.length; index++) {
      if (index < list.length && !(isTouched[index] || mayJoinNext(index - 1) || mayJoinNext(index))) continue;
      if (from < index) cuts.push(cutOf(node, list, from, index));
      if (list[index]) enter(list[index]!);
      from = index + 1;
    }
  }
  return cuts.sort((a, b) => a.start - b.start);
}

function cutOf(holder: ts.Node, list: readonly ts.Node[], from: number, to: number): Cut {
  return {
    start: list[from]!.pos,
    end: list[to - 1]!.end,
    parts: MARKER,
    holder: holder.kind,
    previous: kindBefore(list, from),
    flags: list.slice(from, to).reduce((shared, { flags }) => shared & flags, -1),
  };
}

function kindBefore(list: readonly ts.Node[], index: number): SyntaxKind | undefined {
  let at = index - 1;
  while (list[at] && isMarker(list[at]!)) at--;
  return list[at]?.kind;
}

/**
 * Whether the parser came to each cut's marker in the state in which it had come to the code that was cut out, and so
 * would read that code as before. An edit that opens a comment, or makes a function `async`, changes that state.
 */
export function leavesCutsAlone(
  original: string,
  cuts: readonly Cut[],
  outline: ts.SourceFile,
  markers: readonly number[],
): boolean {
  return cuts.every((cut, at) => {
    const marker = nodeAt(outline, markers[at]!);
    const { list = [], index = 0 } = placeInList(marker) ?? {};
    return (
      isMarker(marker) &&
      marker.parent.kind === cut.holder &&
      sharesContext(marker, cut, original) &&
      kindBefore(list, index) === cut.previous
    );
  });
}

function sharesContext(marker: ts.Node, { flags, start, end }: Cut, original: string): boolean {
  const { ContextFlags, AwaitContext } = ts.NodeFlags;
  const differing = (marker.flags ^ flags) & ContextFlags;
  // `export` before a class does this too, and it means nothing to code that does not say `await`.
  if (differing === (AwaitContext as number)) return !/await|\\u/.test(original.slice(start, end));
  return differing === 0;
}

const isMarker = ({ kind }: ts.Node): boolean =>
  kind === SyntaxKind.EmptyStatement || kind === SyntaxKind.SemicolonClassElement;

/** Whether some `await` is a keyword in a module and a name in a script. An edit anywhere could switch the two. */
export const dependsOnBeingModule = (tree: ts.SourceFile): boolean =>
  glimpse(() => tree.statements).some(
    (statement) => statement.flags & ts.NodeFlags.AwaitContext || mayAwait(statement),
  );
