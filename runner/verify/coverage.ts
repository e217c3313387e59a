import path from 'node:path';
import { perObject } from '../../core/memo.js';
import type { Links } from '../../core/modules/links.js';
import { foldersUpFrom } from '../../core/paths.js';
import { isCode, isJavaScript } from '../../core/syntax/parse.js';
import type { DiskWorkspace } from '../files/disk-workspace.js';
import { statOf } from '../files/disk.js';
import type { Config } from '../files/tsconfig.js';

const foldersOf = perObject(({ files }: Config) => new Set([...files].map((file) => path.posix.dirname(file))));

/** A file that is not on disk yet is taken to belong where the files beside or above it do. */
export function wouldInclude(config: Config, file: string, isNew = !config.files.has(file) && !statOf(file)): boolean {
  if (config.files.has(file)) return true;
  const isReadable = isCode(file) && (!isJavaScript(file) || !!config.options.allowJs);
  return isReadable && isNew && foldersUpFrom(path.posix.dirname(file)).some((folder) => foldersOf(config).has(folder));
}

export const isChecked = ({ options }: Config, file: string, text: string | undefined): boolean =>
  !options.noCheck && (!isJavaScript(file) || !!options.checkJs || !!text?.includes('@ts-check'));

/** The projects that hold one of the files, or that depend on one through imports or references. */
export function configsAffectedBy(changed: readonly string[], workspace: DiskWorkspace, links: () => Links): Config[] {
  const { configs } = workspace;
  const nearest = changed.flatMap((file) => configs.for(file) ?? []);
  const all = [...new Set([...nearest, ...configs.all(workspace.otherFiles())])].filter((config) =>
    [...config.files].some((file) => isChecked(config, file, isJavaScript(file) ? workspace.read(file) : '')),
  );
  const holdsAny = (config: Config, files: readonly string[]): boolean =>
    configs.withReferences(config).some((each) => files.some((file) => wouldInclude(each, file)));
  if (all.every((config) => holdsAny(config, changed))) return all;
  const dependents = [...links().dependentsOf(changed)];
  return all.filter((config) => holdsAny(config, dependents));
}
