// A template says which code it keeps. Where an edit is only new text, this works out what its captures would have been.
import { groupedBy } from '../../core/memo.js';
import type { Range } from '../../core/syntax/text.js';
import { closersOf, isMark, isOperator, linksFrom, type Token } from './tokens.js';

/** The search takes quadratic time. */
export const MOST_TOKENS = 1500;

const followsOperand = (tokens: readonly Token[], index: number): boolean =>
  tokens[index - 1]?.kind === 'name' || isMark(tokens[index - 1], ')', ']');

/** The ranges of tokens that a pattern could capture: operands, with each shorter chain, and the items of lists. */
function candidatesIn(tokens: readonly Token[]): Range[] {
  const closers = closersOf(tokens);
  const operands = tokens.flatMap((_, start) =>
    isMark(tokens[start - 1], '.', '?.') || (closers.has(start) && followsOperand(tokens, start))
      ? []
      : linksFrom(tokens, start, closers).map((end) => ({ start, end })),
  );
  const items = [...closers].flatMap(([opener, closer]) => {
    const ranges: Range[] = [];
    for (let start = opener + 1, at = start; at <= closer; at = (closers.get(at) ?? at) + 1) {
      if (at < closer && !isMark(tokens[at], ',')) continue;
      if (start < at) ranges.push({ start, end: at });
      start = at + 1;
    }
    return ranges;
  });
  return [...operands, ...items].sort((a, b) => b.end - b.start - (a.end - a.start) || a.start - b.start);
}

function hasOperator(tokens: readonly Token[]): boolean {
  const closers = closersOf(tokens);
  // One at the start is a sign, and JSX has slashes.
  for (
    let at = (closers.get(0) ?? 0) + 1;
    at < tokens.length && !isMark(tokens[0], '<');
    at = (closers.get(at) ?? at) + 1
  )
    if (isOperator(tokens[at]!)) return true;
  return false;
}

class Side {
  readonly #tokens: readonly Token[];
  readonly #phrases = new Map<number, number>();
  readonly #isTaken: Uint8Array;

  constructor(tokens: readonly Token[]) {
    this.#tokens = tokens;
    this.#isTaken = new Uint8Array(tokens.length);
  }

  isFree({ start, end }: Range): boolean {
    return !this.#isTaken.subarray(start, end).includes(1);
  }

  take({ start, end }: Range): void {
    this.#isTaken.fill(1, start, end);
    this.#phrases.set(start, end);
  }

  withPhrases(): Token[] {
    return this.#tokens.flatMap((token, start): Token | [] => {
      const end = this.#phrases.get(start);
      if (end === undefined) return this.#isTaken[start] ? [] : token;
      const own = this.#tokens.slice(start, end);
      const hasComment = [token, own.at(-1)!].some(({ kind }) => kind === 'comment');
      const text = own.map((each) => each.text).join(' ');
      return { ...token, kind: 'phrase', text, end: own.at(-1)!.end, hasComment, hasOperator: hasOperator(own) };
    });
  }
}

/** Both sides, with each piece of code that they share as one token. The longest pieces are found first. */
export function withPhrases(before: Token[], after: Token[]): [Token[], Token[]] {
  if (before.length > MOST_TOKENS || after.length > MOST_TOKENS) return [before, after];
  const [old, fresh] = [new Side(before), new Side(after)];
  const places = groupedBy(after.keys(), (index) => after[index]!.text);
  for (const range of candidatesIn(before)) {
    if (!old.isFree(range)) continue;
    const own = before.slice(range.start, range.end);
    const standsAt = (at: number): boolean =>
      !isMark(after[at - 1], '.', '?.') &&
      own.every(({ text }, index) => text === after[at + index]?.text) &&
      fresh.isFree({ start: at, end: at + own.length });
    const start = places.get(own[0]!.text)?.find(standsAt);
    if (start === undefined) continue;
    old.take(range);
    fresh.take({ start, end: start + own.length });
  }
  return [old.withPhrases(), fresh.withPhrases()];
}
