import type { Node } from '../compiler/index.js';

/** A node stands for its source, a list for its items with their separators, and a string for source text. */
export type CodeValue = Node | Code | string | number | bigint | boolean | readonly CodeValue[];

/** New code with holes for existing nodes. It is fitted to its place when an edit uses it. */
export class Code {
  readonly strings: readonly string[];
  readonly values: readonly CodeValue[];

  constructor(strings: readonly string[], values: readonly CodeValue[]) {
    this.strings = strings;
    this.values = values;
  }

  /** Only for code without holes, such as `code.string(…)`: the rest has no text until it has a place. */
  toString(): string {
    if (this.values.length === 0) return this.strings[0]!;
    throw new TypeError('A code template has no text of its own. Use it in an edit, or inside another code`…`.');
  }
}

/**
 * A template that keeps precedence, commas, comments and indentation.
 * @example code`${captures.BASE} ** ${captures.EXPONENT}`
 */
export function code(strings: TemplateStringsArray, ...values: CodeValue[]): Code {
  // An escape that is invalid in a template, such as `\1`, has no cooked form.
  return new Code(
    strings.raw.map((raw, index) => strings[index] ?? raw),
    values,
  );
}

/** A string literal with this value, escaped as needed and in the quotes of the file that it goes into. */
code.string = (value: string): Code => {
  if (typeof value !== 'string') throw new TypeError(`code.string takes a string, but got ${String(value)}.`);
  const quote = value.includes("'") && !value.includes('"') ? '"' : "'";
  return new Code([quote + escapeFor(quote, value) + quote], []);
};

/** Escapes `value` for the inside of a string or template literal. */
export function escapeFor(quote: string, value: string): string {
  return JSON.stringify(value)
    .slice(1, -1)
    .replace(/\\.|[\u2028\u2029\uA66E'`]|\$(?=\{)/g, (text) => {
      if (text === '\\"') return quote === '"' ? text : '"';
      if (text.length > 1) return text;
      if (text > '\x7f') return `\\u${text.charCodeAt(0).toString(16)}`;
      return text === quote || (text === '$' && quote === '`') ? `\\${text}` : text;
    });
}
