import fs from 'node:fs';
import { foldersUpFrom } from '../../core/paths.js';
import { readJson } from './disk.js';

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
