import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../../core/errors.js';
import { absolute, foldersUpFrom, isInside, relative } from '../../core/paths.js';
import { readBytes, readJson, statOf } from '../files/disk.js';
import { whyForbidden } from '../files/project-root.js';
import { renamePatiently, syncFolder, writeDurably } from './durable.js';
import { folderOf, historyOf, type Entry, type State } from './history.js';
import type { Replacement } from './replace.js';
import { createStateFolder } from './state-folder.js';

const FORMAT_VERSION = 1;
const KEPT_RUNS = 20;
/** While the user's commands run, a `.json` file would be theirs to lint: `prettier --check .` finds it. */
const TRIAL_NAME = 'journal';

/** `journal.json`. The bytes of the originals stand one after the other in `originals`. */
interface Stored {
  version: number;
  codemods: string;
  time: string;
  /** The folders that the run created, the deepest first. */
  folders: string[];
  files: {
    path: string;
    before: { sha256: string; size: number; mode: number } | null;
    after: { sha256: string } | null;
    /** Of a move. Without it, the two paths are restored all the same. */
    from?: string | undefined;
  }[];
}

export interface Journal {
  codemods: string;
  folders: string[];
  files: {
    path: string;
    before: Buffer | undefined;
    mode: number | undefined;
    after: string | undefined;
    from: string | undefined;
  }[];
}

export const hashOf = (bytes: Buffer): string => createHash('sha256').update(bytes).digest('hex');

/** Puts the originals on the disk, and gives the entry, which is `pending`. */
export async function writeJournal(
  root: string,
  codemods: string,
  replacements: readonly Replacement[],
  isTrial = false,
): Promise<Entry> {
  const runs = createStateFolder(root, 'runs');
  const entry: Entry = { root, number: (historyOf(root).at(-1)?.number ?? 0) + 1, state: 'partial' };
  const folders = new Set(
    replacements.flatMap(({ path: file, before }) => (before ? [] : foldersUpFrom(path.posix.dirname(file)))),
  );
  const stored: Stored = {
    version: FORMAT_VERSION,
    codemods,
    time: new Date().toISOString(),
    folders: [...folders]
      .filter((folder) => !statOf(folder))
      .map((folder) => relative(root, folder))
      .sort((a, b) => b.length - a.length),
    files: replacements.map(({ path: file, before, after, from }) => ({
      path: relative(root, file),
      from: from && isInside(root, from) ? relative(root, from) : undefined,
      before: before
        ? { sha256: hashOf(before), size: before.length, mode: (statOf(file)?.mode ?? 0o644) & 0o777 }
        : null,
      after: after ? { sha256: hashOf(after) } : null,
    })),
  };
  const folder = folderOf(entry);
  try {
    // The originals may be of files that only their owner can read.
    await fs.promises.mkdir(folder, { mode: 0o700 });
    await writeDurably(`${folder}/originals`, Buffer.concat(replacements.flatMap(({ before }) => before ?? [])));
    await writeDurably(`${folder}/${isTrial ? TRIAL_NAME : 'journal.json'}`, JSON.stringify(stored, undefined, 2));
    for (const each of [folder, path.posix.dirname(runs), root]) await syncFolder(each);
    return await mark(entry, 'pending');
  } catch (error) {
    await fs.promises.rm(folder, { recursive: true, force: true });
    throw error;
  }
}

export async function mark(entry: Entry, state: State): Promise<Entry> {
  const marked = { ...entry, state };
  if (state === entry.state) return entry;
  await renamePatiently(folderOf(entry), folderOf(marked));
  await syncFolder(path.posix.dirname(folderOf(marked)));
  return marked;
}

/** It is `partial` first, so that what a crash leaves of it is never read. */
export async function discard(entry: Entry): Promise<void> {
  await fs.promises.rm(folderOf(await mark(entry, 'partial')), { recursive: true, force: true });
}

export async function prune(root: string): Promise<void> {
  const inState = (wanted: State): Entry[] => historyOf(root).filter(({ state }) => state === wanted);
  for (const entry of [...inState('partial'), ...inState('saved').slice(0, -KEPT_RUNS)]) await discard(entry);
}

const storedIn = (folder: string): Partial<Stored> =>
  readJson(`${folder}/journal.json`) ?? readJson(`${folder}/${TRIAL_NAME}`) ?? {};

/** When a run saved, in milliseconds. */
export const timeOf = (entry: Entry): number =>
  Date.parse(String(storedIn(folderOf(entry)).time)) || (statOf(folderOf(entry))?.mtimeMs ?? 0);

/** Tells a run from a later one that has its number again. */
export const identityOf = (entry: Entry): string => `${entry.root} ${entry.number} ${timeOf(entry)}`;

/** A journal is a file like any other, which anyone may have written, so nothing in it is trusted. */
export function readJournal(entry: Entry): Journal {
  const { root } = entry;
  const folder = folderOf(entry);
  const fail = (problem: string): never => {
    const wayOut =
      entry.state === 'pending'
        ? `To go on, check the files against version control, as with "git diff", and then delete ${folder}.`
        : `To undo the runs before it, delete ${folder}.`;
    throw new UsageError(`The journal ${relative(root, folder)} ${problem}. Nothing was changed. ${wayOut}`);
  };
  const stored = storedIn(folder);
  if (typeof stored.version === 'number' && stored.version > FORMAT_VERSION)
    fail(`has format ${stored.version}, which needs a newer morphkit`);
  if (stored.version !== FORMAT_VERSION || !Array.isArray(stored.files) || !Array.isArray(stored.folders))
    return fail('is damaged');
  const inProject = (name: unknown): string => {
    const file = typeof name === 'string' && !name.includes('\0') ? absolute(root, name) : fail('is damaged');
    const isAllowed =
      file !== root &&
      isInside(root, file) &&
      !whyForbidden(file, [root], root) &&
      !fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink();
    return isAllowed
      ? file
      : fail(`names ${JSON.stringify(name)}, which is a link or lies outside the project's own files`);
  };
  const originals = readBytes(`${folder}/originals`) ?? fail('is damaged');
  let offset = 0;
  const files = stored.files.map((file) => {
    const { path: name, before: old, after, from } = Object(file) as Stored['files'][number];
    const before = old ? originals.subarray(offset, (offset += old.size)) : undefined;
    if (before && hashOf(before) !== old!.sha256) fail('is damaged');
    return {
      path: inProject(name),
      before,
      mode: old ? old.mode & 0o777 : undefined,
      after: after?.sha256,
      from: from === undefined ? undefined : inProject(from),
    };
  });
  return { codemods: String(stored.codemods), folders: stored.folders.map(inProject), files };
}
