import fs from 'node:fs';
import type { Reason } from '../../core/errors.js';
import { foldersUpFrom, isInside, relative } from '../../core/paths.js';
import { readJson, realPath } from './disk.js';

const has = (folder: string, name: string): boolean => fs.existsSync(`${folder}/${name}`);

export const gitRootOf = (folder: string): string | undefined =>
  foldersUpFrom(folder).find((above) => has(above, '.git'));

/** The folder and those above it, as far as the root of its repository. */
export function foldersInRepository(folder: string): string[] {
  const folders = foldersUpFrom(folder);
  const root = gitRootOf(folder);
  return root ? folders.slice(0, folders.indexOf(root) + 1) : folders;
}

/** The enclosing workspace, or else package, or else folder with a tsconfig, or else repository. */
export function projectRootOf(folder: string): string | undefined {
  const folders = foldersInRepository(folder);
  const manifest = (above: string): Record<string, unknown> | undefined => readJson(`${above}/package.json`);
  const isWorkspace = (above: string): boolean =>
    !!manifest(above)?.workspaces || has(above, 'pnpm-workspace.yaml') || has(above, 'lerna.json');
  // A package.json that only sets "type" marks a folder, not a package.
  const isPackage = (above: string): boolean => Object.keys(manifest(above) ?? {}).some((key) => key !== 'type');
  const isMarked = (above: string): boolean =>
    ['package.json', 'tsconfig.json', 'jsconfig.json'].some((name) => has(above, name));
  return folders.find(isWorkspace) ?? folders.find(isPackage) ?? folders.find(isMarked) ?? gitRootOf(folder);
}

/** Why nothing may be written at a path. */
export function whyForbidden(path: string, roots: readonly string[], cwd: string): Reason | undefined {
  const real = realPath(path);
  const root = roots.find((candidate) => isInside(candidate, real));
  if (!root)
    return { code: 'outside-project', message: 'This file is outside the project, and nothing is written there.' };
  const foreign = /(?:^|\/)(node_modules|\.git|\.morphkit)(?:\/|$)/i.exec(relative(root, real))?.[1];
  if (foreign) return { code: 'outside-project', message: `Nothing is written in ${foreign}.` };
  return real === path
    ? undefined
    : { code: 'linked-file', message: `This path leads through a link. The file is ${relative(cwd, real)}.` };
}
