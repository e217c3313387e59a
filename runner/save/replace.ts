import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import pLimit from 'p-limit';
import { foldersUpFrom, relative } from '../../core/paths.js';
import type { RunError } from '../contract/report.js';
import { ioMessage, readBytes, realPath, statOf } from '../files/disk.js';
import { renamePatiently, syncFolder, writeDurably } from './durable.js';
import { settleFolders } from './folders.js';

/** Undefined stands for a file that does not exist. */
export interface Replacement {
  path: string;
  before: Buffer | undefined;
  after: Buffer | undefined;
  /** For a file that does not exist now. */
  mode?: number | undefined;
  /** For a file that is moved here, the path that the same list deletes. */
  from?: string | undefined;
}

export interface SaveFailure {
  path: string;
  message: string;
  /** Whether files are left replaced, because even the way back failed. */
  isStuck?: boolean;
}

export const errorOf = ({ path: file, message }: SaveFailure, cwd: string): RunError => ({
  path: file ? relative(cwd, file) : '.',
  message,
});

const WRITTEN_AT_ONCE = 16;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Beside the file, since a rename is atomic only within one file system. Undo finds it again by this name. */
export const temporaryFor = (file: string): string =>
  `${path.posix.dirname(file)}/.morphkit-${createHash('sha256').update(path.posix.basename(file)).digest('hex').slice(0, 16)}.tmp`;

const isSame = (a: Buffer | undefined, b: Buffer | undefined): boolean => (a && b ? a.equals(b) : a === b);

/** Where file names ignore case, the two paths of a move can lead to one file. It counts for the one that the disk has. */
export const bytesAt = (file: string, other: string | undefined): Buffer | undefined =>
  other?.toLowerCase() === file.toLowerCase() && realPath(file) === other ? undefined : readBytes(file);

export const CHANGED_ON_DISK = 'It was changed on disk while morphkit ran.';

export function whyNotReplaceable({ path: file, before, from }: Replacement): SaveFailure | undefined {
  if (!isSame(bytesAt(file, from), before)) return { path: file, message: CHANGED_ON_DISK };
  return before && (statOf(file)!.mode & 0o222) === 0 ? { path: file, message: 'It is read-only.' } : undefined;
}

export const INTERRUPTED: SaveFailure = { path: '', message: 'Interrupted. Every file is as it was.' };

/** Runs `action` with Ctrl-C and the like put off. It is told when one comes. */
export async function withSignalsHeld<Result>(action: (interruption: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  const note = (): void => controller.abort();
  for (const signal of SIGNALS) process.on(signal, note);
  try {
    return await action(controller.signal);
  } finally {
    for (const signal of SIGNALS) process.off(signal, note);
  }
}

class Stop extends Error {
  readonly failure: SaveFailure;

  constructor(failure: SaveFailure) {
    super(failure.message);
    this.failure = failure;
  }
}

/**
 * The one place that writes a project's files. All new contents are on the disk before the first rename, and any
 * failure, that of `commit` included, puts every file back.
 */
export async function replaceAll(
  replacements: readonly Replacement[],
  isInterrupted: () => boolean,
  commit: () => Promise<unknown>,
): Promise<SaveFailure | undefined> {
  const stats = new Map(replacements.map(({ path: file, from }) => [file, statOf(from ?? file)]));
  const createdFolders: string[] = [];
  const replaced: Replacement[] = [];
  const prepare = async (file: string, bytes: Buffer, mode?: number): Promise<void> => {
    await fs.promises.rm(temporaryFor(file), { force: true });
    await writeDurably(temporaryFor(file), bytes, stats.get(file) ?? (mode === undefined ? undefined : { mode }));
  };
  const put = (file: string, bytes: Buffer | undefined, beforeRetry?: () => void): Promise<void> =>
    bytes ? renamePatiently(temporaryFor(file), file, beforeRetry) : fs.promises.rm(file);
  const step = async (file: string, action: () => Promise<unknown>): Promise<void> => {
    if (isInterrupted()) throw new Stop(INTERRUPTED);
    await action().catch((error: unknown) => {
      throw error instanceof Stop
        ? error
        : new Stop({ path: file, message: `${file ? 'It' : 'The journal'} cannot be written: ${ioMessage(error)}.` });
    });
  };
  const folders = [...new Set(replacements.map(({ path: file }) => path.posix.dirname(file)))];

  try {
    for (const folder of new Set(folders.flatMap((each) => foldersUpFrom(each).reverse()))) {
      if (!statOf(folder)?.isDirectory())
        await step(folder, () => fs.promises.mkdir(folder).then(() => createdFolders.unshift(folder)));
    }
    const limit = pLimit(WRITTEN_AT_ONCE);
    const prepared = await Promise.allSettled(
      replacements.map(({ path: file, after, mode }) =>
        limit(async () => after && step(file, () => prepare(file, after, mode))),
      ),
    );
    for (const result of prepared) if (result.status === 'rejected') throw result.reason;
    for (const replacement of replacements) {
      await step(replacement.path, async () => {
        const check = (): void => {
          const failure = whyNotReplaceable(replacement);
          if (failure) throw new Stop(failure);
        };
        check();
        // What holds a file may be the editor that is saving it.
        await put(replacement.path, replacement.after, check);
        replaced.push(replacement);
      });
    }
    await limit.map(folders, syncFolder);
    await step('', commit);
    await settleFolders(replacements);
    return undefined;
  } catch (error) {
    const { failure } = error as Stop;
    let isStuck = false;
    const stick = (): void => void (isStuck = true);
    // The copies go first, which on a full disk makes room for the way back.
    for (const { path: file } of replacements)
      if (statOf(temporaryFor(file))) await fs.promises.rm(temporaryFor(file)).catch(stick);
    for (const { path: file, before, after } of replaced.reverse()) {
      const restore = async (): Promise<void> => {
        if (!isSame(readBytes(file), after)) return stick();
        if (before) await prepare(file, before);
        await put(file, before);
      };
      await restore().catch(stick);
    }
    for (const folder of createdFolders) await fs.promises.rmdir(folder).catch(() => {});
    await Promise.all(folders.map(syncFolder));
    const advice = ' Not every file could be put back. "morphkit undo" restores them.';
    return isStuck
      ? { ...failure, message: failure.message.replace(' Every file is as it was.', '') + advice, isStuck }
      : failure;
  }
}
