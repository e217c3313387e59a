// What an edit does, with names and values left out.
import { detailsOf, type Details } from './details.js';
import type { Hunk } from './hunks.js';
import { closersOf, isMark, isOperator, linksFrom, opens, withoutCommas, type Token } from './tokens.js';

export interface Form {
  /** The same for edits that do the same. */
  key: string;
  details: Details;
  traits: string[];
}

const BLANKS: Partial<Record<Token['kind'], string>> = { name: 'name', value: 'value', comment: '//', phrase: '$' };
const isWord = ({ kind }: Token): boolean => kind === 'name' || kind === 'value';
const isComment = ({ kind }: Token): boolean => kind === 'comment';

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

/** Whether code with an operator of its own comes to stand beside a new one, as `a + 1` does in `a + 1 * b`. */
function leavesOperandBare({ added, fresh: [before, after] }: Hunk): boolean {
  const all = [before, ...added, after];
  const binds = (token: Token | undefined): boolean =>
    !!token && added.includes(token) && (isOperator(token) || isMark(token, '.', '?.'));
  return all.some((token, index) => token?.hasOperator && (binds(all[index - 1]) || binds(all[index + 1])));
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
    details: detailsOf(hunks),
    traits: [
      ...(hunks.length === 0 ? ['layout-only'] : commentTraits(hunks)),
      ...(hunks.some(leavesOperandBare) ? ['operand-without-parentheses'] : []),
    ],
  };
}
