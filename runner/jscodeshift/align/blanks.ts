// Where recast prints code again, it trims JSX text and indents template literals. Both change what the code does.
import { splice, type Splice } from '../../../core/syntax/text.js';
import type { Pairing } from './pairing.js';
import type { Token } from './tokens.js';
import { rendered } from './tree.js';

/** What the transform's own tree held, where recast is known to have printed it. */
export interface Printing {
  /** Whether the transform itself wrote a JSX text of these words, with no blank at that side. */
  wroteText: (words: string, side: 'start' | 'end') => boolean;
  /** Whether a template literal still had this part. */
  heldTemplate: (raw: string) => boolean;
  /** For an output that does not parse: the same tree, printed so as to avoid a known fault of recast's. */
  mended?: (output: string) => string | undefined;
}

const NO_BREAK = '\u00a0';

const isAmongChildren = (token: Token | undefined): boolean => token?.group.kind === 'children';

/** What the gap before a child, or before a word of text, renders. */
export function renderedGap(tokens: readonly Token[], index: number): string {
  const [before, after] = [tokens[index - 1], tokens[index]].map((token) => (token?.role === 'word' ? 'x' : ''));
  const gap = tokens[index]!.gap.replace(/&#(?:32|x20);/g, ' ').replace(/&#?\w+;/g, NO_BREAK);
  return rendered(before + gap + after).replace(/^x|x$/g, '');
}

/** The whole text that a word is part of, as `wroteText` wants it. */
function textAround(tokens: readonly Token[], index: number): string {
  let [first, last] = [index, index];
  while (tokens[first - 1]?.role === 'word') first--;
  while (tokens[last + 1]?.role === 'word') last++;
  return tokens
    .slice(first, last + 1)
    .map(({ key }) => key.slice('text '.length))
    .join(' ');
}

function lostSpace(
  { old, fresh, partners }: Pairing,
  index: number,
  printing: Printing | undefined,
): Splice | undefined {
  const isWord = (at: number | undefined): at is number => at !== undefined && old.tokens[at]?.role === 'word';
  const [left, right, now] = [partners[index - 1], partners[index], renderedGap(fresh.tokens, index)];
  const isLost = (was: string): boolean =>
    now === '' ? was !== '' : was.includes(NO_BREAK) && !now.includes(NO_BREAK);
  const lost = [
    left !== undefined && right === left + 1 && right,
    isWord(right) && !isWord(right - 1) && right,
    isWord(left) && !isWord(left + 1) && left + 1,
  ].find((at): at is number => at !== false && isAmongChildren(old.tokens[at]) && isLost(renderedGap(old.tokens, at)));
  const isMeant = (at: number): boolean =>
    fresh.tokens[at]!.role === 'word' &&
    !!printing?.wroteText(textAround(fresh.tokens, at), at === index ? 'start' : 'end');
  if (lost === undefined || isMeant(index - 1) || isMeant(index)) return undefined;
  const { start, gap } = fresh.tokens[index]!;
  return { start: start - gap.length, end: start, text: old.tokens[lost]!.gap };
}

/** recast never breaks the line before a call's bracket. So one that starts a line here was meant to start a statement. */
function joinsStatementAbove({ old, fresh, partners }: Pairing, index: number): boolean {
  const [{ gap, text }, before] = [fresh.tokens[index]!, partners[index - 1]];
  const end = before === undefined ? undefined : old.tokens[before + 1];
  return (
    /^[([`]/.test(text) &&
    gap.includes('\n') &&
    end?.key === ';' &&
    end.text === '' &&
    fresh.tokens[index - 1]!.key !== ';'
  );
}

/** The output with the blanks that recast changed and the transform did not. */
export function withBlanksRestored(pairing: Pairing, printing: Printing | undefined): string {
  const { old, fresh, partners } = pairing;
  // A transform that works on text, and changes nothing else, means its blanks.
  if (!printing && !pairing.differs) return fresh.text;
  const splices = fresh.tokens.flatMap((token, index) => {
    if (isAmongChildren(token)) return lostSpace(pairing, index, printing) ?? [];
    if (printing && joinsStatementAbove(pairing, index)) return { start: token.start, end: token.start, text: ';' };
    const { text } = (token.role === 'template' && old.tokens[partners[index] ?? -1]) || token;
    return text !== token.text && printing?.heldTemplate(text) ? { start: token.start, end: token.end, text } : [];
  });
  return splice(fresh.text, splices);
}
