// Ways to learn which changes cause a problem, by checking some of them without the others.
import type { Change } from '../../core/changes/change.js';
import { getOrCreate } from '../../core/memo.js';
import type { TypeProblem } from './program.js';

export type Check = (isIn: (change: Change) => boolean) => Promise<TypeProblem[]>;

export const keyOf = ({ path, start, code }: TypeProblem): string => `${code} ${start} ${path}`;

/** Numbers the suspects, and checks those that have each bit set. The checks in which a problem shows spell its cause. */
export async function byBits(
  suspects: readonly Change[],
  problems: readonly TypeProblem[],
  check: Check,
): Promise<[Change, TypeProblem][]> {
  const numbers = new Map(suspects.map((change, index) => [change, index + 1]));
  const spelled = new Map<string, number>();
  for (let bit = 1; bit <= suspects.length; bit *= 2) {
    const present = await check((change) => ((numbers.get(change) ?? bit) & bit) !== 0);
    for (const key of new Set(present.map(keyOf))) spelled.set(key, (spelled.get(key) ?? 0) + bit);
  }
  return problems.flatMap((problem): [Change, TypeProblem][] => {
    const cause = suspects[(spelled.get(keyOf(problem)) ?? 0) - 1];
    return cause ? [[cause, problem]] : [];
  });
}

export async function firstToCause(problem: TypeProblem, changes: readonly Change[], check: Check): Promise<Change> {
  let [harmless, harmful] = [0, changes.length];
  while (harmful - harmless > 1) {
    const middle = (harmless + harmful) >> 1;
    const included = new Set(changes.slice(0, middle));
    if ((await check((change) => included.has(change))).some((each) => keyOf(each) === keyOf(problem)))
      harmful = middle;
    else harmless = middle;
  }
  return changes[harmful - 1]!;
}

interface Queue {
  waiting: Change[];
  /** How many are let in at the next check. */
  batch: number;
  codes: Set<number>;
}

/**
 * Takes out the changes to the problems' files, and lets them in again in batches, in all files at once. This finds
 * every cause where each of several is enough, as with the users of a bad import.
 */
export async function fileByFile(
  problems: readonly TypeProblem[],
  suspectsOf: (problem: TypeProblem) => readonly Change[],
  check: Check,
  mayGoOn: () => boolean,
): Promise<[Change, TypeProblem][]> {
  const out = new Set(problems.flatMap(suspectsOf));
  if (out.size === 0) return [];
  const unrelated = new Set((await check((change) => !out.has(change))).map(keyOf));
  const unqueued = new Set(out);
  const queues = new Map<string, Queue>();
  for (const problem of problems.filter((each) => !unrelated.has(keyOf(each)))) {
    getOrCreate(queues, problem.path, () => {
      const waiting = suspectsOf(problem).filter((change) => unqueued.delete(change));
      return { waiting, batch: Math.ceil(waiting.length / 2), codes: new Set<number>() };
    }).codes.add(problem.code);
  }

  const blamed: [Change, TypeProblem][] = [];
  const busy = (): [string, Queue][] => [...queues].filter(([, { waiting }]) => waiting.length > 0);
  while (busy().length > 0 && mayGoOn()) {
    const trying = new Set(busy().flatMap(([, { waiting, batch }]) => waiting.slice(0, batch)));
    const found = await check((change) => trying.has(change) || !out.has(change));
    // A problem in new text has no exact place in the old, so it is known by its file and its code.
    const caused = found.filter((each) => queues.get(each.path)?.codes.has(each.code) && !unrelated.has(keyOf(each)));
    const byPath = new Map(caused.map((each) => [each.path, each]));
    for (const [path, queue] of busy()) {
      const [problem, tried] = [byPath.get(path), Math.min(queue.batch, queue.waiting.length)];
      if (!problem) for (const change of queue.waiting.splice(0, tried)) out.delete(change);
      else if (tried === 1) blamed.push([queue.waiting.shift()!, problem]);
      queue.batch = problem ? Math.ceil(tried / 2) : 2 * tried;
    }
  }
  return blamed;
}
