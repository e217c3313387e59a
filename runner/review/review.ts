import { applyChanges } from '../../core/changes/apply.js';
import type { Change } from '../../core/changes/change.js';
import type { FileChange } from '../contract/report.js';
import { toFileChanges } from '../diff/diff.js';
import type { DiskWorkspace } from '../files/disk-workspace.js';
import { withOnlyChanges, type ProposedChanges } from '../transform/proposal.js';

export interface Question {
  title: string;
  files: FileChange[];
  number: number;
  total: number;
}

/** `all` accepts this change and all that follow, and `quit` rejects them. */
export type Answer = 'yes' | 'no' | 'all' | 'quit';
export type Ask = (question: Question) => Promise<Answer>;

/** Gives a function that puts each change of a proposal to `ask`. `all` and `quit` hold for later codemods too. */
export function reviewer(
  ask: Ask,
  workspace: DiskWorkspace,
): (proposal: ProposedChanges, codemod: string) => Promise<ProposedChanges> {
  let answer: Answer | undefined;
  return async (proposal, codemod) => {
    const { changes, companions } = proposal;
    const accepted: Change[] = [];
    for (const [index, change] of changes.entries()) {
      if (answer !== 'all' && answer !== 'quit') {
        const { texts } = applyChanges({ changes: [change], companions }, workspace);
        const files = workspace.stepsTo(texts).map((step) => toFileChanges(workspace.cwd, step).at(-1)!);
        answer = await ask({ title: change.title ?? codemod, files, number: index + 1, total: changes.length });
      }
      if (answer === 'yes' || answer === 'all') accepted.push(change);
    }
    return withOnlyChanges(proposal, accepted, codemod, workspace);
  };
}
