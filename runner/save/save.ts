import { isInside, relative } from '../../core/paths.js';
import { encodingOf, type ChangedFile } from '../files/changed-file.js';
import { ioMessage } from '../files/disk.js';
import { encode } from '../files/encoding.js';
import type { Entry } from './history.js';
import { discard, mark, prune, writeJournal } from './journal.js';
import type { Lock } from './lock.js';
import {
  INTERRUPTED,
  replaceAll,
  whyNotReplaceable,
  withSignalsHeld,
  type Replacement,
  type SaveFailure,
} from './replace.js';
import { restore } from './undo.js';

/** Either every output is saved, with a journal in its project, or the failure is returned and none is. */
export function save(
  outputs: readonly ChangedFile[],
  locks: readonly Lock[],
  codemods: string,
  onSaved?: () => void,
): Promise<SaveFailure | undefined> {
  return withSignalsHeld(async (interruption) => {
    const { entries, failure } = await write(outputs, locks, codemods, interruption, 'saved');
    if (entries.length > 0) onSaved?.();
    for (const { root } of entries) await prune(root).catch(() => {});
    return failure;
  });
}

/**
 * Saves the outputs for as long as `action` takes, and then puts every file back. Meanwhile the journal is that of an
 * interrupted run, which is what a kill makes of it.
 */
export function tryOut(
  outputs: readonly ChangedFile[],
  locks: readonly Lock[],
  codemods: string,
  action: (interruption: AbortSignal) => Promise<void>,
): Promise<SaveFailure | undefined> {
  return withSignalsHeld(async (interruption) => {
    const { entries, failure } = await write(outputs, locks, codemods, interruption, 'pending');
    if (failure) return failure;
    const problems: SaveFailure[] = [];
    try {
      await action(interruption);
    } finally {
      for (const entry of entries) problems.push(...(await takeBack(entry)));
    }
    return problems[0] ?? (interruption.aborted ? INTERRUPTED : undefined);
  });
}

async function takeBack(entry: Entry): Promise<SaveFailure[]> {
  const { failures, edited, backup } = await restore(entry, { force: true, mayStop: false });
  const advice = ' The files are still as they were tried. "morphkit undo" restores them.';
  if (failures[0]) return [{ ...failures[0], message: failures[0].message + advice, isStuck: true }];
  const kept = backup ? `, and the edited ones are kept in ${relative(entry.root, backup)}` : '';
  const message = `It was edited while a command of --verify-with ran, which must not write to the changed files. They are as before the run${kept}.`;
  return edited.map((path) => ({ path, message }));
}

/** Why one of the outputs could not be saved now, such as an edit since it was read. */
export const whyNotSavable = (outputs: readonly ChangedFile[]): SaveFailure | undefined =>
  outputs.flatMap(replacementsOf).map(whyNotReplaceable).find(Boolean);

function replacementsOf(output: ChangedFile): Replacement[] {
  const { path, from, original, text } = output;
  const [before, after] = [original?.bytes, text === undefined ? undefined : encode(text, encodingOf(output))];
  if (!from) return [{ path, before, after }];
  return [
    { path: from, before, after: undefined },
    { path, before: undefined, after, from },
  ];
}

/** Gives the journals of what was written, in `state`. After a failure there are none. */
async function write(
  outputs: readonly ChangedFile[],
  locks: readonly Lock[],
  codemods: string,
  interruption: AbortSignal,
  state: Entry['state'],
): Promise<{ entries: Entry[]; failure: SaveFailure | undefined }> {
  const replacements = outputs.flatMap(replacementsOf);
  const projects = locks
    .map((lock) => ({
      lock,
      own: replacements.filter(({ path }) => locks.find(({ root }) => isInside(root, path)) === lock),
    }))
    .filter(({ own }) => own.length > 0);
  const lockProblem = projects.map(({ lock }) => lock.problem()).find(Boolean);
  let failure = lockProblem ? { path: '', message: lockProblem } : replacements.map(whyNotReplaceable).find(Boolean);
  if (failure || replacements.length === 0) return { entries: [], failure };

  const entries: Entry[] = [];
  try {
    for (const { lock, own } of projects)
      entries.push(await writeJournal(lock.root, codemods, own, state === 'pending'));
  } catch (error) {
    failure = { path: '', message: `The journal in .morphkit cannot be written: ${ioMessage(error)}.` };
  }
  failure ??= await replaceAll(
    replacements,
    () => interruption.aborted,
    async () => {
      for (const [index, entry] of entries.entries()) entries[index] = await mark(entry, state);
    },
  );
  // The project is whole by now. A journal that is left over only asks for an undo that finds nothing to do.
  for (const entry of failure && !failure.isStuck ? entries : []) await discard(entry).catch(() => {});
  return { entries: failure ? [] : entries, failure };
}
