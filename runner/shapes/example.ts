import { changedBlocks, linesOf, type LineBlock } from '../../core/changes/line-diff.js';
import { isSource, parseText } from '../../core/compiler/parse.js';
import { render } from '../../core/edits/render.js';
import { moduleOf } from '../../core/imports/bindings.js';
import { bareRename, diffHeader, hunks } from '../diff/diff.js';
import { asOriginal } from '../files/changed-file.js';
import type { Occurrence } from './occurrences.js';

const [MOST_LINES, WIDTH] = [30, 240];
/** A changed block may have this many lines more than the edit, and still be taken for it alone. */
const SLACK = 12;

/** Counted as git does, from 0. */
const lineAt = (text: string, offset: number): number => text.slice(0, offset).split('\n').length - 1;

function lineByLine(block: LineBlock): LineBlock[] {
  const { old, fresh } = block;
  const [length, line] = [old.end - old.start, (start: number): LineBlock['old'] => ({ start, end: start + 1 })];
  return length === fresh.end - fresh.start
    ? Array.from({ length }, (_, index) => ({ old: line(old.start + index), fresh: line(fresh.start + index) }))
    : [block];
}

/** The file with only those of its changed lines that are the edit's, or its import's. */
function narrowed(edit: Occurrence, before: string, after: string): string {
  const [old, fresh] = [linesOf(before), linesOf(after)];
  const [first, last] = [lineAt(before, edit.edits[0]!.start), lineAt(before, edit.edits.at(-1)!.end)];
  const blocks = changedBlocks(old, fresh).flatMap(lineByLine);
  const isOwn = ({ old: { start, end } }: LineBlock): boolean =>
    start === end ? first <= start && start <= last + 1 : start <= last && first < end;
  const own = blocks.filter(isOwn);
  const size = own.reduce((sum, block) => sum + block.old.end - block.old.start, 0);
  if (own.length === 0 || size > last - first + SLACK) return render(before, edit.edits).text;

  const hasImport = isSource(edit.path) && edit.traits.some((trait) => trait.startsWith('import-'));
  const importLines = (text: string): LineBlock['old'][] =>
    (hasImport ? parseText(edit.path, text).statements : [])
      .filter((each) => moduleOf(each) !== undefined)
      .map((each) => ({ start: lineAt(text, each.getStart()), end: lineAt(text, each.end) + 1 }));
  const imports = { old: importLines(before), fresh: importLines(after) };
  const isImport = (block: LineBlock): boolean =>
    (['old', 'fresh'] as const).some((side) =>
      imports[side].some(({ start, end }) => start < block[side].end && block[side].start < end),
    );
  for (const { old: gone, fresh: come } of blocks.filter((each) => isOwn(each) || isImport(each)).reverse())
    old.splice(gone.start, gone.end - gone.start, fresh.slice(come.start, come.end).join(''));
  return old.join('');
}

/** A diff of one edit, with a line around it. */
export function exampleOf(
  edit: Occurrence,
  cwd: string,
  before: string | undefined,
  after: string | undefined,
): string {
  const { path, movedTo } = edit;
  const file = { path, original: asOriginal(before), text: after };
  if (edit.traits.includes('file-moved'))
    return bareRename(cwd, { ...file, path: movedTo!, from: path, text: before }).slice(0, -1);
  // To a diff, a file with only carriage returns would be one line.
  const [old, fresh] = [before, after].map((text = '') => text.replace(/\r(?!\n)/g, '\n')) as [string, string];
  const shown = edit.edits.length > 0 ? narrowed(edit, old, fresh) : fresh;
  return diffHeader(cwd, file) + shortened(hunks(old, shown, 1));
}

/** Of a very long line, only what is around the first difference stays. */
function withinWidth(lines: readonly string[]): string[] {
  const [old = '', fresh = ''] = ['-', '+'].map((mark) => lines.find((line) => line[0] === mark));
  let first = 1;
  while (first < old.length && old[first] === fresh[first]) first++;
  return lines.map((line) => {
    if (line.length <= WIDTH) return line;
    const from = line[0] !== ' ' && first > WIDTH / 2 && first < line.length ? first - WIDTH / 4 : 1;
    const kept = line.slice(from, from + WIDTH);
    return `${line[0]}${from > 1 ? '…' : ''}${kept}${kept.endsWith('\n') ? '' : '…\n'}`;
  });
}

/** A long run of lines of one kind loses its middle, so that both sides of the edit stay in view. */
export function shortened(diff: string): string {
  const all = withinWidth(linesOf(diff));
  if (all.length <= MOST_LINES) return all.join('');
  const runs: string[][] = [];
  for (const line of all) {
    if (runs.at(-1)?.[0]![0] !== line[0]) runs.push([]);
    runs.at(-1)!.push(line);
  }
  const cut = (lines: string[], most: number): string[] =>
    lines.length > most + 2
      ? lines.toSpliced(most - 2, lines.length - most, `\\ ${lines.length - most} more lines\n`)
      : lines;
  const lines = runs.flatMap((run) => cut(run, MOST_LINES / 3));
  return cut(lines, MOST_LINES).join('');
}
