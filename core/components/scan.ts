// Finds tags, and the ends of code, without any framework's parser.
import type { Span } from './component.js';

export interface Attribute extends Span {
  /** Empty for `{a}` and `{...a}`. */
  name: string;
  /** Without its quotes or braces. */
  value: Span | undefined;
  /** `{`, a quote, or nothing. */
  opener: string;
}

export interface Tag extends Span {
  name: string;
  attributes: Attribute[];
  isClosing: boolean;
  /** How many elements and blocks are open around it. */
  depth: number;
  /** Of an element whose content is no markup. */
  content?: Span;
}

export interface Dialect {
  /** Whether `{` starts code, in text and in tags. */
  hasBraces: boolean;
  /** Whether code may hold markup again. */
  nests: boolean;
  isRaw(tag: Tag, text: string): boolean;
}

const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;
const TAG_START = /<(\/?)([A-Za-z][^\s/>{]*|(?=>))/y;
const ATTRIBUTE_NAME = /[^\s=/>{]+|[=/]/y;
const TOKEN = /\s+|\/\/.*|\/\*[^]*?\*\/|'(?:[^'\\\n]|\\[^])*'|"(?:[^"\\\n]|\\[^])*"|[\p{ID_Continue}$]+|=>|[^]/uy;
const REGEX = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//y;
/** After these a value is due, so `/` and `<` are no operators. */
const BEFORE_VALUE = /^(?:=>|[([{,;:?=!&|+\-*%<>~^]|return|typeof|await|yield|case|of|in|else|void|)$/;

export class Scanner {
  readonly tags: Tag[] = [];
  /** What stands between braces, at any depth. */
  readonly braces: Span[] = [];
  readonly nested: Span[] = [];
  readonly #text: string;
  readonly #dialect: Dialect;

  constructor(text: string, dialect: Dialect) {
    [this.#text, this.#dialect] = [text, dialect];
  }

  #match(pattern: RegExp, at: number): RegExpExecArray | null {
    pattern.lastIndex = at;
    return pattern.exec(this.#text);
  }

  #after(part: string, from: number): number {
    const index = this.#text.indexOf(part, from);
    return index < 0 ? this.#text.length : index + part.length;
  }

  /** Reads to the end of the text, or with `isNested` of one element. Gives where that is. */
  markup(from: number, isNested = false): number {
    const [text, open] = [this.#text, [] as string[]];
    let at = from;
    while (at < text.length) {
      const start = text[at] === '<' ? this.#match(TAG_START, at) : null;
      if (start) at = this.#element(start, open);
      else if (text.startsWith('<!--', at)) at = this.#after('-->', at + 2);
      else if (text[at] !== '{') at++;
      else if (!this.#dialect.hasBraces)
        at = text[at + 1] === '{' && text.includes('}}', at) ? this.#after('}}', at) : at + 1;
      else at = this.#block(at, open);
      if (isNested && open.length === 0) break;
    }
    return at;
  }

  /** Svelte's `{#if}` and `{/if}` open and close as an element does. */
  #block(start: number, open: string[]): number {
    if (this.#text[start + 1] === '#') open.push('#');
    if (!this.#match(/\{\/[a-z]+\s*\}/y, start)) return this.#braces(start);
    this.#close('#', open);
    return this.#after('}', start);
  }

  #close(name: string, open: string[]): void {
    if (open.includes(name)) open.length = open.lastIndexOf(name);
  }

  #element({ index: start, 0: head, 1: slash, 2: name }: RegExpExecArray, open: string[]): number {
    const text = this.#text;
    if (slash) this.#close(name!, open);
    const tag: Tag = { start, end: start, name: name!, attributes: [], isClosing: !!slash, depth: open.length };
    this.tags.push(tag);
    let at = start + head.length;
    while (at < text.length && text[at] !== '>') {
      const attribute = /[\s/]/.test(text[at]!) ? undefined : this.#attribute(at);
      if (attribute) tag.attributes.push(attribute);
      at = attribute?.end ?? at + 1;
    }
    tag.end = at + 1;
    if (slash || text[at - 1] === '/' || VOID.test(tag.name)) return tag.end;
    open.push(tag.name);
    if (!this.#dialect.isRaw(tag, text)) return tag.end;
    const close = new RegExp(`</${tag.name.replace(/\W/g, '\\$&')}[\\s>]`, 'gi');
    tag.content = { start: tag.end, end: this.#match(close, tag.end)?.index ?? text.length };
    return tag.content.end;
  }

  #attribute(start: number): Attribute {
    const [text, { hasBraces, nests }] = [this.#text, this.#dialect];
    const name = hasBraces && text[start] === '{' ? '' : (this.#match(ATTRIBUTE_NAME, start)?.[0] ?? '{');
    const equals = name === '' ? '' : this.#match(/\s*=\s*/y, start + name.length)?.[0];
    if (equals === undefined) return { start, end: start + name.length, name, value: undefined, opener: '' };
    const at = start + name.length + equals.length;
    const opener = text[at] ?? '';
    const end =
      hasBraces && opener === '{'
        ? this.#braces(at)
        : nests && opener === '`'
          ? this.#template(at + 1)
          : /["']/.test(opener)
            ? this.#quoted(at)
            : undefined;
    if (end !== undefined) return { start, end, name, value: { start: at + 1, end: end - 1 }, opener };
    const last = at + this.#match(/(?:[^\s/>]|\/(?!>))*/y, at)![0].length;
    return { start, end: last, name, value: { start: at, end: last }, opener: '' };
  }

  #quoted(start: number): number {
    const [text, { hasBraces, nests }] = [this.#text, this.#dialect];
    // A script's generics may have braces that are no code.
    const interpolates = hasBraces && !nests && this.tags.at(-1)!.name !== 'script';
    let at = start + 1;
    while (at < text.length && text[at] !== text[start])
      at = interpolates && text[at] === '{' ? this.#braces(at) : at + 1;
    return at + 1;
  }

  #braces(start: number): number {
    const end = this.code(start + 1, (token, depth) => token === '}' && depth === 0, this.#dialect.nests);
    this.braces.push({ start: start + 1, end });
    return end + 1;
  }

  #template(from: number): number {
    const text = this.#text;
    let at = from;
    while (at < text.length && text[at] !== '`') {
      const isCode = text.startsWith('${', at);
      at = isCode
        ? this.code(at + 2, (token, depth) => token === '}' && depth === 0) + 1
        : at + (text[at] === '\\' ? 2 : 1);
    }
    return at + 1;
  }

  /** The offset of the first token that ends the code, outside its strings and comments. */
  code(from: number, isEnd: (token: string, depth: number, at: number) => boolean, mayNest = false): number {
    const text = this.#text;
    let [at, depth, previous] = [from, 0, ''];
    let run: Span | undefined;
    while (at < text.length) {
      const [token] = this.#match(TOKEN, at)!;
      if (isEnd(token, depth, at)) break;
      const isBlank = /^(?:\s|\/[/*])/.test(token);
      const isValueDue = BEFORE_VALUE.test(previous);
      const startsMarkup = mayNest && token === '<' && /^<(?:[A-Za-z>]|!--)/.test(text.slice(at, at + 4));
      if (startsMarkup && (isValueDue || previous === '<>')) {
        // Neighbours are one value.
        if (previous !== '<>') this.nested.push((run = { start: at, end: at }));
        at = run!.end = this.markup(at, true);
        previous = '<>';
        continue;
      }
      const regex = token === '/' && isValueDue ? this.#match(REGEX, at)?.[0] : undefined;
      at = token === '`' ? this.#template(at + 1) : at + (regex ?? token).length;
      depth += Number(token === '{') - Number(token === '}');
      if (!isBlank) previous = token;
    }
    return Math.min(at, text.length);
  }
}

export const valueOf = ({ attributes }: Tag, name: string, text: string): string | true | undefined => {
  const found = attributes.find((each) => each.name === name);
  return found && (found.value ? text.slice(found.value.start, found.value.end) : true);
};
