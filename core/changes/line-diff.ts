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

/** Most edits leave every line where it is, and then there is nothing to search for. */
function blocksInPlace(old: readonly string[], fresh: readonly string[]): LineBlock[] | undefined {
  if (old.length !== fresh.length) return undefined;
  const differing: number[] = [];
  for (let index = 0; index < old.length; index++) if (old[index] !== fresh[index]) differing.push(index);
  const gone = new Set(differing.map((index) => old[index]));
  if (differing.some((index) => gone.has(fresh[index]))) return undefined;
  const runs: Range[] = [];
  for (const index of differing)
    runs.push({ start: runs.at(-1)?.end === index ? runs.pop()!.start : index, end: index + 1 });
  return runs.map((run) => ({ old: run, fresh: run }));
}

export function changedBlocks(old: readonly string[], fresh: readonly string[]): LineBlock[] {
  const inPlace = blocksInPlace(old, fresh);
  if (inPlace) return inPlace;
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
