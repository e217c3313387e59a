import fs from 'node:fs';
import os from 'node:os';
import type { Reason } from '../../core/errors.js';
import { isInside, relative } from '../../core/paths.js';
import { isInOtherCase, readManifest, realPath } from './disk.js';
import { askGit, foldersInRepository, gitRootOf } from './git.js';

const WORKSPACE_FILES = ['pnpm-workspace.yaml', 'lerna.json', 'nx.json', 'rush.json'];
const PROJECT_FILES = ['package.json', 'tsconfig.json', 'jsconfig.json'];

/** The names of the files that can make their folder a home. */
export const MARKERS = [...WORKSPACE_FILES, ...PROJECT_FILES];

const hasAny = (folder: string, names: readonly string[]): boolean =>
  names.some((name) => fs.existsSync(`${folder}/${name}`));

/** The enclosing workspace, or else package, or else folder with a tsconfig, or else repository. */
export function homeOf(folder: string): string | undefined {
  const folders = foldersInRepository(folder);
  const isWorkspace = (above: string): boolean => !!readManifest(above).workspaces || hasAny(above, WORKSPACE_FILES);
  // A package.json that only sets "type" marks a folder, not a package.
  const isPackage = (above: string): boolean => Object.keys(readManifest(above)).some((key) => key !== 'type');
  const isMarked = (above: string): boolean => hasAny(above, PROJECT_FILES);
  return folders.find(isWorkspace) ?? folders.find(isPackage) ?? folders.find(isMarked) ?? gitRootOf(folder);
}

/** The whole repository, unless that ignores the folder's home, or is one of dotfiles in the user's own folder. */
export function projectRootOf(folder: string): string | undefined {
  const [home, repository] = [homeOf(folder), gitRootOf(folder)];
  if (!home || !repository || home === repository || repository === realPath(os.homedir())) return home;
  return askGit(repository, 'check-ignore', '--', `./${relative(repository, home)}`) ? home : repository;
}

/** Why nothing may be written at a path. */
export function whyForbidden(path: string, roots: readonly string[], cwd: string): Reason | undefined {
  const real = realPath(path);
  const root = roots.find((candidate) => isInside(candidate, real));
  if (!root)
    return { code: 'outside-project', message: 'This file is outside the project, and nothing is written there.' };
  const foreign = /(?:^|\/)(node_modules|\.git|\.morphkit)(?:\/|$)/i.exec(relative(root, real))?.[1];
  if (foreign) return { code: 'outside-project', message: `Nothing is written in ${foreign}.` };
  return real === path || isInOtherCase(path)
    ? undefined
    : { code: 'linked-file', message: `This path leads through a link. The file is ${relative(cwd, real)}.` };
}
