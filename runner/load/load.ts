import type { Codemod, Options, OptionSpecs } from '../../core/codemod.js';
import { didYouMean, UsageError } from '../../core/errors.js';
import { HAZARD_CODES } from '../../core/meaning/codes.js';
import { PARSERS, type RunOptions } from '../contract/run-options.js';
import { resolveOptions } from './codemod-options.js';
import { loadCodemods, type LoadedCodemod } from './load-codemod.js';
import { transformOf } from './recipe.js';

export interface CodemodWithOptions extends LoadedCodemod {
  options: Options<OptionSpecs>;
  /** By the run or by the codemod itself. */
  allow: readonly string[];
  parser?: RunOptions['parser'];
}

/** A run's codemods, in order, each with the options that are meant for it. */
export async function loadAll(
  sources: readonly (Codemod | string)[],
  cwd: string,
  { options = {}, allow, shard, parser }: Pick<RunOptions, 'options' | 'allow' | 'shard' | 'parser'>,
): Promise<CodemodWithOptions[]> {
  const byRun = hazardsIn(allow, '--allow');
  const loaded: LoadedCodemod[] = [];
  for (const source of sources) loaded.push(...(await loadCodemods(source, cwd)));
  const codemods = loaded.map(({ codemod }) => codemod);
  if (parser !== undefined && !PARSERS.includes(parser))
    throw new UsageError(`--parser takes one of ${PARSERS.join(', ')}, not "${parser}".`);
  if (parser !== undefined && !codemods.some(transformOf))
    throw new UsageError('--parser is for jscodeshift transforms, and this run has none.');
  const values = resolveOptions(codemods, options);
  const spanning = shard && codemods.find((codemod) => codemod.project !== undefined);
  if (spanning)
    throw new UsageError(`--shard is for per-file codemods, and ${spanning.name} makes changes that span files.`);
  return loaded.map((each, index) => ({
    ...each,
    options: values[index]!,
    parser,
    allow: [...byRun, ...hazardsIn(each.codemod.allow, `"allow" of ${each.codemod.name}`)],
  }));
}

function hazardsIn(given: unknown, source: string): string[] {
  const codes = [given ?? []].flat().map(String);
  const unknown = codes.find((code) => !HAZARD_CODES.includes(code));
  if (unknown === undefined) return codes;
  const help = didYouMean(unknown, HAZARD_CODES) || ` It takes ${HAZARD_CODES.join(', ')}.`;
  throw new UsageError(`${source} names "${unknown}", which is not a hazard that can be allowed.${help}`);
}
