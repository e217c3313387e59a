import { changedBlocks, linesOf, type LineBlock } from '../../core/changes/line-diff.js';
import { relative } from '../../core/paths.js';
import type { FileChange } from '../contract/report.js';
import { encodingOf, type ChangedFile } from '../files/disk-workspace.js';
import { BOM } from '../files/encoding.js';

const CONTEXT = 3;

/** A path as git writes it in a header. */
export function headerPath(path: string): string {
  const escapes: Record<string, string> = { '"': '\\"', '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' };
  const escaped = path.replace(/["\\\t\n\r]/g, (char) => escapes[char]!);
  return escaped === path ? path : `"${escaped}"`;
}

export function diffHeader(path: string, { original, text }: ChangedFile): string {
  const name = (side: string, exists: boolean): string =>
    exists ? headerPath(`${side}/${path}`) + (path.includes(' ') ? '\t' : '') : '/dev/null';
  return `--- ${name('a', original !== undefined)}\n+++ ${name('b', text !== undefined)}\n`;
}

export function hunks(old: string, fresh: string): string {
  const [oldLines, freshLines] = [linesOf(old), linesOf(fresh)];
  const groups: LineBlock[][] = [];
  for (const block of changedBlocks(oldLines, freshLines)) {
    const last = groups.at(-1);
    if (last && block.old.start - last.at(-1)!.old.end <= 2 * CONTEXT) last.push(block);
    else groups.push([block]);
  }
  const marked = (mark: string, lines: string[], start: number, end: number): string =>
    lines
      .slice(start, end)
      .map((line) => mark + (line.endsWith('\n') ? line : `${line}\n\\ No newline at end of file\n`))
      .join('');

  return groups
    .map((blocks) => {
      const [first, last] = [blocks[0]!, blocks.at(-1)!];
      const [above, below] = [Math.min(CONTEXT, first.old.start), Math.min(CONTEXT, oldLines.length - last.old.end)];
      const span = (side: keyof LineBlock): string => {
        const [start, count] = [first[side].start - above, last[side].end - first[side].start + above + below];
        return `${count === 0 ? start : start + 1},${count}`;
      };
      const body = blocks.map(
        ({ old: removed, fresh: added }, index) =>
          marked(' ', oldLines, blocks[index - 1]?.old.end ?? removed.start - above, removed.start) +
          marked('-', oldLines, removed.start, removed.end) +
          marked('+', freshLines, added.start, added.end),
      );
      return `@@ -${span('old')} +${span('fresh')} @@\n${body.join('')}${marked(' ', oldLines, last.old.end, last.old.end + below)}`;
    })
    .join('');
}

export function toFileChange(cwd: string, output: ChangedFile): FileChange {
  const { original, text } = output;
  const path = relative(cwd, output.path);
  const { name, bom } = encodingOf(output);
  const withMark = (content: string | undefined): string =>
    content === undefined ? '' : (bom && name === 'utf8' ? BOM : '') + content;
  return {
    path,
    status: !original ? 'created' : text === undefined ? 'deleted' : 'modified',
    diff: diffHeader(path, output) + hunks(withMark(original?.text), withMark(text)),
  };
}
