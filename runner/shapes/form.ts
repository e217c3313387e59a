// What an edit does, with names and values left out.
import type { Hunk } from './hunks.js';
import { closersOf, isMark, linksFrom, opens, type Token } from './tokens.js';

export interface Form {
  /** The same for edits that do the same. */
  key: string;
  /** The names and values that the key leaves out, in order. */
  written: string[];
  dropped: string[];
  traits: string[];
}

const BLANKS: Partial<Record<Token['kind'], string>> = { name: 'name', value: 'value', comment: '//', phrase: '$' };
const isWord = ({ kind }: Token): boolean => kind === 'name' || kind === 'value';
const isComment = ({ kind }: Token): boolean => kind === 'comment';
/** Either kind of quote is the same value. */
const wordOf = ({ text }: Token): string => text.replace(/^(['"])(.*)\1$/s, "'$2'");

/** An item comes with the comma before it or after it, as its place has it. */
function withoutCommas(tokens: readonly Token[]): readonly Token[] {
  const inner = tokens.slice(isMark(tokens[0], ',') ? 1 : 0, isMark(tokens.at(-1), ',') ? -1 : undefined);
  return inner.length > 0 ? inner : tokens;
}

/** Lists of kept code are alike whatever their length, and so are other lists from three equal items on. */
const withoutRepeats = (key: string): string =>
  key.replace(/\$(?: ,? ?\$)+/g, '$').replace(/((?:[^\s,]+ ){1,12}, )\1{2,}/g, '$1$1');

/** Equal lines count once, and so do the names of an import. */
function addedKey(tokens: readonly Token[]): string {
  const lines: string[] = [];
  for (const [index, { kind, text, startsLine }] of withoutCommas(tokens).entries())
    lines.push(`${index === 0 || startsLine ? '' : `${lines.pop()} `}${BLANKS[kind] ?? text}`);
  const distinct = lines
    .map((line) => line.replace(/^((?:im|ex)port (?:type )?\{ name)(?: , name)+/, '$1'))
    .filter((line, index, all) => line !== all[index - 1] || /[,([{]$|^[)\]}]/.test(line));
  return withoutRepeats(distinct.join(' '));
}

/** Code that is dropped may be anything, so each operand counts as one. */
function removedKey(tokens: readonly Token[]): string {
  const own = withoutCommas(tokens);
  const closers = closersOf(own);
  const words: string[] = [];
  for (let at = 0; at < own.length;) {
    const end = linksFrom(own, at, closers).at(-1) ?? at + 1;
    const [first, operand] = [own[at]!, own.slice(at, end)];
    const isKept = operand.some(({ kind }) => kind === 'phrase');
    words.push(isKept ? '$' : operand.length > 1 || isWord(first) ? '_' : (BLANKS[first.kind] ?? first.text));
    if (isKept && operand.some((token) => isMark(token, '?.'))) words.push('?.');
    at = end;
  }
  return withoutRepeats(words.join(' '));
}

/** What a pattern has matched is told by the template. Only an operator or a keyword that goes alone says more. */
function matchedKey(tokens: readonly Token[]): string {
  const isBare = tokens.every((token) => token.kind === 'keyword' || (token.kind === 'mark' && !opens(token)));
  return isBare ? removedKey(tokens) : '_';
}

export const keyOfHunk = ({ removed, added }: Hunk): string => `-${removedKey(removed)} +${addedKey(added)}`;

/** `console.log` of `console.log(a)`. */
function headOf(tokens: readonly Token[]): string {
  const own = withoutCommas(tokens);
  const end = own.findIndex((token) => !isWord(token) && !isMark(token, '.', '?.'));
  return (end < 0 ? own : own.slice(0, end)).map(wordOf).join('');
}

function commentTraits(hunks: readonly Hunk[]): string[] {
  const textsOf = (side: 'removed' | 'added'): string[] =>
    hunks.flatMap((hunk) => hunk[side].filter(isComment).map(({ text }) => text.replace(/\s+/g, ' ')));
  const [removed, added] = [textsOf('removed'), textsOf('added')];
  const isMoved =
    removed.some((text) => added.includes(text)) ||
    hunks.some((hunk) => hunk.removed.some(({ hasComment }) => hasComment)) ||
    hunks.slice(1).some(({ gap }) => gap?.some((token) => isComment(token) || token.hasComment));
  const [loses, gains] = [removed.some((text) => !added.includes(text)), added.some((text) => !removed.includes(text))];
  return [
    ...(isMoved ? ['comment-moved'] : []),
    ...(loses && gains ? ['comment-edited'] : loses ? ['comment-removed'] : gains ? ['comment-added'] : []),
  ];
}

export function formOf(hunks: readonly Hunk[], isFromTemplate: boolean): Form {
  const keyOf = (hunk: Hunk): string =>
    isFromTemplate ? `-${matchedKey(hunk.removed)} +${addedKey(hunk.added)}` : keyOfHunk(hunk);
  return {
    key: hunks.map(keyOf).join(' … '),
    written: hunks.flatMap(({ added }) => added.filter(isWord).map(wordOf)),
    dropped: hunks.map(({ removed }) => headOf(removed)),
    traits: hunks.length === 0 ? ['layout-only'] : commentTraits(hunks),
  };
}
