import path from 'node:path';
import { isCode, isJavaScript } from '../../core/compiler/parse.js';
import { isComponent } from '../../core/components/read.js';
import type { Links } from '../../core/modules/links.js';
import { byText, foldersUpFrom } from '../../core/paths.js';
import { statOf } from '../files/disk.js';
import type { DiskWorkspace } from '../files/disk-workspace.js';
import { lists } from '../files/read-tsconfig.js';
import { foldersOf, isReadable, type Config } from '../files/tsconfig.js';
import { pathsOf } from '../native/translate.js';
import { isGlobal } from './globals.js';

/** A file that is not on disk yet is taken to belong where the files beside or above it do. */
export function wouldInclude(config: Config, file: string, isNew = !config.files.has(file) && !statOf(file)): boolean {
  if (lists(config, file)) return true;
  // Its stand-in is listed where the files beside it are.
  if (isComponent(file)) return foldersUpFrom(path.posix.dirname(file)).some((folder) => foldersOf(config).has(folder));
  const isSource = isCode(file) && (!isJavaScript(file) || !!config.options.allowJs);
  return isSource && isNew && foldersUpFrom(path.posix.dirname(file)).some((folder) => foldersOf(config).has(folder));
}

/** `check` or `nocheck`. It counts only among the comments that a file starts with. */
export function pragmaIn(text = ''): string | undefined {
  const head = /^(?:#!.*)?(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/.exec(text)![0];
  return [...head.matchAll(/\/\/\/?\s*@ts-(check|nocheck)\b/g)].at(-1)?.[1];
}

export function isChecked({ options }: Config, file: string, text: string | undefined): boolean {
  const pragma = pragmaIn(text);
  return !options.noCheck && (pragma ? pragma === 'check' : !isJavaScript(file) || !!options.checkJs);
}

/** The projects that check anything, the largest first. Those of ignored folders count only for their own changes. */
export function configsToCheck(changed: readonly string[], workspace: DiskWorkspace): Config[] {
  if (changed.length === 0) return [];
  const all = new Set([...changed.flatMap((file) => workspace.configFor(file) ?? []), ...workspace.allConfigs()]);
  const checksAny = (config: Config): boolean =>
    [...config.files].some((file) => isChecked(config, file, isJavaScript(file) ? workspace.read(file) : '')) ||
    changed.some((file) => isComponent(file) && lists(config, file));
  return [...all].filter(checksAny).sort((a, b) => b.files.size - a.files.size);
}

export const holdsAny = (config: Config, files: readonly string[], { configs }: DiskWorkspace): boolean =>
  configs.withReferences(config).some((each) => isReadable(each) && files.some((file) => wouldInclude(each, file)));

/** For so few projects, building the graph of imports takes longer than asking each. */
const QUICKER_TO_OPEN = 2;

/** Those of the configs that may reach one of the files through imports. */
export function configsDependingOn(
  changed: readonly string[],
  configs: readonly Config[],
  workspace: DiskWorkspace,
  links: () => Links,
): readonly Config[] {
  // No import need lead to a manifest, a tsconfig or a file of globals.
  const isAmbient = (file: string): boolean => file.endsWith('.d.ts') && isGlobal(file, workspace.read(file));
  if (
    configs.length <= QUICKER_TO_OPEN ||
    changed.some((file) => (!isCode(file) && !isComponent(file)) || isAmbient(file))
  )
    return configs;
  const dependents = [...links().dependentsOf(changed)];
  return configs.filter((config) => holdsAny(config, dependents, workspace));
}

/** These say where output goes, or how the config was written. */
const NO_BEARING_ON_FILES = new Set(
  `configFilePath pathsBasePath baseUrl paths outDir declarationDir tsBuildInfoFile incremental sourceMap declarationMap
  inlineSources inlineSourceMap removeComments noEmitOnError`.split(/\s+/),
);

/** The same for configs that find the same errors in a file, given the same globals. */
export function optionsKeyOf(config: Config): string {
  const options = Object.entries(config.options).filter(([name]) => !NO_BEARING_ON_FILES.has(name));
  return JSON.stringify([options.sort(([a], [b]) => byText(a, b)), pathsOf(config), config.references]);
}

const BEARING_ON_INFERENCE =
  /^(?:strict|noImplicit(?:Any|This)|exactOptional|noUncheckedIndexed|useUnknown|moduleResolution|moduleSuffixes|customConditions|jsxImportSource)/;

/** The same for configs in which an edit that adds no error changes the same declarations. */
export function inferenceKeyOf(config: Config): string {
  const options = Object.entries(config.options).filter(([name]) => BEARING_ON_INFERENCE.test(name));
  return JSON.stringify([options.sort(([a], [b]) => byText(a, b)), pathsOf(config)]);
}
