import { dirname } from 'node:path/posix';
import { pathsFolderOf } from '../compiler/internals.js';
import { perObject } from '../memo.js';
import { absolute } from '../paths.js';
import { lookUp, stringsIn } from '../workspace/manifest.js';
import type { CompilerConfig } from '../workspace/workspace.js';

/** A tsconfig's `paths`, with absolute targets. */
export const aliasesOf = perObject(({ path, options }: CompilerConfig): Record<string, string[]> => {
  const base = options.baseUrl ?? pathsFolderOf(options) ?? dirname(path);
  const entries = Object.entries(options.paths ?? {});
  return Object.fromEntries(
    entries.map(([key, targets]) => [key, stringsIn(targets).map((each) => absolute(base, each))]),
  );
});

/** The paths that `paths` and `baseUrl` make of a specifier. */
export function aliasedPlaces(config: CompilerConfig, specifier: string): string[] {
  const { baseUrl } = config.options;
  return [...lookUp(aliasesOf(config), specifier), ...(baseUrl === undefined ? [] : [absolute(baseUrl, specifier)])];
}
