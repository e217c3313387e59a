import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { foldersUpFrom, relative } from '../../core/paths.js';
import { readText } from './disk.js';

export const gitRootOf = (folder: string): string | undefined =>
  foldersUpFrom(folder).find((above) => fs.existsSync(`${above}/.git`));

/** The folder and those above it, as far as the root of its repository. */
export function foldersInRepository(folder: string): string[] {
  const folders = foldersUpFrom(folder);
  const root = gitRootOf(folder);
  return root ? folders.slice(0, folders.indexOf(root) + 1) : folders;
}

/** What git prints, or undefined if it fails or is not installed. */
export function askGit(folder: string, ...args: string[]): string | undefined {
  // In a hook, these would lead to the hook's repository from any folder.
  const env = { ...process.env, GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };
  // A repository's config can name any program as its monitor.
  const { status, stdout } = spawnSync('git', ['-c', 'core.fsmonitor=', ...args], {
    cwd: folder,
    env,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return status === 0 ? stdout : undefined;
}

/** The untracked paths below a folder that git ignores. Undefined if git cannot say, or ignores the whole folder. */
export function ignoredByGit(folder: string): Set<string> | undefined {
  const list = askGit(folder, 'ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory');
  const names = list?.split('\0').filter(Boolean);
  if (!names || names.some((name) => /^\.\.?\//.test(name))) return undefined;
  return new Set(names.map((name) => `${folder.replace(/\/$/, '')}/${name.replace(/\/$/, '')}`));
}

/** A submodule is part of the code around it. A worktree or a clone is only a copy that happens to lie there. */
export function isSubmodule(folder: string): boolean {
  const outer = gitRootOf(foldersUpFrom(folder)[1] ?? folder);
  const listed = outer === undefined ? undefined : readText(`${outer}/.gitmodules`);
  const paths = Array.from(listed?.matchAll(/^\s*path\s*=\s*"?(.*?)"?\s*$/gm) ?? [], ([, path]) => path);
  return paths.length > 0 && paths.includes(relative(outer!, folder));
}
