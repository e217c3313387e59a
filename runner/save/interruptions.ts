import type { Note } from '../../core/changes/change.js';
import { messageOf } from '../../core/errors.js';
import { historyOf, type Entry } from './history.js';
import { readJournal } from './journal.js';
import { isLocked } from './lock.js';

/** Warnings about runs that were killed while they saved. */
export function interruptionsIn(roots: readonly string[], holdsLocks: boolean): Note[] {
  return [...new Set(roots)].flatMap((root): Note[] => {
    const pending = historyOf(root).findLast(({ state }) => state === 'pending');
    if (!pending || (!holdsLocks && isLocked(root))) return [];
    const message = `An earlier run was interrupted while it saved, so files may be half converted. ${wayOutOf(pending)}`;
    return [{ path: `${root}/.morphkit`, offset: 0, severity: 'warning', code: 'interrupted-run', message }];
  });
}

function wayOutOf(entry: Entry): string {
  try {
    readJournal(entry);
    return '"morphkit undo" restores them.';
  } catch (error) {
    return messageOf(error);
  }
}
