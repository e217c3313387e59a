import type { ProposedChanges } from '../transform/proposal.js';

/** Something that changes have to pass before they are saved. */
export interface Gate {
  /** Whether all that the workspace holds passes. */
  passesWhole(): Promise<boolean>;
  /** Gives the very same proposal if all of it passes, and else one with what does. */
  verified(proposal: ProposedChanges, codemod: string): Promise<ProposedChanges>;
}

/** What one gate holds back may be needed to pass another, so the rest goes round until it has passed all. */
export async function throughAll(
  gates: readonly Gate[],
  given: ProposedChanges,
  codemod: string,
): Promise<ProposedChanges> {
  let proposal = given;
  for (let turn = 0, passed = 0; passed < gates.length; turn++) {
    const rest = await gates[turn % gates.length]!.verified(proposal, codemod);
    passed = rest === proposal ? passed + 1 : 1;
    proposal = rest;
  }
  return proposal;
}
