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
  /** A step runs under the name of the outermost codemod. These are its own, and those in between. */
  stepNames?: readonly string[];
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
  const all = loaded.flatMap((each, index) => stepsOf({ ...each, options: values[index]!, parser, allow: byRun }));
  const spanning = shard && all.find(({ codemod }) => codemod.project !== undefined);
  if (spanning)
    throw new UsageError(
      `--shard is for per-file codemods, and ${spanning.codemod.name} makes changes that span files.`,
    );
  return all;
}

/** The steps of one codemod count once. */
export const namesOf = (codemods: readonly CodemodWithOptions[]): string[] =>
  codemods
    .filter(({ codemod, stepNames }, index) => !stepNames || codemods[index - 1]?.codemod.name !== codemod.name)
    .map(({ codemod }) => codemod.name);

function stepsOf(whole: CodemodWithOptions): CodemodWithOptions[] {
  const { codemod, options, stepNames = [] } = whole;
  const allow = [...whole.allow, ...hazardsIn(codemod.allow, `"allow" of ${codemod.name}`)];
  if (!codemod.steps) return [{ ...whole, allow }];
  return codemod.steps.flatMap((step) => {
    const [own, fixed] = 'name' in step ? [step, {}] : step;
    const inherited = Object.entries(options).filter(([key]) => Object.hasOwn(own.options ?? {}, key));
    return stepsOf({
      ...whole,
      codemod: { ...own, name: codemod.name },
      options: resolveOptions([own], { ...Object.fromEntries(inherited), ...fixed })[0]!,
      allow,
      stepNames: [...stepNames, own.name],
    });
  });
}

function hazardsIn(given: unknown, source: string): string[] {
  const codes = [given ?? []].flat().map(String);
  const unknown = codes.find((code) => !HAZARD_CODES.includes(code));
  if (unknown === undefined) return codes;
  const help = didYouMean(unknown, HAZARD_CODES) || ` It takes ${HAZARD_CODES.join(', ')}.`;
  throw new UsageError(`${source} names "${unknown}", which is not a hazard that can be allowed.${help}`);
}
