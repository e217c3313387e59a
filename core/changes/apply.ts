import type { ts } from '../compiler/index.js';
import { isCode, parseText, syntaxProblem } from '../compiler/parse.js';
import { editText, editTextQuickly } from '../edits/edit-text.js';
import { Refusal, type Reason } from '../errors.js';
import { applyImports } from '../imports/apply.js';
import { bindingsOf, type ImportRequest } from '../imports/bindings.js';
import { isDeclaredCommonJs } from '../imports/module-format.js';
import { getOrCreate } from '../memo.js';
import { lineEnd, lineStart } from '../syntax/text.js';
import { describer, type Workspace } from '../workspace/workspace.js';
import { holdingBack, placeOf, type Change, type Note, type RequestedChanges, type Severity } from './change.js';
import { stepsByFile, withoutConflicts, type Step } from './conflicts.js';

export interface Applied {
  /** The new text of each file that differs, or undefined for one that is deleted. */
  texts: Map<string, string | undefined>;
  landed: Change[];
  notes: Note[];
}

type Problem = Reason & { severity: Severity };
type Attempt = { text: string | undefined; notes: Note[] } | { problem: Problem };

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
      const compute = (): Attempt => attemptFile(path, some, extras.get(path) ?? [], workspace, treeOf?.(path));
      return memory ? memory.recall(path, some, compute) : compute();
    };
    const result = attempt(steps);
    if (!('problem' in result)) {
      results.set(path, result);
      continue;
    }
    for (const [change, problem] of culprits(steps, attempt, result.problem)) {
      held.add(change);
      const place = placeOf(steps.find((step) => step.change === change)!.operation);
      notes.push({ ...place, ...holdingBack(change, problem), severity: problem.severity });
      for (const operation of change.operations) queue.add(operation.path);
    }
  }

  const texts: Applied['texts'] = new Map();
  for (const [path, result] of results) {
    notes.push(...result.notes);
    if ('text' in result && result.text !== workspace.read(path)) texts.set(path, result.text);
  }
  return { texts, landed: accepted.filter((change) => !held.has(change)), notes };
}

/** Halves the changes until each that fails, on top of those that passed, stands alone. */
function culprits(
  steps: readonly Step[],
  attempt: (steps: readonly Step[]) => Attempt,
  problem: Problem,
): Map<Change, Problem> {
  const guilty = new Map<Change, Problem>();
  const passed = new Set<Change>();
  let attempts = 0;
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

function attemptFile(
  path: string,
  steps: readonly Step[],
  companions: readonly ImportRequest[],
  workspace: Workspace,
  before: ts.SourceFile | undefined,
): Attempt {
  const original = workspace.read(path);
  if (steps.length === 0) return { text: original, notes: [] };
  const operations = steps.map(({ operation }) => operation);
  const whole = operations.find((operation) => 'text' in operation);
  const edits = operations.flatMap((operation) => ('edit' in operation ? [operation.edit] : []));
  const requests = [
    ...operations.flatMap((operation) => ('import' in operation ? [operation.import] : [])),
    ...(edits.length > 0 ? companions : []),
  ];

  const ifSavable = (text: string | undefined, notes: Note[]): Attempt => {
    const reason = text === original ? undefined : workspace.whyUnsavable(path, text);
    return reason ? { problem: { ...reason, severity: 'skip' } } : { text, notes };
  };
  const quick = before && !whole && requests.length === 0 ? editTextQuickly(before, edits) : undefined;
  if (quick !== undefined) return ifSavable(quick, []);

  let tree = !whole
    ? editText(path, original!, edits)
    : whole.text !== undefined && isCode(path)
      ? parseText(path, whole.text)
      : undefined;
  const notes: Note[] = [];
  if (tree && requests.length > 0 && !syntaxProblem(tree)) {
    try {
      const result = applyImports(tree, requests, isDeclaredCommonJs(path, workspace));
      tree = result.tree;
      notes.push(...result.inUse.map(({ local }) => importInUse(path, original!, local)));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { problem: { code: error.code, message: error.message, severity: 'skip' } };
    }
  }
  const broken = tree && isCode(path) ? syntaxProblem(tree) : undefined;
  if (broken) {
    const line = tree!.text.slice(
      Math.max(lineStart(tree!.text, broken.offset), broken.offset - 60),
      Math.min(lineEnd(tree!.text, broken.offset), broken.offset + 40),
    );
    return {
      problem: {
        code: 'unparsable-output',
        message: `The result would not parse: ${broken.message} Near: ${line.trim()}`,
        severity: 'error',
      },
    };
  }
  return ifSavable(tree?.text ?? whole?.text, notes);
}

function importInUse(path: string, original: string, name: string): Note {
  const offset =
    bindingsOf(parseText(path, original))
      .find(({ local }) => local === name)
      ?.node.getStart() ?? 0;
  return {
    path,
    offset,
    severity: 'skip',
    code: 'import-in-use',
    message: `"${name}" is still used, so its import stays.`,
  };
}
