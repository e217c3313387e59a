import type { Change } from '../../core/changes/change.js';
import type { TypeProblem } from './program.js';
import { byBits, fileByFile, firstToCause, keyOf, type Check } from './trials.js';

export interface Evidence {
  /** The new problems that these changes cause together, in the files of `about` at least. */
  check(changes: readonly Change[], about: readonly TypeProblem[]): Promise<TypeProblem[]>;
  /** The changes that edit the code with the problem, and then those further and further behind it in its file. */
  at(problem: TypeProblem): Iterable<readonly Change[]>;
  /** The changes to its file. */
  beside(problem: TypeProblem): readonly Change[];
  /** The changes to the files that its file imports. */
  behind(problem: TypeProblem): readonly Change[];
  /** Those of `others` that the code with the problem may take its types from. */
  feeding(problem: TypeProblem, others: readonly Change[]): readonly Change[];
}

/** What a change is held for. It is unproven where the checks ran out, and the change is only near the problem. */
export type Charge = TypeProblem & { isUnproven?: boolean };

/** A problem with no more suspects than this has them all held at once. The retrial tells them apart. */
const FEW = 4;
/** After this many checks, whatever is near a problem is held back. */
const PATIENCE = 100;

/** Ways to find a problem's cause, cheapest first. A problem that outlives one gets the next. */
const METHODS = ['position', 'neighbours', 'last in file', 'file by file', 'everything', 'bisection'] as const;

/**
 * Finds the changes to hold back, each with a problem that it causes. The others leave the files of
 * these problems clean.
 * All problems are worked on at once, so the number of checks grows with the logarithm of the number of changes.
 */
export async function findCulprits(
  changes: readonly Change[],
  problems: TypeProblem[],
  evidence: Evidence,
  earlier: { held: ReadonlyMap<Change, Charge>; checks: number } = { held: new Map(), checks: 0 },
): Promise<Map<Change, Charge>> {
  const search = new Search(changes, evidence);
  search.checks = earlier.checks;
  const open = new Set(changes.filter((change) => !earlier.held.has(change)));
  const found = await search.among(open, [], { known: problems });
  const held = new Map([...earlier.held, ...found]);

  // A change can be caught at a problem that another one caused, so it is tried again with fewer of the others.
  // Among many, that is done only for those whose problem another may have had a part in.
  const all = changes.filter((change) => held.has(change));
  const isInDoubt = (change: Change): boolean => {
    const isRival = (other: Change): boolean => other !== change && (found.has(change) || found.has(other));
    const rivals = all.filter(isRival);
    if (all.length <= 2 * FEW) return rivals.length > 0;
    const charge = held.get(change)!;
    const isAlsoCharged = (other: Change): boolean => keyOf(held.get(other)!) === keyOf(charge);
    return evidence.feeding(charge, rivals).length > 0 || rivals.some(isAlsoCharged);
  };
  const suspects = all.filter(isInDoubt);
  const rounds = suspects.length <= 2 * FEW ? suspects.length : FEW;
  for (let round = 0; round < rounds && search.checks < PATIENCE; round++) {
    const retried = new Set(suspects.filter((_, index) => index % rounds === round));
    const passed = changes.filter((change) => !held.has(change));
    const still = await search.among(retried, passed, { suspicions: held });
    for (const change of retried) {
      if (still.has(change)) held.set(change, still.get(change)!);
      else held.delete(change);
    }
  }
  return held;
}

interface Leads {
  /** The problems that all the candidates cause. */
  known?: TypeProblem[];
  /** What each was held for before. */
  suspicions?: ReadonlyMap<Change, TypeProblem>;
}

class Search {
  checks = 0;
  readonly #order: readonly Change[];
  readonly #evidence: Evidence;

  constructor(order: readonly Change[], evidence: Evidence) {
    this.#order = order;
    this.#evidence = evidence;
  }

