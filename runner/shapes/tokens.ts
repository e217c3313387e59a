// Shapes are found in fragments of any kind of file, which no parser would take. So this goes by the look of the text.
import type { Range } from '../../core/syntax/text.js';

export interface Token extends Range {
  /** A `phrase` is code that both sides of an edit have, and counts as one token. */
  kind: 'name' | 'keyword' | 'value' | 'comment' | 'mark' | 'phrase';
  text: string;
  startsLine: boolean;
  /** For a phrase: whether it starts or ends with a comment. */
  hasComment?: boolean;
  /** For a phrase that no template has fitted: whether it has an operator outside all brackets. */
  hasOperator?: boolean;
}

/** Stands for a phrase in a text. The two characters are for private use. */
export const placeholderFor = (index: number): string => `\uE000${index}\uE001`;

const KEYWORDS = new Set(
  `abstract as async await break case catch class const continue debugger declare default delete do else enum export
  extends finally for from function if implements import in instanceof interface keyof let namespace new of private
  protected public readonly return satisfies static switch throw try type typeof var void while yield`.split(/\s+/),
);

const KINDS = {
  phrase: /\uE000\d+\uE001/u,
  comment: /\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)|<!--[^]*?-->/u,
  value: /'(?:[^'\\\r\n]|\\.)*'|"(?:[^"\\\r\n]|\\.)*"|\d[\w.]*/u,
  name: /[\p{ID_Start}$_#][\p{ID_Continue}$]*/u,
  mark: /\.\.\.|\?\.(?!\d)|=>|[=!]==?|&&=?|\|\|=?|\?\?=?|\*\*|\+\+|--|[<+\-*/%&|^]=|\S/u,
};
const KIND_NAMES = Object.keys(KINDS) as (keyof typeof KINDS)[];
const NEXT = new RegExp(`(\\s*)(?:${KIND_NAMES.map((kind) => `(${KINDS[kind].source})`).join('|')})`, 'uy');
const TEMPLATE_TEXT = /(?:[^`\\$]|\\[^]|\$(?!\{))*(`|\$\{)?/y;

export const isMark = (token: Token | undefined, ...texts: string[]): boolean =>
  token?.kind === 'mark' && texts.includes(token.text);
export const OPENERS: Record<string, string | undefined> = { ')': '(', ']': '[', '}': '{' };
export const opens = (token: Token): boolean => isMark(token, '(', '[', '{');
export const closes = (token: Token): boolean => isMark(token, ')', ']', '}');

export const isOperator = ({ kind, text }: Token): boolean =>
  kind === 'keyword'
    ? /^(?:as|in|instanceof|satisfies)$/.test(text)
    : kind === 'mark' && /^(?:[-+*/%^?]|\*\*|&&?|\|\|?|\?\?|[=!]==?|<=)$/.test(text);

/** An item comes with the comma before it or after it, as its place has it. */
export function withoutCommas(tokens: readonly Token[]): readonly Token[] {
  const inner = tokens.slice(isMark(tokens[0], ',') ? 1 : 0, isMark(tokens.at(-1), ',') ? -1 : undefined);
  return inner.length > 0 ? inner : tokens;
}

/** After these, a semicolon or a line break cuts off what follows, and so is no matter of style. */
const mayEndEarly = (token: Token | undefined): boolean =>
  token?.kind === 'keyword' && /^(?:return|yield)$/.test(token.text);

/** Without what is only style: a semicolon that ends a line, and a trailing comma. */
export function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  /** For each open brace, whether it is the `${` of a template. */
  const braces: boolean[] = [];
  let at = 0;
  const matchOf = (pattern: RegExp): RegExpExecArray | null => Object.assign(pattern, { lastIndex: at }).exec(text);
  const take = (kind: Token['kind'], length: number, startsLine = false): void =>
    void tokens.push({ kind, text: text.slice(at, at + length), start: at, end: (at += length), startsLine });

  for (let match = matchOf(NEXT); match; match = matchOf(NEXT)) {
    const [, blanks, ...groups] = match;
    const index = groups.findIndex((group) => group !== undefined);
    const [kind, word] = [KIND_NAMES[index]!, groups[index]!];
    const startsLine = /[\r\n]/.test(blanks!);
    if (startsLine && mayEndEarly(tokens.at(-1)))
      tokens.push({ kind: 'mark', text: ';', start: at, end: at, startsLine: false });
    at += blanks!.length;
    const isKeyword = kind === 'name' && KEYWORDS.has(word) && !isMark(tokens.at(-1), '.', '?.');
    take(isKeyword ? 'keyword' : kind, word.length, startsLine);
    if (word === '{') braces.push(false);
    if (word !== '`' && !(word === '}' && braces.pop())) continue;

    const [whole, end = ''] = matchOf(TEMPLATE_TEXT)!;
    take('value', whole.length - (end ? 1 : 0));
    if (end) take('mark', 1);
    if (end === '${') braces.push(true);
  }
  return tokens.filter((token, index) => {
    const next = tokens[index + 1];
    const isLast = !next || isMark(next, '}');
    if (isMark(token, ';'))
      return !isLast && (mayEndEarly(tokens[index - 1]) || (!next.startsLine && next.kind !== 'comment'));
    return !isMark(token, ',') || !next || !closes(next);
  });
}

/** For each bracket that opens, the index of the one that closes it, if any does. */
export function closersOf(tokens: readonly Token[]): Map<number, number> {
  const closers = new Map<number, number>();
  const open: number[] = [];
  for (const [index, token] of tokens.entries()) {
    if (opens(token)) open.push(index);
    else if (closes(token) && open.length > 0) closers.set(open.pop()!, index);
  }
  return closers;
}

/** Where each link of the operand at `start` ends: `a`, `a.b`, `a.b(c)`. None if no operand starts there. */
export function linksFrom(tokens: readonly Token[], start: number, closers: ReadonlyMap<number, number>): number[] {
  const isPlain = ['name', 'value', 'phrase'].includes(tokens[start]!.kind);
  const ends = isPlain ? [start + 1] : closers.has(start) ? [closers.get(start)! + 1] : [];
  for (let at = ends[0]; at !== undefined;) {
    const isMember = isMark(tokens[at], '.', '?.') && tokens[at + 1]?.kind === 'name';
    const isCall = isMark(tokens[at], '(', '[') && closers.has(at) && !tokens[at]!.startsLine;
    const isAssertion = isMark(tokens[at], '!') && !tokens[at]!.startsLine;
    at = isMember ? at + 2 : isCall ? closers.get(at)! + 1 : isAssertion ? at + 1 : undefined;
    if (at !== undefined) ends.push(at);
  }
  return ends;
}
