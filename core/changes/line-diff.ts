import { diffArrays } from 'diff';
import type { Range } from '../syntax/text.js';

/** Lines `old` of the first text become lines `fresh` of the second. */
export interface LineBlock {
  old: Range;
  fresh: Range;
}

/** Beyond this many moved lines, the smallest diff takes too long to find, and one large block serves. */
const MAX_EDIT_LENGTH = 5000;

/** The lines of a text with their endings, as git counts them. */
export const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

export function changedBlocks(old: readonly string[], fresh: readonly string[]): LineBlock[] {
  // A line that only one side has cannot be common. Leaving those out keeps many small edits from being slow.
  const shared = (lines: readonly string[], others: ReadonlySet<string>): number[] =>
    lines.flatMap((line, index) => (others.has(line) ? [index] : []));
  const [ours, theirs] = [shared(old, new Set(fresh)), shared(fresh, new Set(old))];
  const runs =
    diffArrays(
      ours.map((index) => old[index]),
      theirs.map((index) => fresh[index]),
      { maxEditLength: MAX_EDIT_LENGTH },
    ) ?? [];

  const blocks: LineBlock[] = [];
  let [oldStart, freshStart, ourIndex, theirIndex] = [0, 0, 0, 0];
  const closeBlock = (oldEnd: number, freshEnd: number): void => {
    if (oldEnd > oldStart || freshEnd > freshStart) {
      blocks.push({ old: { start: oldStart, end: oldEnd }, fresh: { start: freshStart, end: freshEnd } });
    }
    [oldStart, freshStart] = [oldEnd + 1, freshEnd + 1];
  };
  for (const { added, removed, count } of runs) {
    for (let step = 0; step < count && !added && !removed; step++)
      closeBlock(ours[ourIndex + step]!, theirs[theirIndex + step]!);
    if (!added) ourIndex += count;
    if (!removed) theirIndex += count;
  }
  closeBlock(old.length, fresh.length);
  return blocks;
}
