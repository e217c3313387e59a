import { changedBlocks, linesOf, type LineBlock } from '../../core/changes/line-diff.js';
import { relative } from '../../core/paths.js';
import type { FileChange } from '../contract/report.js';
import { encodingOf, type ChangedFile } from '../files/changed-file.js';
import { BOM } from '../files/encoding.js';

const CONTEXT = 3;

/** A path as git writes it in a header. */
export function headerPath(path: string): string {
  const escapes: Record<string, string> = { '"': '\\"', '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' };
  const escaped = path.replace(/["\\\t\n\r]/g, (char) => escapes[char]!);
  return escaped === path ? path : `"${escaped}"`;
}

/** The paths are relative to `folder`. */
export function diffHeader(folder: string, { path, from = path, original, text }: ChangedFile): string {
  const name = (side: string, file: string): string =>
    headerPath(`${side}/${relative(folder, file)}`) + (relative(folder, file).includes(' ') ? '\t' : '');
  return `--- ${original ? name('a', from) : '/dev/null'}\n+++ ${text === undefined ? '/dev/null' : name('b', path)}\n`;
}

export function gitHeader(folder: string, { path, from = path, original, text }: ChangedFile): string {
  const [old, fresh] = [relative(folder, from), relative(folder, path)];
  const mode = !original ? 'new file mode 100644\n' : text === undefined ? 'deleted file mode 100644\n' : '';
  const rename = from === path ? '' : `rename from ${headerPath(old)}\nrename to ${headerPath(fresh)}\n`;
  return `diff --git ${headerPath(`a/${old}`)} ${headerPath(`b/${fresh}`)}\n${mode}${rename}`;
}

export const isOnlyMoved = ({ from, original, text }: ChangedFile): boolean => !!from && text === original!.text;

/** The empty line keeps git from reading the next file's header as part of this one. */
export const bareRename = (folder: string, output: ChangedFile): string => `${gitHeader(folder, output)}\n`;

export function hunks(old: string, fresh: string, context = CONTEXT): string {
  const [oldLines, freshLines] = [linesOf(old), linesOf(fresh)];
  const groups: LineBlock[][] = [];
  for (const block of changedBlocks(oldLines, freshLines)) {
    const last = groups.at(-1);
    if (last && block.old.start - last.at(-1)!.old.end <= 2 * context) last.push(block);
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
      const [above, below] = [Math.min(context, first.old.start), Math.min(context, oldLines.length - last.old.end)];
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

/** A move is a file that is deleted and one that is created, which has the diff. */
export function toFileChanges(cwd: string, output: ChangedFile): FileChange[] {
  const { from, original, text } = output;
  const path = relative(cwd, output.path);
  const { name, bom } = encodingOf(output);
  const withMark = (content: string | undefined): string =>
    content === undefined ? '' : (bom && name === 'utf8' ? BOM : '') + content;
  const edits = (): string => diffHeader(cwd, output) + hunks(withMark(original?.text), withMark(text));
  if (!from)
    return [{ path, status: !original ? 'created' : text === undefined ? 'deleted' : 'modified', diff: edits() }];
  const diff = isOnlyMoved(output) ? bareRename(cwd, output) : gitHeader(cwd, output) + edits();
  return [
    { path: relative(cwd, from), status: 'deleted', diff: '', movedTo: path },
    { path, status: 'created', diff, movedFrom: relative(cwd, from) },
  ];
}
