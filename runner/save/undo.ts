import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../../core/errors.js';
import { absolute, byText, relative } from '../../core/paths.js';
import { toFileChanges } from '../diff/diff.js';
import type { RunResult } from '../diff/run-result.js';
import { Origins, type ChangedFile } from '../files/changed-file.js';
import { realPath, statOf } from '../files/disk.js';
import { decode } from '../files/encoding.js';
import { foldersInRepository } from '../files/git.js';
import { originalOf } from '../files/original.js';
import { MARKERS, projectRootOf } from '../files/project-root.js';
import { walkFiles } from '../files/walk.js';
import { writeDurably } from './durable.js';
import { historyOf, type Entry } from './history.js';
import { discard, hashOf, identityOf, mark, readJournal, timeOf } from './journal.js';
import { withLocks } from './lock.js';
import {
  bytesAt,
  errorOf,
  replaceAll,
  temporaryFor,
  whyNotReplaceable,
  withSignalsHeld,
  type Replacement,
  type SaveFailure,
} from './replace.js';
import { createStateFolder } from './state-folder.js';

export interface UndoOptions {
  cwd: string;
  /** A folder in the project, if that is not the working directory. */
  folder?: string | undefined;
  force?: boolean | undefined;
  dryRun?: boolean | undefined;
  /** The identity of the run that is meant. If another has been saved since, nothing is undone. */
  only?: string | undefined;
  onWait?: (message: string) => void;
}

export interface UndoResult extends RunResult {
  codemods: string;
  /** Where the edits that `force` overwrote are kept. */
  backup?: string | undefined;
}

/** Reverts the last run of a project, which may have been interrupted. */
export async function undo(options: UndoOptions): Promise<UndoResult> {
  const start = realPath(absolute(options.cwd, options.folder ?? '.'));
  if (!statOf(start)?.isDirectory()) throw new UsageError(`The folder "${options.folder}" does not exist.`);
  const root = folderOfLastRun(start);
  if (options.dryRun) return revert(root, options);
  return withLocks([root], options.onWait, ([lock]) => {
    if (lock!.problem()) throw new UsageError(lock!.problem());
    return revert(root, options);
  });
}

const lastRunIn = (root: string): Entry | undefined => historyOf(root).findLast(({ state }) => state !== 'partial');

/** A journal is at the project's root, or in one of its packages if an earlier release wrote it. */
function folderOfLastRun(start: string): string {
  const root = projectRootOf(start);
  if (!root) return foldersInRepository(start).find((folder) => historyOf(folder).length > 0) ?? start;
  const homes = walkFiles(root, { root, gitignore: true })
    .filter((file) => MARKERS.includes(path.posix.basename(file)))
    .map((file) => path.posix.dirname(file));
  const runs = [...new Set([root, ...homes])].flatMap((folder) => lastRunIn(folder) ?? []);
  const last = runs.find(({ state }) => state === 'pending') ?? runs.toSorted((a, b) => timeOf(b) - timeOf(a))[0];
  return last?.root ?? root;
}

async function revert(root: string, { cwd, force, dryRun, only }: UndoOptions): Promise<UndoResult> {
  const entry = lastRunIn(root);
  if (!entry) throw new UsageError('There is no run to undo in this project.');
  if (only !== undefined && identityOf(entry) !== only)
    throw new UsageError('That run is not the last in this project, or is undone already. Nothing was undone.');
  const { codemods, scanned, replacements, failures, backup } = await restore(entry, { force, dryRun, mayStop: true });
  const errors = failures.map((failure) => errorOf(failure, cwd));
  const outputs = errors.length > 0 ? [] : outputsOf(replacements);
  const stats = { scanned, parsed: 0, changed: outputs.length };
  const changes = outputs.flatMap((output) => toFileChanges(cwd, output));
  return {
    report: { version: 1, written: !dryRun && outputs.length > 0, files: changes, findings: [], errors, stats },
    outputs,
    codemods,
    backup,
  };
}

interface Restoration {
  codemods: string;
  scanned: number;
  replacements: Replacement[];
  failures: SaveFailure[];
  /** The files that were edited since the run. */
  edited: string[];
  backup: string | undefined;
}

/** Puts back what a journal holds, and discards it. `mayStop` lets Ctrl-C call that off. */
export async function restore(
  entry: Entry,
  { force, dryRun, mayStop }: Pick<UndoOptions, 'force' | 'dryRun'> & { mayStop: boolean },
): Promise<Restoration> {
  const { codemods, files, folders } = readJournal(entry);
  const destinations = new Map(files.map(({ path: file, from }) => [from, file]));
  // The way back starts with the last step, so that a moved file is gone before it returns.
  const states = (files.some(({ from }) => from) ? files.toReversed() : files)
    .map((file) => ({ ...file, present: bytesAt(file.path, file.from ?? destinations.get(file.path)) }))
    .filter(({ before, present }) => !(before && present ? before.equals(present) : before === present));
  const removed = new Set(states.filter(({ before }) => !before).map((file) => file.path));
  const edited = states.filter(({ present, after }) => (present && hashOf(present)) !== after);
  const replacements = states.map(({ path: file, present, before, mode }): Replacement => ({
    path: file,
    before: present,
    after: before,
    mode,
    from: !present && removed.has(destinations.get(file)!) ? destinations.get(file) : undefined,
  }));

  const failures: SaveFailure[] = [
    ...(force ? [] : edited).map((file) => ({
      path: file.path,
      message: 'Edited since the run. "morphkit undo --force" undoes it anyway.',
    })),
    ...replacements.flatMap((replacement) => whyNotReplaceable(replacement) ?? []),
  ];
  let backup: string | undefined;
  if (failures.length === 0 && !dryRun) {
    backup = await keepCopies(entry, edited);
    await withSignalsHeld(async (interruption) => {
      const pending = await mark(entry, 'pending');
      const failure = await replaceAll(
        replacements,
        () => mayStop && interruption.aborted,
        async () => {
          for (const file of files) if (statOf(temporaryFor(file.path))) await fs.promises.rm(temporaryFor(file.path));
        },
      );
      if (failure) {
        failures.push(failure);
        if (!failure.isStuck) await mark(pending, entry.state);
        return;
      }
      for (const folder of folders) await fs.promises.rmdir(folder).catch(() => {});
      await discard(pending);
    });
  }
  return { codemods, scanned: files.length, replacements, failures, edited: edited.map((file) => file.path), backup };
}

function outputsOf(replacements: readonly Replacement[]): ChangedFile[] {
  const origins = new Origins();
  for (const { path: file, from } of replacements) if (from) origins.note(from, file);
  return origins.joined(replacements.map(toOutput).sort((a, b) => byText(a.path, b.path)));
}

function toOutput({ path: file, before, after }: Replacement): ChangedFile {
  return {
    path: file,
    original: before && originalOf(before),
    text: undefined,
    ...(after && decode(after)),
  };
}

/** Even a forced undo loses no code. */
async function keepCopies(
  { root }: Entry,
  edited: readonly { path: string; present: Buffer | undefined }[],
): Promise<string | undefined> {
  if (!edited.some(({ present }) => present)) return undefined;
  const folder = await fs.promises.mkdtemp(
    `${createStateFolder(root, 'overwritten')}/${new Date().toISOString().slice(0, 10)}-`,
  );
  for (const { path: file, present } of edited) {
    const copy = `${folder}/${relative(root, file)}`;
    await fs.promises.mkdir(path.dirname(copy), { recursive: true });
    if (present) await writeDurably(copy, present);
  }
  return folder;
}
