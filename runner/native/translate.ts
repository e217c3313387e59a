// TypeScript 7 has dropped some options. It is given a config of our own, which extends the project's and says the
// same in the options that are left. That config exists only in memory.
import path from 'node:path';
import { ts } from '../../core/compiler/index.js';
import { pathsFolderOf } from '../../core/compiler/internals.js';
import { absolute } from '../../core/paths.js';
import type { Config } from '../files/tsconfig.js';

const { Classic, Node10 } = ts.ModuleResolutionKind;
const { AMD, UMD, System, None } = ts.ModuleKind;

const DROPPED = [
  'baseUrl',
  'outFile',
  'downlevelIteration',
  'alwaysStrict',
  'esModuleInterop',
  'allowSyntheticDefaultImports',
];
const CHANGED_DEFAULTS = ['strict', 'types', 'noUncheckedSideEffectImports', 'libReplacement'];
const ES5_LIBRARIES = ['es5', 'dom', 'webworker.importscripts', 'scripthost'];

export const targetsEs5 = ({ target }: ts.CompilerOptions): boolean =>
  target !== undefined && target <= ts.ScriptTarget.ES5;

/** What version 7 has nothing alike for, as it would be written in the tsconfig. */
export const untranslatableIn = ({ options }: Config): string | undefined =>
  options.moduleResolution === Classic ? 'moduleResolution: classic' : undefined;

/** `paths` with absolute targets, and with `baseUrl` as the place for whatever no pattern matches. */
export function pathsOf({ path: file, options }: Config): Record<string, string[]> | undefined {
  const { baseUrl, paths } = options;
  const base = baseUrl ?? pathsFolderOf(options) ?? path.posix.dirname(file);
  const all = Object.entries({ ...(baseUrl !== undefined && { '*': ['*'] }), ...paths });
  const anchored = (targets: unknown): string[] =>
    [targets].flat().flatMap((target) => (typeof target === 'string' ? absolute(base, target) : []));
  return all.length > 0 ? Object.fromEntries(all.map(([pattern, targets]) => [pattern, anchored(targets)])) : undefined;
}

function overridesFor(config: Config): Record<string, unknown> {
  const { options, stated } = config;
  const isImplied = (name: string): boolean => options[name] !== stated[name];
  const { module, target } = options;
  return {
    ...Object.fromEntries(DROPPED.map((name) => [name, null])),
    // Declarations tell how far a change reaches, and for that they have to be whole.
    stripInternal: false,
    ...Object.fromEntries(CHANGED_DEFAULTS.filter(isImplied).map((name) => [name, options[name]])),
    ...(options.baseUrl !== undefined && { paths: pathsOf(config) }),
    ...(isImplied('module') && { module: ts.ModuleKind[module!] }),
    ...([AMD, UMD, None].includes(module!) && { module: 'commonjs' }),
    ...(module === System && { module: 'esnext' }),
    ...(isImplied('target') && { target: target === ts.ScriptTarget.ESNext ? 'esnext' : ts.ScriptTarget[target!] }),
    ...(targetsEs5(options) && { target: 'es2015', ...(!options.lib && !options.noLib && { lib: ES5_LIBRARIES }) }),
    ...(options.moduleResolution === Node10 && {
      moduleResolution: 'bundler',
      resolvePackageJsonExports: false,
      resolvePackageJsonImports: false,
      resolveJsonModule: !!options.resolveJsonModule,
    }),
  };
}

/** It stands beside the original, so that whatever is relative to a config means the same. */
export const translationPath = (config: string): string =>
  `${path.posix.dirname(config)}/morphkit.${path.posix.basename(config)}`;

/** The translation of a config. Of its references, only those in `family` are kept. */
export function translationOf(config: Config, family: readonly Config[]): { compilerOptions: object } & object {
  const references = config.references.filter((reference) => family.some((other) => other.path === reference));
  const translation = {
    extends: config.path,
    compilerOptions: overridesFor(config),
    references: references.map((reference) => ({ path: translationPath(reference) })),
  };
  return translation;
}

/** The files that version 7 needs to open a config, given with all that it references. */
export const translatedFiles = (family: readonly Config[]): [path: string, text: string][] =>
  family.map((config) => [translationPath(config.path), JSON.stringify(translationOf(config, family))]);
