import { applyChanges } from '../../core/changes/apply.js';
import type { Change, RequestedChanges } from '../../core/changes/change.js';
import { toFindings } from '../contract/findings.js';
import type { Finding, RunError } from '../contract/report.js';
import type { DiskWorkspace } from '../files/disk-workspace.js';
import type { PendingText } from '../files/packed.js';

/** What a codemod made of some files, as plain data. Nothing of it is in the workspace yet. */
export interface ProposedChanges {
  /** The changes that can be applied together. */
  changes: Change[];
  /** Their number, which outlives them. */
  conversions: number;
  companions: RequestedChanges['companions'];
  /** What they give. */
  texts: Map<string, string | undefined>;
  /** In the place of `changes` and `texts`, where nothing will sift them. In a long run they stay packed. */
  results?: ReadonlyMap<string, PendingText>;
  findings: Finding[];
  errors: RunError[];
  scanned: string[];
  /** After a mistake that every further file would only repeat. */
  isStopped: boolean;
  /** Whether one file's turn changed another, which ts-morph's own mutations can. */
  spansFiles: boolean;
}

export const emptyProposal = (): ProposedChanges => ({
  changes: [],
  conversions: 0,
  companions: [],
  texts: new Map(),
  findings: [],
  errors: [],
  scanned: [],
  isStopped: false,
  spansFiles: false,
});

/** The proposal with only some of its changes. */
export function withOnlyChanges(
  proposal: ProposedChanges,
  changes: ProposedChanges['changes'],
  codemod: string,
  workspace: DiskWorkspace,
): ProposedChanges {
  const { texts, notes, landed } = applyChanges({ changes, companions: proposal.companions }, workspace);
  const stays = new Set(landed.map(({ warnings }) => warnings));
  const idle = proposal.changes.flatMap(({ warnings }) => (stays.has(warnings) ? [] : (warnings ?? [])));
  // A warning is about an edit that is made.
  const withdrawn = new Set(toFindings(codemod, idle, workspace).map((finding) => JSON.stringify(finding)));
  const findings = proposal.findings.filter(
    (finding) => withdrawn.size === 0 || !withdrawn.has(JSON.stringify(finding)),
  );
  return {
    ...proposal,
    changes: landed,
    conversions: landed.length,
    texts,
    findings: [...findings, ...toFindings(codemod, notes, workspace)],
  };
}
