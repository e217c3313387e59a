import type { Codemod, Options, OptionSpecs } from '../../core/codemod.js';
import { UsageError } from '../../core/errors.js';
import type { RunOptions } from '../contract/run-options.js';
import { resolveOptions } from './codemod-options.js';
import { loadCodemods, type LoadedCodemod } from './load-codemod.js';

export interface CodemodWithOptions extends LoadedCodemod {
  options: Options<OptionSpecs>;
}

/** A run's codemods, in order, each with the options that are meant for it. */
export async function loadAll(
  sources: readonly (Codemod | string)[],
  cwd: string,
  { options = {}, shard }: Pick<RunOptions, 'options' | 'shard'>,
): Promise<CodemodWithOptions[]> {
  const loaded: LoadedCodemod[] = [];
  for (const source of sources) loaded.push(...(await loadCodemods(source, cwd)));
  const codemods = loaded.map(({ codemod }) => codemod);
  const values = resolveOptions(codemods, options);
  const spanning = shard && codemods.find((codemod) => codemod.project !== undefined);
  if (spanning)
    throw new UsageError(`--shard is for per-file codemods, and ${spanning.name} makes changes that span files.`);
  return loaded.map((each, index) => ({ ...each, options: values[index]! }));
}
