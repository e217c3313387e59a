import type { Change } from '../../core/changes/change.js';
import { byText, relative } from '../../core/paths.js';
import type { Workspace } from '../../core/workspace/workspace.js';
import type { Shape } from '../contract/report.js';
import type { ProposedChanges } from '../transform/proposal.js';
import { exampleOf } from './example.js';
import { groupsOf } from './grouping.js';
import { occurrencesOf, type Occurrence } from './occurrences.js';

export interface ShapeOfChanges {
  shape: Shape;
  /** For each of its places, the change that the edit is a part of. */
  changes: Change[];
}

export const rarestFirst = (a: Shape, b: Shape): number =>
  a.count - b.count || byText(a.places[0]!.path, b.places[0]!.path) || a.places[0]!.line - b.places[0]!.line;

/** The best example is short, and has its lines to itself. */
const effortOf = ({ isAlone, start, end, column }: Occurrence): number =>
  (isAlone ? 0 : 1e9) + Math.floor((end - start + column) / 80);

/** Groups a codemod's edits by what they do. The workspace has to be as it was before them. */
export function shapesOf(
  proposal: ProposedChanges,
  codemod: string,
  workspace: Pick<Workspace, 'cwd' | 'read'>,
): ShapeOfChanges[] {
  const { cwd } = workspace;
  return groupsOf(occurrencesOf(proposal, workspace).sort((a, b) => byText(a.path, b.path)))
    .map(({ traits, members }) => {
      const shown = members.reduce((best, each) => (effortOf(each) < effortOf(best) ? each : best));
      const after = proposal.texts.get(shown.movedTo ?? shown.path);
      const example = exampleOf(shown, cwd, workspace.read(shown.path), after);
      const all = [shown, ...members.filter((each) => each !== shown)];
      const places = all.map(({ path, line, column }) => ({ path: relative(cwd, path), line, column }));
      return {
        shape: { codemod, count: all.length, traits, example, places },
        changes: all.map(({ change }) => change),
      };
    })
    .sort((a, b) => rarestFirst(a.shape, b.shape));
}
