import { holdingBack, placeOf, type Change, type Note } from '../../core/changes/change.js';
import type { Reason } from '../../core/errors.js';
import type { Place } from '../../core/workspace/workspace.js';
import { toFindings } from '../contract/findings.js';
import type { DiskWorkspace } from '../files/disk-workspace.js';
import { withOnlyChanges, type ProposedChanges } from '../transform/proposal.js';

export const placeOfChange = ({ operations }: Change): Place =>
  placeOf(operations.find((operation) => 'edit' in operation) ?? operations[0]!);

export function heldBackNote(change: Change, reason: Reason, details: Note['details']): Note {
  return { ...placeOfChange(change), ...holdingBack(change, reason), severity: 'error', details };
}

/** The proposal without some changes, and with a finding for each. */
export function withoutHeld(
  proposal: ProposedChanges,
  held: ReadonlyMap<Change, Note>,
  codemod: string,
  workspace: DiskWorkspace,
): ProposedChanges {
  if (held.size === 0) return proposal;
  const kept = proposal.changes.filter((change) => !held.has(change));
  const rest = withOnlyChanges(proposal, kept, codemod, workspace);
  return { ...rest, findings: [...rest.findings, ...toFindings(codemod, [...held.values()], workspace)] };
}
