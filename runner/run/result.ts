import type { Note } from '../../core/changes/change.js';
import type { Baseline } from '../baseline/baseline.js';
import { toFindings } from '../contract/findings.js';
import { inReportOrder, type Report } from '../contract/report.js';
import { toFileChanges } from '../diff/diff.js';
import type { RunResult } from '../diff/run-result.js';
import type { ChangedFile } from '../files/changed-file.js';
import { errorOf, type SaveFailure } from '../save/replace.js';
import { rarestFirst } from '../shapes/shapes.js';
import type { Outcome } from './in-turn.js';
import type { Parts } from './set-up.js';

interface Ending {
  /** The codemod that the run's own findings stand under. */
  name: string;
  proposals: readonly Outcome[];
  /** What a baseline has left of their findings. */
  known: ReturnType<Baseline['apply']> | undefined;
  outputs: ChangedFile[];
  failure: SaveFailure | undefined;
  notes: readonly Note[];
  isDry: boolean;
}

export async function resultOf(
  outcome: Ending,
  { workspace, formatter, verifier, commandVerifier, withLessMemory, steps }: Parts,
): Promise<RunResult> {
  const { proposals, known, failure } = outcome;
  const outputs = failure ? [] : outcome.outputs;
  const verification = verifier?.summary(outputs);
  const verifiedWith = commandVerifier?.summary();
  const notes = [
    ...outcome.notes,
    ...formatter.notesOn(outcome.outputs),
    ...workspace
      .warnings()
      .filter(({ path, code }) => !outcome.notes.some((note) => note.path === path && note.code === code)),
  ];
  const findings = (known ? [known] : proposals).flatMap((each) => each.findings);
  const shapes = outputs.length > 0 ? proposals.flatMap((each) => each.shapes ?? []).sort(rarestFirst) : [];
  const report: Report = {
    version: 1,
    written: !outcome.isDry && outputs.length > 0,
    files: await withLessMemory(async () => outputs.flatMap((output) => toFileChanges(workspace.cwd, output))),
    findings: inReportOrder([...toFindings(outcome.name, notes, workspace), ...findings]),
    errors: [...proposals.flatMap(({ errors }) => errors), ...(failure ? [errorOf(failure, workspace.cwd)] : [])],
    stats: {
      scanned: new Set(proposals.flatMap(({ scanned }) => scanned)).size,
      parsed: workspace.parsed.size,
      changed: outputs.length,
    },
    ...(outputs.length > 0 && { conversions: proposals.reduce((sum, { conversions }) => sum + conversions, 0) }),
    ...(steps.survey && { shapes }),
    ...(verification && { verification }),
    ...(verifiedWith && { verifiedWith }),
    ...(known && { baseline: known.summary }),
  };
  return { report, outputs, excerpts: new Map(proposals.flatMap(({ excerpts = [] }) => excerpts)) };
}
