import type { ts } from '../compiler/index.js';
import { unlessTooDeep } from '../compiler/parse.js';
import type { ImportRequest } from '../imports/bindings.js';
import { getOrCreate } from '../memo.js';
import { describer, type Workspace } from '../workspace/workspace.js';
import { type Attempt, attemptFile, type Problem, tooDeep } from './attempt.js';
import {
  type Change,
  holdingBack,
  movesIn,
  type Note,
  type Operation,
  placeOf,
  type RequestedChanges,
} from './change.js';
import { stepsByFile, withoutConflicts, type Step } from './conflicts.js';

export interface Applied {
  /** The new text of each file that differs, or undefined for one that is deleted. */
  texts: Map<string, string | undefined>;
  landed: Change[];
  notes: Note[];
}

/** Finding the culprits among many bad edits takes a parse each, so at some point the rest is held back too. */
const MAX_ATTEMPTS_PER_FILE = 200;

/** For applying many subsets of one plan: a file whose changes are the same as the last time is not edited again. */
export class ApplyMemory {
  readonly #last = new Map<string, { steps: readonly Step[]; attempt: Attempt }>();

  recall(path: string, steps: readonly Step[], compute: () => Attempt): Attempt {
    const last = this.#last.get(path);
    const isSame =
      last?.steps.length === steps.length &&
      steps.every(({ operation }, index) => operation === last.steps[index]!.operation);
    if (!isSame) this.#last.set(path, { steps, attempt: compute() });
    return this.#last.get(path)!.attempt;
  }
}

interface Shortcuts {
  memory?: ApplyMemory;
  /** A file's tree before the changes, where one is at hand. */
  treeOf?: (path: string) => ts.SourceFile | undefined;
}

/** Turns changes into texts. A change that conflicts, breaks the syntax or cannot be saved is left out whole. */
export function applyChanges(
  { changes, companions }: Pick<RequestedChanges, 'changes' | 'companions'>,
  workspace: Workspace,
  { memory, treeOf }: Shortcuts = {},
): Applied {
  const { accepted, notes } = withoutConflicts(changes, describer(workspace));
  const byFile = stepsByFile(accepted);
  const extras = new Map<string, ImportRequest[]>();
  for (const companion of companions) getOrCreate(extras, companion.path, () => []).push(companion.import);

  const held = new Set<Change>();
  const results = new Map<string, Attempt & { notes: Note[] }>();
  // Holding a change back for one file's sake puts its other files back in the queue.
  const queue = new Set(byFile.keys());
  for (const path of queue) {
    queue.delete(path);
    const steps = byFile.get(path)!.filter(({ change }) => !held.has(change));
    const attempt = (some: readonly Step[]): Attempt => {
      const compute = (): Attempt =>
        unlessTooDeep(() => attemptFile(path, some, extras.get(path) ?? [], workspace, treeOf?.(path))) ?? tooDeep;
      return memory ? memory.recall(path, some, compute) : compute();
    };
    const result = attempt(steps);
    if (!('problem' in result)) {
      results.set(path, result);
      continue;
    }
    for (const [change, problem] of culprits(steps, attempt, result.problem)) {
      held.add(change);
      const own = steps.filter((step) => step.change === change).map(({ operation }) => operation);
      const { severity, ...reason } = blamingPlace(problem, own);
      notes.push({ ...placeOf(own[0]!), ...holdingBack(change, reason), severity });
      for (const operation of change.operations) queue.add(operation.path);
    }
  }

  const texts: Applied['texts'] = new Map();
  for (const [path, result] of results) {
    notes.push(...result.notes);
    if ('text' in result && result.text !== workspace.read(path)) texts.set(path, result.text);
  }
  const landed = accepted.filter((change) => !held.has(change));
  for (const { from, to } of movesIn(landed))
    texts.set(to, texts.get(from) ?? workspace.read(from)).set(from, undefined);
  return { texts, landed, notes };
}

/** Code that parses on its own is not at fault where a place cannot take it. */
function blamingPlace(problem: Problem, operations: readonly Operation[]): Problem {
  const edits = operations.flatMap((operation) => ('edit' in operation ? [operation.edit] : []));
  const isMisfit = problem.code === 'unparsable-output' && edits.length > 0 && edits.every((edit) => edit.isWellFormed);
  const message = problem.message.replace('The result would not parse', 'The new code cannot stand here');
  return isMisfit ? { code: 'does-not-fit', message, severity: 'skip' } : problem;
}

/** Halves the changes until each that fails, on top of those that passed, stands alone. */
function culprits(
  steps: readonly Step[],
  attempt: (steps: readonly Step[]) => Attempt,
  problem: Problem,
): Map<Change, Problem> {
  const guilty = new Map<Change, Problem>();
  const passed = new Set<Change>();
  // Each attempt at such a file is slow.
  let attempts = problem.code === 'too-deep' ? MAX_ATTEMPTS_PER_FILE + 1 : 0;
  const judge = (suspects: Change[], known?: Problem): void => {
    const included = new Set(suspects);
    const result =
      known || attempts++ > MAX_ATTEMPTS_PER_FILE
        ? { problem: known ?? problem }
        : attempt(steps.filter(({ change }) => included.has(change) || passed.has(change)));
    if (!('problem' in result)) {
      for (const change of suspects) passed.add(change);
    } else if (suspects.length === 1 || attempts > MAX_ATTEMPTS_PER_FILE) {
      for (const change of suspects) guilty.set(change, result.problem);
    } else {
      judge(suspects.slice(0, suspects.length >> 1));
      judge(suspects.slice(suspects.length >> 1));
    }
  };
  judge([...new Set(steps.map(({ change }) => change))], problem);
  return guilty;
}
