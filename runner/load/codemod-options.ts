import type { Codemod, Options, OptionSpec, OptionSpecs } from '../../core/codemod.js';
import { didYouMean, messageOf, UsageError } from '../../core/errors.js';
import { transformOf } from './recipe.js';

const TYPES = ['string', 'boolean', 'number', 'list', 'choices', 'regex'];

export function checkSpecs({ name, options = {} }: Codemod): void {
  for (const [key, spec] of Object.entries(options)) {
    const { type, choices } = Object(spec) as { type?: string; choices?: unknown };
    const subject = `The option "${key}" of the codemod "${name}"`;
    if (!TYPES.includes(type!))
      throw new UsageError(`${subject} needs a type: ${TYPES.join(', ')}.${didYouMean(String(type), TYPES)}`);
    if (type === 'choices' && !Array.isArray(choices)) throw new UsageError(`${subject} needs a list of choices.`);
  }
}

/** Gives each codemod the values of the options that it declares. A value that none declares is an error, unless a jscodeshift transform takes it. */
export function resolveOptions(
  codemods: readonly Codemod[],
  given: Readonly<Record<string, unknown>>,
): Options<OptionSpecs>[] {
  const keysOf = (codemod: Codemod): string[] => Object.keys(codemod.options ?? {});
  const plain = [...new Set(codemods.flatMap(keysOf))];
  const scoped = codemods.flatMap((codemod) => keysOf(codemod).map((key) => `${codemod.name}.${key}`));
  const unknown = Object.keys(given).find((key) => !plain.includes(key) && !scoped.includes(key));
  if (unknown !== undefined && !codemods.some(transformOf)) {
    const subject = codemods.length === 1 ? `${codemods[0]!.name} has no option` : 'None of the codemods has an option';
    const known = plain.length > 0 ? ` The options are ${plain.join(', ')}.` : '';
    throw new UsageError(
      `${subject} "${unknown}".${didYouMean(unknown, unknown.includes('.') ? scoped : plain) || known}`,
    );
  }
  return codemods.map((codemod) => {
    const { name, options = {} } = codemod;
    if (transformOf(codemod)) return forTransform(codemod, codemods, given);
    return Object.fromEntries(
      Object.entries(options).map(([key, spec]) => [key, valueOf(key, spec, given[`${name}.${key}`] ?? given[key])]),
    );
  }) as Options<OptionSpecs>[];
}

/** A transform declares no options. As in jscodeshift, a text is read as JSON where it is that, and a repeated key is a list. */
function forTransform(transform: Codemod, all: readonly Codemod[], given: Readonly<Record<string, unknown>>): object {
  const read = (value: unknown): unknown => {
    if (value instanceof Repeated) return value.values.map(read);
    try {
      return typeof value === 'string' ? JSON.parse(value) : value;
    } catch {
      return value;
    }
  };
  const [entries, own] = [Object.entries(given), `${transform.name}.`];
  const plain = entries.filter(([key]) => !all.some(({ name }) => key.startsWith(`${name}.`)));
  const scoped = entries.flatMap(([key, value]) =>
    key.startsWith(own) ? [[key.slice(own.length), value] as const] : [],
  );
  return Object.fromEntries([...plain, ...scoped].map(([key, value]) => [key, read(value)]));
}

/** What the command line gives for a key that is repeated: lists add up, and otherwise the last one counts. */
export class Repeated {
  readonly values: readonly string[];

  constructor(values: readonly string[]) {
    this.values = values;
  }
}

function valueOf(key: string, spec: OptionSpec, given: unknown): unknown {
  if (given instanceof Repeated)
    return valueOf(key, spec, spec.type === 'list' ? given.values.join(',') : given.values.at(-1));
  if (given === undefined) {
    if (spec.required) throw new UsageError(`The option "${key}" is required: add -o ${key}=….`);
    return spec.type === 'list'
      ? [...(spec.default ?? [])]
      : spec.type === 'boolean'
        ? (spec.default ?? false)
        : spec.default;
  }
  const reject = (expected: string, suggestion = ''): never => {
    throw new UsageError(`The option "${key}" takes ${expected}, not ${JSON.stringify(given)}.${suggestion}`);
  };
  const choice = (value: unknown): string => {
    if (typeof value !== 'string') return reject(`text, as in -o ${key}=…`);
    const { choices } = spec as { choices?: readonly string[] };
    return !choices || choices.includes(value)
      ? value
      : reject(`one of ${choices.join(', ')}`, didYouMean(value, choices));
  };
  switch (spec.type) {
    case 'boolean':
      return (
        given === true || given === 'true' || (given === false || given === 'false' ? false : reject('true or false'))
      );
    case 'number': {
      const number = typeof given === 'string' && given.trim() !== '' ? Number(given) : given;
      return Number.isFinite(number) ? number : reject('a number');
    }
    case 'list':
      return (typeof given === 'string' ? splitList(given) : [given].flat()).map(choice);
    case 'regex':
      return given instanceof RegExp ? given : toRegExp(key, choice(given));
    default:
      return choice(given);
  }
}

/** Commas inside braces belong to a glob such as `*.{ts,tsx}`. */
function splitList(text: string): string[] {
  return (text.match(/(?:\{[^}]*\}|[^,])+/g) ?? []).map((item) => item.trim()).filter(Boolean);
}

function toRegExp(key: string, text: string): RegExp {
  if (text === '')
    throw new UsageError(`The option "${key}" takes a regular expression, and an empty one would match everything.`);
  const [, source = text, flags] = /^\/(.+)\/([imsu]*)$/s.exec(text) ?? [];
  try {
    return new RegExp(source, flags);
  } catch (error) {
    throw new UsageError(
      `The option "${key}" takes a regular expression, and "${text}" is none: ${messageOf(error).split(': ').at(-1)}.`,
    );
  }
}
