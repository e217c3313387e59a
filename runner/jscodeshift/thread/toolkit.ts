// The user's copy of jscodeshift, with the parser that a file needs.
import { createRequire } from 'node:module';
import { messageOf } from '../../../core/errors.js';
import { getOrCreate, once } from '../../../core/memo.js';
import type { Printing } from '../align/blanks.js';
import type { BabelParser } from '../align/tree.js';
import type { Turn } from '../messages.js';
import { watchPrinting, type Jscodeshift } from './printing.js';

interface Parser {
  parse(text: string, ...rest: unknown[]): { errors?: { message: string; loc?: { start: Place } }[] };
}
interface Place {
  line: number;
  column: number;
}

/** The parsers that may read a file, the most likely first. */
export function namesFor(path: string, source: string): string[] {
  if (/\.d\.[cm]?ts$/.test(path)) return ['ts', 'declarations'];
  if (/\.[cm]?ts$/.test(path)) return ['ts', 'tsx'];
  if (path.endsWith('.tsx')) return ['tsx'];
  return /^\s*(?:\/[/*]|\*).*@flow\b/m.test(source)
    ? ['flow', 'babylon']
    : ['babel', 'unmarked-flow', 'babylon', 'tsx'];
}

export class Toolkit {
  readonly #require: NodeJS.Require;
  readonly #bound = new Map<unknown, Jscodeshift>();
  #takePrinting: (() => Printing | undefined) | undefined;

  readonly #jscodeshift = once((): Jscodeshift => {
    const j = this.#require('.') as Jscodeshift;
    this.#takePrinting = watchPrinting(j);
    return j;
  });

  constructor(folder: string) {
    this.#require = createRequire(`${folder}/package.json`);
  }

  get babel(): BabelParser {
    return this.#require('@babel/parser') as BabelParser;
  }

  /** `chosen` is a parser or its name. Without one, those for the file's extension are tried in turn. */
  for(path: string, source: string, chosen: unknown): unknown {
    const key = chosen ?? namesFor(path, source).join();
    return getOrCreate(this.#bound, key, () => this.#jscodeshift().withParser(this.#parserFor(path, source, chosen)));
  }

  /** What is known of how the transform has printed since the last call. */
  takePrinting(): Printing | undefined {
    return this.#takePrinting?.();
  }

  /** Whether an exception only says that the file does not parse, also where the transform has its own parser. */
  syntaxErrorIn(path: string, source: string, chosen: unknown, thrown: unknown): Turn['syntaxError'] {
    const errorOf = (parser: Parser): unknown => {
      try {
        return void parser.parse(source);
      } catch (error) {
        return error;
      }
    };
    const wordingOf = (error: unknown): string => messageOf(error).replace(/ \(\d+:\d+\)$/, '');
    const parsers = [
      this.#parserFor(path, source, chosen),
      ...['tsx', 'ts', 'babylon'].map((name) => this.#named(name)),
    ];
    const errors = (thrown as { loc?: unknown } | undefined)?.loc ? parsers.map(errorOf) : [errorOf(parsers[0]!)];
    const error = errors.find((each) => each !== undefined && wordingOf(each) === wordingOf(thrown));
    if (error === undefined) return undefined;
    const { line = 1, column = 0 } = (error as { loc?: Partial<Place> }).loc ?? {};
    const offset = source.split('\n', line - 1).reduce((sum, text) => sum + text.length + 1, column);
    const parser = typeof chosen === 'string' ? `the parser "${chosen}"` : "the transform's parser";
    return {
      offset,
      message: `It is left alone, since ${parser} cannot read it: ${wordingOf(error).replace(/\.?$/, '.')}`,
    };
  }

  #parserFor(path: string, source: string, chosen: unknown): Parser {
    if (chosen) return typeof chosen === 'string' ? this.#named(chosen) : (chosen as Parser);
    const all = namesFor(path, source).map((name) => once(() => this.#named(name)));
    return {
      parse(...args) {
        const errors: unknown[] = [];
        for (const parser of all) {
          try {
            return parser().parse(...args);
          } catch (error) {
            errors.push(error);
          }
        }
        throw errors[0];
      },
    };
  }

  #named(name: string): Parser {
    const getParser = this.#require('./src/getParser') as (name: string, options?: object) => Parser;
    if (name === 'declarations') {
      const options = this.#require('./parser/tsOptions') as { plugins: unknown[] };
      const plugins = options.plugins.map((plugin) => (plugin === 'typescript' ? [plugin, { dts: true }] : plugin));
      return getParser('babylon', { ...options, plugins });
    }
    // Newer versions of Flow's parser want an `@flow` comment, unless they are told otherwise.
    const options = { flow: 'all', types: true, tokens: true, enums: true, esproposal_decorators: true };
    const parser = name === 'unmarked-flow' ? getParser('flow', options) : getParser(name);
    if (!name.endsWith('flow')) return parser;
    // Flow's parser lists its errors, and gives a tree with holes in it.
    return {
      parse(...args) {
        const tree = parser.parse(...args);
        const [error] = tree.errors ?? [];
        if (error) throw Object.assign(new SyntaxError(error.message), { loc: error.loc?.start });
        return tree;
      },
    };
  }
}
