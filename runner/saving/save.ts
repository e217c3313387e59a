import { isInside } from '../../core/paths.js';
import { encodingOf, type Output } from '../files/disk-workspace.js';
import { ioMessage } from '../files/disk.js';
import { encode } from '../files/encoding.js';
import type { Entry } from './history.js';
import { discard, mark, prune, writeJournal } from './journal.js';
import type { Lock } from './lock.js';
import { replaceAll, whyNotReplaceable, withSignalsHeld, type SaveFailure } from './replace.js';

/** Either every output is saved, with a journal in its project, or the failure is returned and none is. */
export async function save(
  outputs: readonly Output[],
  locks: readonly Lock[],
  codemods: string,
): Promise<SaveFailure | undefined> {
  const replacements = outputs.map((output) => ({
    path: output.path,
    before: output.original?.bytes,
    after: output.text === undefined ? undefined : encode(output.text, encodingOf(output)),
  }));
  const projects = locks
    .map((lock) => ({
      lock,
      own: replacements.filter(({ path }) => locks.find(({ root }) => isInside(root, path)) === lock),
    }))
    .filter(({ own }) => own.length > 0);
  const lockProblem = projects.map(({ lock }) => lock.problem()).find(Boolean);
  const obstacle = lockProblem ? { path: '', message: lockProblem } : replacements.map(whyNotReplaceable).find(Boolean);
  if (obstacle || replacements.length === 0) return obstacle;

  return withSignalsHeld(async (isInterrupted) => {
    const entries: Entry[] = [];
    const markAll = async (state: Entry['state']): Promise<void> => {
      for (const [index, entry] of entries.entries()) entries[index] = await mark(entry, state);
    };
    let failure: SaveFailure | undefined;
    try {
      for (const { lock, own } of projects) entries.push(await writeJournal(lock.root, codemods, own));
    } catch (error) {
      failure = { path: '', message: `The journal in .morphkit cannot be written: ${ioMessage(error)}.` };
    }
    failure ??= await replaceAll(replacements, isInterrupted, () => markAll('saved'));
    // The project is whole by now. A journal that is left over only asks for an undo that finds nothing to do.
    for (const entry of failure?.isStuck ? [] : entries)
      await (failure ? discard(entry) : prune(entry.root)).catch(() => {});
    return failure;
  });
}
