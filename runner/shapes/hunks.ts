// What differs between two lists of tokens, and which of the differences belong to one edit.
import { diffArrays } from 'diff';
import { closes, isMark, OPENERS, opens, type Token } from './tokens.js';

export interface Hunk {
  removed: Token[];
  added: Token[];
  /** What both sides have between the hunk before and this one. Undefined for the first. */
  gap: Token[] | undefined;
  /** The tokens before the hunk and after it, in the old text and in the new. */
  old: [Token | undefined, Token | undefined];
  fresh: [Token | undefined, Token | undefined];
}

/** Beyond this many differing tokens, the smallest diff takes too long to find. */
const MAX_EDIT_LENGTH = 4000;

export function hunksBetween(before: readonly Token[], after: readonly Token[]): Hunk[] {
  // The diff pairs each token with the first that it can, which for a closing bracket is often the wrong one.
  let tail = 0;
  while (tail < before.length && before.at(-1 - tail)!.text === after.at(-1 - tail)?.text) tail++;
  const [ours, theirs] = [before, after].map((tokens) => tokens.slice(0, tokens.length - tail).map(({ text }) => text));
  const runs = diffArrays(ours!, theirs!, { maxEditLength: MAX_EDIT_LENGTH }) ?? [
    { added: false, removed: true, count: ours!.length },
    { added: true, removed: false, count: theirs!.length },
  ];
  const hunks: Hunk[] = [];
  let [old, fresh, oldStart, freshStart] = [0, 0, 0, 0];
  let gap: Token[] | undefined;
  for (const { added, removed, count } of [...runs, { added: false, removed: false, count: 0 }]) {
    const isKept = !added && !removed;
    if (isKept && (oldStart < old || freshStart < fresh)) {
      hunks.push({
        removed: before.slice(oldStart, old),
        added: after.slice(freshStart, fresh),
        gap,
        old: [before[oldStart - 1], before[old]],
        fresh: [after[freshStart - 1], after[fresh]],
      });
    }
    if (isKept && hunks.length > 0) gap = before.slice(old, old + count);
    if (!added) old += count;
    if (!removed) fresh += count;
    if (isKept) [oldStart, freshStart] = [old, fresh];
  }
  return hunks;
}

/** Whether its gap stays in one statement: lines break only inside the parentheses or brackets that the gap opens. */
function isNear({ gap, removed, added }: Hunk): boolean {
  let depth = 0;
  for (const token of gap ?? []) {
    if ((token.startsLine && depth <= 0) || isMark(token, ';', '{', '=>')) return false;
    depth += opens(token) ? 1 : closes(token) ? -1 : 0;
  }
  return !!gap && (depth > 0 || !(removed[0] ?? added[0])!.startsLine);
}

/**
 * Cuts the hunks of a file into edits. An edit goes on while it has opened a bracket or taken out a phrase that it has
 * not dealt with, and within a statement until the same thing starts again.
 */
export function editsIn<Each extends Hunk>(hunks: readonly Each[], keyOf: (hunk: Hunk) => string): Each[][] {
  const edits: Each[][] = [];
  const unsettled = new Map<string, number>();
  const count = (token: Token, step: number): void => {
    if (!opens(token) && !closes(token) && token.kind !== 'phrase') return;
    const name = closes(token) ? OPENERS[token.text]! : token.text;
    const sum = (unsettled.get(name) ?? 0) + (closes(token) ? -step : step);
    if (sum === 0) unsettled.delete(name);
    else unsettled.set(name, sum);
  };
  for (const hunk of hunks) {
    const last = edits.at(-1);
    if (last && (unsettled.size > 0 || (isNear(hunk) && keyOf(hunk) !== keyOf(last[0]!)))) last.push(hunk);
    else edits.push([hunk]);
    for (const token of hunk.removed) count(token, -1);
    for (const token of hunk.added) count(token, 1);
  }
  return edits;
}

/** Whether a blank comes or goes between two tokens that stay. In JSX and in markup, that is a change of the text. */
export function isRespaced([old, fresh]: readonly Token[][], hunks: readonly Hunk[]): boolean {
  const changed = new Set(hunks.flatMap(({ removed, added }) => [...removed, ...added]));
  const blanksOf = (tokens: readonly Token[]): (boolean | undefined)[] =>
    tokens.flatMap((token, index) => {
      const previous = tokens[index - 1];
      if (changed.has(token)) return [];
      return previous && !changed.has(previous) && !token.startsLine ? previous.end < token.start : undefined;
    });
  const now = blanksOf(fresh!);
  return blanksOf(old!).some((had, index) => had !== undefined && now[index] === !had);
}
