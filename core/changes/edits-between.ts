import type { Edit } from '../edits/edit.js';
import { eolAt, withEol } from '../syntax/text.js';
import { changedBlocks, linesOf } from './line-diff.js';

/** The edits that turn `old` into `fresh`. Lines keep their endings, and new lines get those of their neighbours. */
export function editsBetween(old: string, fresh: string): Edit[] {
  const [oldLines, freshLines] = [linesOf(old), linesOf(fresh)];
  const withoutCr = (lines: string[]): string[] => lines.map((line) => line.replace(/\r\n$/, '\n'));
  const starts = [0];
  for (const line of oldLines) starts.push(starts.at(-1)! + line.length);

  return changedBlocks(withoutCr(oldLines), withoutCr(freshLines)).map((block) => {
    let [start, end] = [starts[block.old.start]!, starts[block.old.end]!];
    const text = withEol(freshLines.slice(block.fresh.start, block.fresh.end).join(''), eolAt(old, start));
    let [from, to] = [0, text.length];
    while (start < end && from < to && old[start] === text[from]) [start, from] = [start + 1, from + 1];
    while (start < end && from < to && old[end - 1] === text[to - 1]) [end, to] = [end - 1, to - 1];
    return { start, end, parts: [text.slice(from, to)] };
  });
}
