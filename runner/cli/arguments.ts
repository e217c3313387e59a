import { didYouMean, UsageError } from '../../core/errors.js';
import type { HazardCode } from '../../core/meaning/codes.js';
import { PARSERS, type RunOptions } from '../contract/run-options.js';
import { Repeated } from '../load/codemod-options.js';
import type { Filters } from '../load/recipe.js';

/** A command's positional arguments and flags, as yargs read them. */
export class Arguments {
  readonly positionals: string[];
  readonly #flags: Record<string, unknown>;

  constructor(positionals: string[], flags: Record<string, unknown>) {
    this.positionals = positionals;
    this.#flags = flags;
  }

  flag(name: string): boolean | undefined {
    return [this.#flags[name] as boolean | undefined].flat().at(-1);
  }

  list(name: string): string[] {
    return [(this.#flags[name] as string | undefined) ?? []].flat().map(String);
  }

  text(name: string): string | undefined {
    const [value, ...others] = this.list(name);
    if (others.length > 0) throw new UsageError(`--${name} is given more than once.`);
    return value;
  }

  required(name: string, example: string): string {
    const value = this.text(name);
    if (value === undefined) throw new UsageError(`The ${name} is missing: add ${example}.`);
    return value;
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const value = this.text(name);
    if (value === undefined || choices.includes(value as Choice)) return value as Choice | undefined;
    throw new UsageError(`--${name} takes one of ${choices.join(', ')}, not "${value}".${didYouMean(value, choices)}`);
  }

  size(name: string): number | undefined {
    const value = this.text(name);
    if (value === undefined) return undefined;
    const [, amount, unit = ''] = /^(\d+(?:\.\d+)?) ?([kmg]?)b?$/.exec(value.toLowerCase()) ?? [];
    if (!Number(amount)) throw new UsageError(`--${name} takes a size such as 500kb or 20mb, not "${value}".`);
    return Math.round(Number(amount) * 1000 ** ['', 'k', 'm', 'g'].indexOf(unit));
  }

  count(name: string): number | undefined {
    const value = this.text(name);
    if (value === undefined || /^[1-9]\d*$/.test(value)) return value === undefined ? undefined : Number(value);
    throw new UsageError(`--${name} takes a whole number from 1 up, not "${value}".`);
  }
}

/** A key without a value switches a boolean on. */
function codemodOptions(pairs: readonly string[]): Record<string, unknown> {
  const values = new Map<string, (string | true)[]>();
  for (const pair of pairs) {
    const [, key, value] = /^([^=]*)(?:=(.*))?$/s.exec(pair)!;
    values.set(key!, [...(values.get(key!) ?? []), value ?? true]);
  }
  return Object.fromEntries(
    [...values].map(([key, all]) => [key, all.length === 1 ? all[0] : new Repeated(all.map(String))]),
  );
}

export function toRunOptions(args: Arguments): Omit<RunOptions, 'codemods' | 'paths'> {
  return {
    options: codemodOptions(args.list('option')),
    parser: args.choice('parser', PARSERS),
    dryRun: args.flag('dry-run') || args.flag('check'),
    byShape: args.flag('by-shape'),
    project: args.text('project'),
    extensions: args.list('extensions').flatMap((list) => list.split(',')),
    ignorePatterns: args.list('ignore-pattern'),
    gitignore: args.flag('gitignore'),
    since: args.text('since'),
    format: args.choice('format', ['auto', 'always', 'never']),
    verify: args.flag('verify'),
    verifyWith: args.list('verify-with'),
    allow: args.list('allow').flatMap((list) => list.split(',').map((code) => code.trim() as HazardCode)),
    maxFileSize: args.size('max-file-size'),
    keepGoing: args.flag('keep-going'),
    shard: args.text('shard'),
    baseline: args.text('baseline'),
    updateBaseline: args.flag('update-baseline'),
    jobs: args.count('jobs'),
  };
}

export const toFilters = (args: Arguments): Filters => ({
  where: args.list('where'),
  inside: args.list('inside'),
  notInside: args.list('not-inside'),
});
