import type { Shape } from '../contract/report.js';
import type { Excerpt } from '../diff/run-result.js';
import type { DiskWorkspace } from '../files/disk-workspace.js';
import type { CodemodWithOptions } from '../load/load.js';
import type { ProposedChanges } from '../transform/proposal.js';
import { throughAll, type Gate } from '../verify/gate.js';

export interface Steps {
  /** `mayDropChanges` says that a later step may take only some of the changes. */
  transform(codemod: CodemodWithOptions, mayDropChanges: boolean): Promise<ProposedChanges>;
  /** Whether the run ends with a codemod's errors. */
  isFatal(proposal: ProposedChanges): boolean;
  review: ((proposal: ProposedChanges, codemod: string) => Promise<ProposedChanges>) | undefined;
  gates: readonly Gate[];
  /** Looks at what has passed the gates, of what was `offered` to them, before it is laid over the workspace. */
  survey: ((passed: ProposedChanges, offered: ProposedChanges, codemod: string) => Survey) | undefined;
}

interface Survey {
  shapes: Shape[];
  excerpts: [key: string, excerpt: Excerpt][];
}

/** What is left of a codemod's turn, once its texts are in the workspace. */
export type Outcome = ProposedChanges & Partial<Survey>;

/**
 * Takes each codemod through the steps, and leaves the result in the workspace. One codemod may repair what the one
 * before breaks, so several get the chance to pass a gate together, and run again one by one only if they do not.
 */
export async function inTurn(
  codemods: readonly CodemodWithOptions[],
  workspace: DiskWorkspace,
  steps: Steps,
): Promise<Outcome[]> {
  const { gates } = steps;
  if (codemods.length === 1 || steps.review) return oneByOne(codemods, workspace, steps);
  for (let inForce = 0; ;) {
    const proposals = await oneByOne(codemods, workspace, { ...steps, gates: gates.slice(0, inForce) });
    if (proposals.some((each) => steps.isFatal(each))) return proposals;
    while (inForce < gates.length && (await gates[inForce]!.passesWhole())) inForce++;
    if (inForce++ === gates.length) return proposals;
    workspace.reset();
  }
}

async function oneByOne(
  codemods: readonly CodemodWithOptions[],
  workspace: DiskWorkspace,
  steps: Steps,
): Promise<Outcome[]> {
  const proposals: Outcome[] = [];
  for (const each of codemods) {
    const { name } = each.codemod;
    const proposed = await steps.transform(each, !!steps.review || !!steps.survey || steps.gates.length > 0);
    if (steps.isFatal(proposed)) return [...proposals, proposed];
    const accepted = (await steps.review?.(proposed, name)) ?? proposed;
    const verified = await throughAll(steps.gates, accepted, name);
    const survey = steps.survey?.(verified, accepted, name);
    workspace.commit(verified.results ?? verified.texts);
    proposals.push({ ...verified, ...survey, changes: [], companions: [] });
  }
  return proposals;
}
