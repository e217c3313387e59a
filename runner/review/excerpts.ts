// The code at each finding, taken while the files are as its codemod saw them.
import { placeOf, type Change } from '../../core/changes/change.js';
import { render } from '../../core/edits/render.js';
import { groupedBy } from '../../core/memo.js';
import { absolute } from '../../core/paths.js';
import { positionFinder } from '../../core/workspace/workspace.js';
import { hunks } from '../diff/diff.js';
import { excerptKey, type Excerpt } from '../diff/run-result.js';
import type { DiskWorkspace } from '../files/disk-workspace.js';
import { shortened } from '../shapes/example.js';
import type { ProposedChanges } from '../transform/proposal.js';

const LINES_AROUND = 2;
/** A minified line would fill the page. */
const WIDTH = 240;

/** `offered` are the changes that went into verification. For one that it held back, the excerpt is what it would do. */
export function excerptsOf(
  { findings, changes }: ProposedChanges,
  offered: readonly Change[],
  workspace: DiskWorkspace,
): [key: string, excerpt: Excerpt][] {
  const [landed, positionOf] = [new Set(changes), positionFinder(workspace)];
  const held = new Map<string, Change>();
  for (const change of offered.filter((each) => !landed.has(each))) {
    const first = change.operations.find((operation) => 'edit' in operation);
    const position = first && positionOf(placeOf(first));
    if (position) held.set(`${first.path}:${position.line}:${position.column}`, change);
  }

  return [...groupedBy(findings, ({ path }) => absolute(workspace.cwd, path))].flatMap(([path, own]) => {
    const text = workspace.isFile(path) && !workspace.whyUnparsable(path) ? workspace.read(path) : undefined;
    if (text === undefined) return [];
    const lines = text.split(/\r\n|[\n\r\u2028\u2029]/);
    return own.map((finding): [string, Excerpt] => {
      const { line, column, severity } = finding;
      const change = severity === 'error' ? held.get(`${path}:${line}:${column}`) : undefined;
      const edits = change?.operations.flatMap((each) => (each.path === path && 'edit' in each ? each.edit : []));
      if (edits) return [excerptKey(finding), { diff: shortened(hunks(text, render(text, edits).text, LINES_AROUND)) }];
      const first = Math.max(1, line - LINES_AROUND);
      const from = column > WIDTH ? column - WIDTH / 2 : 0;
      const clipped = (each: string): string =>
        (from > 0 ? '…' : '') + each.slice(from, from + WIDTH) + (each.length > from + WIDTH ? '…' : '');
      return [excerptKey(finding), { first, lines: lines.slice(first - 1, line + LINES_AROUND).map(clipped) }];
    });
  });
}
