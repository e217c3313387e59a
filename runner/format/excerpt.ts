// Prettier lays out each statement and class member on its own, and takes seconds for a long file. So it is shown
// only those around the edits.
import { changedBlocks, linesOf, type LineBlock } from '../../core/changes/line-diff.js';
import { ts } from '../../core/compiler/index.js';
import { parseUnlinked } from '../../core/compiler/parse.js';
import { walk } from '../../core/compiler/walk.js';
import { firstIndex } from '../../core/sorted.js';
import type { Range } from '../../core/syntax/text.js';

/** In lines. */
const LONG_FILE = 100;

/**
 * The text with its edits formatted, or as it is if the code around them was not formatted before. Undefined if that
 * takes a look at the whole file.
 */
export async function formatAroundEdits(
  path: string,
  original: string,
  text: string,
  format: (text: string) => Promise<string>,
): Promise<string | undefined> {
  const [oldLines, lines] = [linesOf(original), linesOf(text)];
  if (lines.length < LONG_FILE) return undefined;
  const edits = changedBlocks(oldLines, lines);
  const isCut = linesToCut(path, text, lines, edits);
  const kept = [...lines.keys()].filter((line) => !isCut[line]);
  const excerpt = kept.map((line) => lines[line]!);
  const formatted = linesOf(await format(excerpt.join('')));
  const blocks = changedBlocks(excerpt, formatted);
  if (blocks.length === 0) return text;

  const rangeOf = ({ old }: LineBlock): Range => {
    const start = kept[old.start] ?? lines.length;
    return { start, end: start + old.end - old.start };
  };
  // What stands before a cut was not edited. If it moves, what was cut out may have to move too.
  if (blocks.map(rangeOf).some(({ start, end }) => isCut.slice(start, end + 1).includes(true))) return undefined;
  const before = lines.map((line, index) => (isCut[index] ? '' : line));
  for (const { old, fresh } of edits.toReversed())
    before.splice(fresh.start, fresh.end - fresh.start, oldLines.slice(old.start, old.end).join(''));
  if ((await format(before.join(''))) !== before.join('')) return text;
  const result = [...lines];
  for (const block of blocks.toReversed()) {
    const { start, end } = rangeOf(block);
    result.splice(start, end - start, formatted.slice(block.fresh.start, block.fresh.end).join(''));
  }
  return result.join('');
}

function linesToCut(path: string, text: string, lines: readonly string[], edits: readonly LineBlock[]): boolean[] {
  const starts = [0];
  for (const line of lines) starts.push(starts.at(-1)! + line.length);
  const lineAfter = (offset: number): number => firstIndex(starts, (start) => start >= offset);
  const isEdited = (from: number, to: number): boolean => {
    const edit = edits[firstIndex(edits, ({ fresh }) => starts[fresh.end]! >= from)];
    return !!edit && starts[edit.fresh.start]! <= to;
  };
  const endsLine = ({ end }: ts.Node): boolean =>
    /^[ \t]*(?:\/\/.*)?\r?\n$/.test(text.slice(end, starts[lineAfter(end)]));

  const isCut = lines.map(() => false);
  const cut = new Set<ts.Node>();
  walk(parseUnlinked(path, text, false), (node) => {
    if (cut.has(node)) return false;
    const list: readonly ts.Node[] = ts.isClassLike(node)
      ? node.members
      : ((node as Partial<ts.Block>).statements ?? []);
    for (const [index, item] of list.entries()) {
      // The first stays, since no blank line may follow the brace. So do the neighbours of an edit.
      const previous = list[index - 1];
      if (!previous || isEdited(previous.pos, list[index + 1]?.end ?? node.end)) continue;
      if (!endsLine(previous) || !endsLine(item)) continue;
      cut.add(item);
      isCut.fill(true, lineAfter(previous.end), lineAfter(item.end));
    }
    return true;
  });
  return isCut;
}
