// When a codemod is done, the doubts about its edits become skips and warnings, or are dispelled by other edits.
import type { Doubt } from '../edits/doubt.js';
import { excerptsOf, newText, type Edit } from '../edits/edit.js';
import { isIdentical } from '../edits/nesting.js';
import { isWarning } from '../meaning/codes.js';
import { covers, type Range } from '../syntax/text.js';
import { holdingBack, placeOf, type Change, type Note, type Operation } from './change.js';
import { stepsByFile, type Step } from './conflicts.js';

/** What a codemod does to the imports of one file. */
export interface ImportPlan {
  adds(name: string): boolean;
  removes(range: Range): boolean;
}

type EditStep = Step & { edit: Edit };

/** Gives the changes that stand, each with its warnings, and a skip for each of the others. */
export function settleDoubts(
  changes: readonly Change[],
  allowed: readonly string[],
  importsOf: (path: string) => ImportPlan | undefined,
): { standing: Change[]; skips: Note[] } {
  const hasDoubts = (operation: Operation): boolean => 'edit' in operation && !!operation.edit.doubts;
  if (!changes.some(({ operations }) => operations.some(hasDoubts))) return { standing: [...changes], skips: [] };
  const editSteps = [...stepsByFile(changes)]
    .map(([path, steps]) => ({
      path,
      steps: steps.flatMap((step) => ('edit' in step.operation ? { ...step, edit: step.operation.edit } : [])),
    }))
    .filter(({ steps }) => steps.some(({ edit }) => edit.doubts));
  const doubtsOf = ({ edit }: EditStep): Doubt[] => edit.doubts?.filter(({ code }) => !allowed.includes(code)) ?? [];
  const skipped = new Map<Change, Note>();
  // An edit that is skipped no longer dispels the doubts about others.
  for (let count = -1; count < skipped.size;) {
    count = skipped.size;
    for (const { path, steps } of editSteps) {
      const others = new Others(steps, skipped, importsOf(path));
      for (const step of steps) {
        const { change, operation } = step;
        if (skipped.has(change)) continue;
        const reason = doubtsOf(step).find((doubt) => !isWarning(doubt.code) && others.bearOut(doubt, step));
        if (!reason) others.accept(step);
        else
          skipped.set(change, {
            ...placeOf(operation),
            ...holdingBack(change, reason),
            severity: 'skip',
            details: { allowable: true },
          });
      }
    }
  }
  for (const step of editSteps.flatMap(({ steps }) => steps)) {
    for (const { code, message } of doubtsOf(step).filter((doubt) => isWarning(doubt.code)))
      (step.change.warnings ??= []).push({ ...placeOf(step.operation), code, message, severity: 'warning' });
    delete step.edit.doubts;
  }
  return { standing: changes.filter((change) => !skipped.has(change)), skips: [...skipped.values()] };
}

const touches = (a: Range, b: Range): boolean => a.start <= b.end && b.start <= a.end;
const keeps = (edit: Edit, range: Range): boolean => excerptsOf(edit.parts).some((excerpt) => covers(excerpt, range));

/** The edits to one file that still stand. */
class Others {
  readonly #steps: readonly EditStep[];
  readonly #skipped: ReadonlyMap<Change, Note>;
  readonly #imports: ImportPlan | undefined;
  readonly #claims = new Map<string, Edit>();

  constructor(steps: readonly EditStep[], skipped: ReadonlyMap<Change, Note>, imports: ImportPlan | undefined) {
    this.#steps = steps;
    this.#skipped = skipped;
    this.#imports = imports;
  }

  accept({ edit }: EditStep): void {
    for (const { condition } of edit.doubts ?? [])
      if (condition && 'key' in condition && !this.#claims.has(condition.key)) this.#claims.set(condition.key, edit);
  }

  bearOut({ condition }: Doubt, own: EditStep): boolean {
    const some = (holds: (edit: Edit) => boolean): boolean =>
      this.#steps.some(({ edit, change }) => edit !== own.edit && holds(edit) && !this.#skipped.has(change));
    const brings = (edit: Edit, word: string): boolean =>
      newText(edit.parts)
        .match(/[\w$]+|\*/g)
        ?.includes(word) ?? false;
    const isGone = (range: Range): boolean =>
      !!this.#imports?.removes(range) || some((edit) => covers(edit, range) && !keeps(edit, range));
    if (!condition) return true;
    if ('key' in condition) return !isIdentical(this.#claims.get(condition.key) ?? own.edit, own.edit);
    if ('within' in condition) return some((edit) => covers(condition.within, edit) && brings(edit, condition.word));
    if ('ranges' in condition) return !condition.ranges.some(isGone);
    if ('name' in condition) return !this.#imports?.adds(condition.name);
    return !some(
      (edit) => touches(edit, condition.head) && !keeps(edit, condition.head) && brings(edit, condition.word),
    );
  }
}
