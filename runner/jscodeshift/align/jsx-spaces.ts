// recast trims the text in an element that it prints again, which changes what is rendered.
import { splice, type Splice } from '../../../core/syntax/text.js';
import type { Pairing } from './pairing.js';
import type { Token } from './tokens.js';
import { rendered } from './tree.js';

const isAmongChildren = (token: Token | undefined): boolean => token?.group.kind === 'children';

/** What the gap before a child, or before a word of text, renders. */
export function renderedGap(tokens: readonly Token[], index: number): string {
  const [before, after] = [tokens[index - 1], tokens[index]].map((token) => (token?.role === 'word' ? 'x' : ''));
  const gap = tokens[index]!.gap.replace(/&#(?:32|x20);/g, ' ').replace(/&#?\w+;/g, '\u00a0');
  return rendered(before + gap + after).replace(/^x|x$/g, '');
}

/** The whole text that a word is part of, as `isMeant` wants it. */
function textAround(tokens: readonly Token[], index: number): string {
  let [first, last] = [index, index];
  while (tokens[first - 1]?.role === 'word') first--;
  while (tokens[last + 1]?.role === 'word') last++;
  return tokens
    .slice(first, last + 1)
    .map(({ key }) => key.slice('text '.length))
    .join(' ');
}

/** The output with the spaces that it lost. `isMeant` tells, by its words, a text that the transform wrote itself. */
export function withSpacesRestored(
  pairing: Pairing,
  isMeant: (words: string, side: 'start' | 'end') => boolean,
): string {
  const { old, fresh, partners } = pairing;
  const isWord = (index: number | undefined): index is number =>
    index !== undefined && old.tokens[index]?.role === 'word';
  const splices = fresh.tokens.flatMap((token, index): Splice[] => {
    if (!isAmongChildren(token)) return [];
    const [left, right] = [partners[index - 1], partners[index]];
    const candidates = [
      left !== undefined && right === left + 1 && right,
      isWord(right) && !isWord(right - 1) && right,
      isWord(left) && !isWord(left + 1) && left + 1,
    ];
    const now = renderedGap(fresh.tokens, index);
    const lost = candidates.find(
      (at): at is number =>
        at !== false && isAmongChildren(old.tokens[at]) && now === '' && renderedGap(old.tokens, at) !== '',
    );
    if (lost === undefined) return [];
    if (
      [index - 1, index].some(
        (at) =>
          fresh.tokens[at]!.role === 'word' && isMeant(textAround(fresh.tokens, at), at === index ? 'start' : 'end'),
      )
    )
      return [];
    return [{ start: token.start - token.gap.length, end: token.start, text: old.tokens[lost]!.gap }];
  });
  return splice(fresh.text, splices);
}
