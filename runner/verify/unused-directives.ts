// A `@ts-expect-error` that a change leaves with nothing to cover goes with that change.
import type { Change, Operation } from '../../core/changes/change.js';
import { parseText } from '../../core/compiler/parse.js';
import type { Edit } from '../../core/edits/edit.js';
import { overlaps } from '../../core/edits/nesting.js';
import { planCommentRemoval } from '../../core/edits/remove.js';
import { getOrCreate } from '../../core/memo.js';
import { coveredLine, suppressionsIn } from '../../core/syntax/suppressions.js';
import type { Range } from '../../core/syntax/text.js';
import type { Workspace } from '../../core/workspace/workspace.js';
import type { TypeProblem } from './program.js';

export const isUnusedDirective = ({ code }: TypeProblem): boolean => code === 2578;

interface Removal {
  operation: { path: string; edit: Edit };
  line: Range;
}

/** Adds the removals to changes. Each is added to one change only once, so that verification comes to an end. */
export class DirectiveRemovals {
  readonly #workspace: Workspace;
  readonly #trees = new Map<string, ReturnType<typeof parseText>>();
  readonly #added = new Map<Change, Operation[]>();

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** For each problem that is the doing of an edit on the directive's own line. */
  addWhereEdited(problems: readonly TypeProblem[], changes: readonly Change[]): void {
    for (const problem of problems) {
      const line = this.#removalFor(problem)?.line;
      const editsLine = (each: Operation): boolean =>
        each.path === problem.path &&
        'edit' in each &&
        !!line &&
        each.edit.start <= line.end &&
        line.start <= each.edit.end;
      const owner = changes.find(({ operations }) => operations.some(editsLine));
      if (owner) this.add(problem, owner, changes);
    }
  }

  add(problem: TypeProblem, owner: Change, changes: readonly Change[]): void {
    const operation = this.#removalFor(problem)?.operation;
    if (!operation) return;
    const others = [...changes.flatMap(({ operations }) => operations), ...[...this.#added.values()].flat()].filter(
      ({ path }) => path === operation.path,
    );
    const edits = others.flatMap((each) => ('edit' in each ? [each] : []));
    const isThere = edits.some(({ edit }) => edit.start === operation.edit.start && edit.end === operation.edit.end);
    const isInTheWay =
      others.some((each) => 'text' in each) ||
      overlaps([...edits, operation])
        .flat()
        .includes(operation);
    if (!isThere && !isInTheWay) getOrCreate(this.#added, owner, () => []).push(operation);
  }

  /** The changes with their removals, if there are any. */
  amended(changes: readonly Change[]): Change[] | undefined {
    if (this.#added.size === 0) return undefined;
    return changes.map((change) => {
      const added = this.#added.get(change);
      return added ? { ...change, operations: [...change.operations, ...added] } : change;
    });
  }

  #removalFor(problem: TypeProblem): Removal | undefined {
    const { path, start, end } = problem;
    const text = isUnusedDirective(problem) ? this.#workspace.read(path) : undefined;
    if (text === undefined) return undefined;
    const tree = getOrCreate(this.#trees, path, () => parseText(path, text));
    const comment = suppressionsIn(tree).find(
      (each) => each.start <= end && start < each.end && each.body.includes('@ts-expect-error'),
    );
    return (
      comment && { operation: { path, edit: planCommentRemoval(tree, comment) }, line: coveredLine(text, comment) }
    );
  }
}
