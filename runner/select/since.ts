import { UsageError } from '../../core/errors.js';
import { absolute } from '../../core/paths.js';
import { askGit, gitRootOf } from '../files/git.js';

/** The files that differ from where this branch left `ref`, uncommitted and untracked ones included. */
export function changedSince(ref: string, folder: string): Set<string> {
  const root = gitRootOf(folder);
  if (!root) throw new UsageError('--since needs a git repository, and there is none here.');
  const git = (...args: string[]): string | undefined => askGit(root, ...args);
  const commit = git('rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`)?.trim();
  if (!commit && !git('--version')) throw new UsageError('--since needs git, which could not be run.');
  if (!commit) throw new UsageError(`--since takes a git ref, and this repository has no "${ref}".`);
  const base = git('merge-base', commit, 'HEAD')?.trim() ?? commit;
  const lists = [
    git('diff', '--name-only', '--no-renames', '-z', base, '--'),
    git('ls-files', '--others', '--exclude-standard', '-z'),
  ];
  if (lists.includes(undefined)) throw new UsageError(`git could not list the files changed since "${ref}".`);
  return new Set(lists.flatMap((list) => list!.split('\0').filter(Boolean)).map((file) => absolute(root, file)));
}
