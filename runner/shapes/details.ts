// What an edit's key leaves out. Such a detail sets an edit apart only where nearly all others of its key agree on it.
import type { Hunk } from './hunks.js';
import { closersOf, closes, isMark, linksFrom, opens, withoutCommas, type Token } from './tokens.js';

export interface Details {
  /** Each name, value and comment that is written: as it is, and with `$` for what it takes from the old code. */
  written: [literal: string, derived: string][];
  dropped: string[][];
  placed: string[][];
}

const isWording = ({ kind }: Token): boolean => kind === 'name' || kind === 'value' || kind === 'comment';
/** Either kind of quote is the same value, and so is a name with the same letters. */
const wordOf = ({ text }: Token): string => text.replace(/^(['"])(.*)\1$/s, '$2').replace(/\$$/, '');

/** `getUser2` is `get`, `User` and `2`, and a path is its names and slashes. */
const piecesOf = (word: string): string[] => word.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\d+|[^]/gu) ?? [];
const isSame = (a: string | undefined, b: string | undefined): boolean =>
  a !== undefined && a.toLowerCase() === b?.toLowerCase();

/** Longer texts are not taken apart. */
const MOST_PIECES = 200;

/** `a.title` → `b.title` derives as `b$`, as `a.name` → `b.name` does. `rest` is what the words that gave pieces lose. */
export function derivation(written: readonly string[], old: readonly string[]): { derived: string[]; rest: string } {
  const sources = old
    .map(piecesOf)
    .filter(({ length }) => length <= MOST_PIECES)
    .slice(0, MOST_PIECES);
  const taken = sources.map(() => new Set<number>());
  const derived = written.map((word) => {
    const pieces = piecesOf(word);
    let result = '';
    for (let at = 0; at < pieces.length;) {
      let best = { source: 0, start: 0, length: 0 };
      for (const [source, own] of pieces.length <= MOST_PIECES ? sources.entries() : []) {
        for (const start of own.keys()) {
          let length = 0;
          while (isSame(pieces[at + length], own[start + length])) length++;
          if (length > best.length) best = { source, start, length };
        }
      }
      for (let index = 0; index < best.length; index++) taken[best.source]!.add(best.start + index);
      result += best.length === 0 ? pieces[at]! : result.endsWith('$') ? '' : '$';
      at += best.length || 1;
    }
    return result;
  });
  const rest = sources.flatMap((own, source) =>
    taken[source]!.size > 0 ? own.filter((_, at) => !taken[source]!.has(at)) : [],
  );
  return { derived, rest: rest.join('') };
}

/** `console.log` of `console.log(a)`. */
function headOf(tokens: readonly Token[]): string {
  const end = tokens.findIndex((token) => !isWording(token) && !isMark(token, '.', '?.'));
  return (end < 0 ? tokens : tokens.slice(0, end)).map(wordOf).join('');
}

/** How many operands there are, and whether each is a name, a value, a call or in brackets. */
function kindsOf(tokens: readonly Token[]): string {
  const closers = closersOf(tokens);
  const kinds: string[] = [];
  for (let at = 0; at < tokens.length;) {
    const [first, end] = [tokens[at]!, linksFrom(tokens, at, closers).at(-1) ?? at + 1];
    const isCall = end > at + 1 && isMark(tokens[end - 1], ')');
    kinds.push((isWording(first) || first.kind === 'phrase' ? first.kind : first.text) + (isCall ? '()' : ''));
    at = end;
  }
  return kinds.join(' ');
}

/** Where in its list something is put in or taken out. What replaces code has that code's place. */
function placeOf({ removed, added, old: [before, after] }: Hunk): string {
  if (removed.length > 0 && added.length > 0) return '';
  if (!after || closes(after) || isMark(after, '/', '>')) return 'last';
  if (!before) return 'start';
  if (opens(before)) return 'first';
  return after.kind === 'mark' && !opens(after) && !isMark(after, ',') ? 'operand' : 'between';
}

export function detailsOf(hunks: readonly Hunk[]): Details {
  const wordsOf = (side: 'removed' | 'added'): string[] =>
    hunks.flatMap((hunk) => hunk[side].filter(isWording).map(wordOf));
  const written = wordsOf('added');
  const { derived, rest } = derivation(written, wordsOf('removed'));
  const gone = hunks.map(({ removed }) => withoutCommas(removed));
  return {
    written: written.map((word, index) => [word, derived[index]!]),
    dropped: [[rest], ...gone.flatMap((tokens) => [[headOf(tokens)], [kindsOf(tokens)]])],
    placed: hunks.map((hunk) => [placeOf(hunk)]),
  };
}
