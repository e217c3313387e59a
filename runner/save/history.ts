import type { Note } from '../../core/changes/change.js';
import { isLocked } from './lock.js';
import { entriesOf, stateFolder } from './state-folder.js';

/**
 * A run's folder is named by its number and its state, so that a rename changes the state in one step. While it is
 * `partial`, the project is untouched. While it is `pending`, each file may be old or new.
 */
export type State = 'partial' | 'pending' | 'saved';

export interface Entry {
  root: string;
  number: number;
  state: State;
}

export const folderOf = ({ root, number, state }: Entry): string => `${stateFolder(root, 'runs')}/${number}.${state}`;

/** Oldest first. */
export function historyOf(root: string): Entry[] {
  return entriesOf(stateFolder(root, 'runs'))
    .flatMap((name) => {
      const [, number, state] = /^([1-9]\d{0,14})\.(partial|pending|saved)$/.exec(name) ?? [];
      return number ? [{ root, number: Number(number), state: state as State }] : [];
    })
    .sort((a, b) => a.number - b.number);
}

/** Warnings about runs that were killed while they saved. */
export function interruptionsIn(roots: readonly string[], holdsLocks: boolean): Note[] {
  const message =
    'An earlier run was interrupted while it saved, so files may be half converted. "morphkit undo" restores them.';
  return roots
    .filter((root) => historyOf(root).some(({ state }) => state === 'pending') && (holdsLocks || !isLocked(root)))
    .map((root) => ({ path: `${root}/.morphkit`, offset: 0, severity: 'warning', code: 'interrupted-run', message }));
}
