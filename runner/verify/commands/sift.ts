// A command says only yes or no, and takes long. So changes are let in by groups, and a group that fails is split.
import type { Change } from '../../../core/changes/change.js';
import type { Failure } from './shell.js';

export interface Bench {
  /** Runs the commands with only these changes. */
  attempt(changes: readonly Change[]): Promise<Failure | undefined>;
  hasRunsLeft(): boolean;
  /** Those of the changes that a failure points to, by each of several ways, the surest first. */
  suspectsIn(failure: Failure, changes: readonly Change[]): Iterable<readonly Change[]>;
}

export interface Verdict {
  failure: Failure;
  /** The change that it fails with, where it passes alone. */
  partner?: Change;
  /** The runs were used up, and it is only one of a group that failed. */
  isUnproven?: boolean;
}

/** Gives the changes to hold back. The others have passed together. `failure` is what all of them give. */
export async function sift(changes: readonly Change[], failure: Failure, bench: Bench): Promise<Map<Change, Verdict>> {
  const held = new Map<Change, Verdict>();
  const passed = new Set<Change>();
  const attempt = (...groups: Iterable<Change>[]): Promise<Failure | undefined> => {
    const included = new Set(groups.flatMap((group) => [...group]));
    return bench.attempt(changes.filter((change) => included.has(change)));
  };

  const admit = async (group: readonly Change[], last: Failure, isKnownToFail: boolean): Promise<void> => {
    if (!isKnownToFail && !bench.hasRunsLeft()) {
      for (const change of group) held.set(change, { failure: last, isUnproven: true });
      return;
    }
    const failed = isKnownToFail ? last : await attempt(passed, group);
    if (!failed) return group.forEach((change) => passed.add(change));
    if (group.length === 1) return convict(group[0]!, failed);
    const [likelyGood, likelyBad] = split(group, bench.suspectsIn(failed, group));
    const before = held.size;
    await admit(likelyGood, failed, false);
    await admit(likelyBad, failed, held.size === before);
  };

  const convict = async (change: Change, failed: Failure): Promise<void> => {
    const alone = passed.size > 0 && bench.hasRunsLeft() ? await attempt([change]) : failed;
    held.set(change, { failure: alone ?? failed });
    if (alone) return;
    const others = changes.filter((other) => passed.has(other));
    let [harmless, harmful] = [0, others.length];
    while (harmful - harmless > 1) {
      if (!bench.hasRunsLeft()) return;
      const middle = (harmless + harmful) >> 1;
      if (await attempt(others.slice(0, middle), [change])) harmful = middle;
      else harmless = middle;
    }
    const partner = others[harmful - 1]!;
    held.set(change, { failure: failed, partner });
    // Neither is more to blame, so both go, unless the rest needs the one that it passed with.
    if (!bench.hasRunsLeft() || (await attempt(others.filter((other) => other !== partner)))) return;
    passed.delete(partner);
    held.set(partner, { failure: failed, partner: change });
  };

  await admit(changes, failure, true);
  return held;
}

function split(group: readonly Change[], leads: Iterable<readonly Change[]>): [readonly Change[], readonly Change[]] {
  for (const suspects of leads) {
    if (suspects.length === group.length) break;
    const isSuspect = new Set(suspects);
    if (suspects.length > 0) return [group.filter((change) => !isSuspect.has(change)), suspects];
  }
  // Changes to one file tend to stand or fall together, so files are kept whole while there are several.
  const fileOf = (index: number): string | undefined => group[index]!.operations[0]?.path;
  const borders = [...group.keys()].filter((index) => index > 0 && fileOf(index) !== fileOf(index - 1));
  const middle = borders[borders.length >> 1] ?? group.length >> 1;
  return [group.slice(0, middle), group.slice(middle)];
}
