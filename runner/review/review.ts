import { applyChanges } from '../../core/changes/apply.js';
import type { Change } from '../../core/changes/change.js';
import type { FileChange, Shape } from '../contract/report.js';
import { toFileChanges } from '../diff/diff.js';
import type { DiskWorkspace } from '../files/disk-workspace.js';
import { shapesOf } from '../shapes/shapes.js';
import { withOnlyChanges, type ProposedChanges } from '../transform/proposal.js';

interface Numbered {
  number: number;
  total: number;
}

export interface ChangeQuestion extends Numbered {
  title: string;
  files: FileChange[];
  /** Whether it is asked after a step into a shape. Then `all` is for the rest of that shape. */
  isInShape: boolean;
}

export interface ShapeQuestion extends Numbered {
  shape: Shape;
  /** The edits of other shapes that are part of the same changes, and so would be rejected with it. */
  tied: number;
}

export type Question = ChangeQuestion | ShapeQuestion;

/** `all` accepts this and all that follows, and `quit` rejects it. `step` asks about each change of a shape. */
export type Answer = 'yes' | 'no' | 'all' | 'quit' | 'step';
export type Ask = (question: Question) => Promise<Answer>;

/** Puts the changes of each proposal to `ask`. `all` and `quit` hold for later codemods too. */
export class Reviewer {
  readonly #ask: Ask;
  readonly #workspace: DiskWorkspace;
  readonly #isByShape: boolean;
  #standing: 'all' | 'quit' | undefined;

  constructor(ask: Ask, workspace: DiskWorkspace, isByShape: boolean) {
    [this.#ask, this.#workspace, this.#isByShape] = [ask, workspace, isByShape];
  }

  readonly review = async (proposal: ProposedChanges, codemod: string): Promise<ProposedChanges> => {
    const verdicts = this.#isByShape
      ? await this.#byShape(proposal, codemod)
      : await this.#oneByOne(proposal.changes, proposal, codemod, false);
    const accepted = proposal.changes.filter((change) => verdicts.get(change));
    return withOnlyChanges(proposal, accepted, codemod, this.#workspace);
  };

  async #oneByOne(
    changes: readonly Change[],
    { companions }: ProposedChanges,
    codemod: string,
    isInShape: boolean,
  ): Promise<Map<Change, boolean>> {
    const workspace = this.#workspace;
    const verdicts = new Map<Change, boolean>();
    let answer: Answer | undefined = this.#standing;
    for (const [index, change] of changes.entries()) {
      if (answer !== 'all' && answer !== 'quit') {
        const { texts } = applyChanges({ changes: [change], companions }, workspace);
        const files = workspace.stepsTo(texts).map((step) => toFileChanges(workspace.cwd, step).at(-1)!);
        const title = change.title ?? codemod;
        answer = await this.#ask({ title, files, isInShape, number: index + 1, total: changes.length });
      }
      verdicts.set(change, answer === 'yes' || answer === 'all');
    }
    if (answer === 'quit' || (answer === 'all' && !isInShape)) this.#standing = answer;
    return verdicts;
  }

  /** A change lands whole or not at all. So it needs a yes for each of its shapes, or one for itself. */
  async #byShape(proposal: ProposedChanges, codemod: string): Promise<Map<Change, boolean>> {
    const shapes = shapesOf(proposal, codemod, this.#workspace);
    const ofAllEdits = shapes.flatMap(({ changes }) => changes);
    const verdicts = new Map<Change, boolean>();
    for (const [index, { shape, changes }] of shapes.entries()) {
      const open = new Set(changes.filter((change) => !verdicts.has(change)));
      if (open.size === 0) continue;
      const count = changes.filter((change) => open.has(change)).length;
      const tied = ofAllEdits.filter((change) => open.has(change)).length - count;
      const question = { shape: { ...shape, count }, tied, number: index + 1, total: shapes.length };
      const answer = this.#standing ?? (await this.#ask(question));
      if (answer === 'all' || answer === 'quit') this.#standing = answer;
      if (answer === 'no' || answer === 'quit') for (const change of open) verdicts.set(change, false);
      const stepped = answer === 'step' ? proposal.changes.filter((change) => open.has(change)) : [];
      for (const verdict of await this.#oneByOne(stepped, proposal, codemod, true)) verdicts.set(...verdict);
    }
    const hasShape = new Set(ofAllEdits);
    const byDefault = (change: Change): boolean => hasShape.has(change) || this.#standing !== 'quit';
    return new Map(proposal.changes.map((change) => [change, verdicts.get(change) ?? byDefault(change)]));
  }
}