  /** Takes changes out of `open` until the rest passes on top of `passed`. */
  async among(
    candidates: ReadonlySet<Change>,
    passed: readonly Change[],
    { known, suspicions }: Leads,
  ): Promise<Map<Change, Charge>> {
    const open = new Set(candidates);
    const held = new Map<Change, Charge>();
    const guesses = new Set<Change>();
    const tried = new Map<string, number>();
    const base = new Set(passed);
    let earlier = [...(suspicions ?? [])].filter(([change]) => open.has(change));
    const check = (about: readonly TypeProblem[], isIn: (change: Change) => boolean = () => true) => {
      this.checks++;
      const changes = this.#order.filter((change) => base.has(change) || (open.has(change) && isIn(change)));
      return this.#evidence.check(changes, about);
    };

    // A file that has come out clean is left to the caller's last check.
    let problems = known ?? (await check(earlier.map(([, problem]) => problem)));
    for (; problems.length > 0; problems = open.size > 0 ? await check(problems) : []) {
      // A guess was wrong if its problem is still there.
      const present = new Set(problems.map(keyOf));
      for (const change of guesses) {
        const charge = held.get(change)!;
        if (!present.has(keyOf(charge))) continue;
        guesses.delete(change);
        if (this.checks >= PATIENCE) {
          held.set(change, { ...charge, isUnproven: true });
        } else {
          held.delete(change);
          open.add(change);
        }
      }
      let blamed = earlier.filter(([, problem]) => present.has(keyOf(problem)));
      earlier = [];
      let method: (typeof METHODS)[number] = 'position';
      while (blamed.length === 0) {
        const step = problems.reduce(
          (least, problem) => Math.min(least, tried.get(keyOf(problem)) ?? 0),
          METHODS.length - 1,
        );
        const due = problems.filter(
          (problem) => (tried.get(keyOf(problem)) ?? 0) <= step || step === METHODS.length - 1,
        );
        for (const problem of due) tried.set(keyOf(problem), step + 1);
        method = METHODS[step]!;
        blamed =
          this.checks < PATIENCE
            ? await this.#blame(method, due, open, (isIn) => check(due, isIn))
            : this.#allNear(problems, open);
      }
      for (const [change, problem] of blamed) {
        if (!open.delete(change)) continue;
        held.set(change, problem);
        if (method !== 'bisection') guesses.add(change);
      }
    }
    return held;
  }

  async #blame(
    method: (typeof METHODS)[number],
    problems: readonly TypeProblem[],
    open: ReadonlySet<Change>,
    check: Check,
  ): Promise<[Change, TypeProblem][]> {
    const all = this.#order.filter((change) => open.has(change));
    const blaming = (suspectsOf: (problem: TypeProblem) => readonly Change[]): [Change, TypeProblem][] =>
      problems.flatMap((problem) => suspectsOf(problem).map((change): [Change, TypeProblem] => [change, problem]));
    const stillOpen = (changes: readonly Change[]): Change[] => changes.filter((change) => open.has(change));
    if (all.length === 1) return [[all[0]!, problems[0]!]];

    switch (method) {
      case 'position':
        return blaming((problem) => {
          for (const nearby of this.#evidence.at(problem)) {
            const suspects = stillOpen(nearby);
            if (suspects.length > 0) return suspects.length <= FEW ? suspects : [];
          }
          return [];
        });
      case 'neighbours': {
        const near = new Map(problems.map((problem) => [problem, this.#near(problem, open)]));
        const sole = blaming((problem) => (near.get(problem)!.length === 1 ? near.get(problem)! : []));
        const unclear = problems.filter((problem) => near.get(problem)!.length > 1);
        return [
          ...sole,
          ...(await byBits([...new Set(unclear.flatMap((problem) => near.get(problem)!))], unclear, check)),
        ];
      }
      // An import that is left unused takes all of its file's changes to cause, and any one of them to prevent.
      case 'last in file':
        return blaming((problem) => stillOpen(this.#evidence.beside(problem)).slice(-1));
      case 'file by file':
        return fileByFile(
          problems,
          (problem) => stillOpen(this.#evidence.beside(problem)),
          check,
          () => this.checks < PATIENCE,
        );
      case 'everything':
        return problems.length > 1 ? byBits(all, problems, check) : [];
      case 'bisection':
        return [[await firstToCause(problems[0]!, all, check), problems[0]!]];
    }
  }

  #near(problem: TypeProblem, open: ReadonlySet<Change>): Change[] {
    return [...new Set([...this.#evidence.beside(problem), ...this.#evidence.behind(problem)])].filter((change) =>
      open.has(change),
    );
  }

  #allNear(problems: readonly TypeProblem[], open: ReadonlySet<Change>): [Change, Charge][] {
    const charging = (changes: readonly Change[], problem: TypeProblem): [Change, Charge][] =>
      changes.map((change) => [change, { ...problem, isUnproven: true }]);
    const near = problems.flatMap((problem) => {
      const beside = this.#evidence.beside(problem).filter((change) => open.has(change));
      return charging(beside.length > 0 ? beside : this.#near(problem, open), problem);
    });
    return near.length > 0 ? near : charging([...open], problems[0]!);
  }
}
