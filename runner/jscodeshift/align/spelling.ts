// How each token of the output is written: as the original has it, or else in the original's style.
import { commonest } from '../../../core/memo.js';
import type { Role } from './marks.js';
import type { Pairing } from './pairing.js';
import type { Token } from './tokens.js';

/** The tokens that are written otherwise than the output has them. `restyles` says that recast chose their style. */
export function chooseSpellings(pairing: Pairing, restyles: boolean): Map<number, string> {
  const { old, fresh, partners } = pairing;
  const having = (role: Role): Token[] => old.tokens.filter((token) => token.role === role);
  const quotes = Object.fromEntries(
    (['string', 'attribute'] as const).map((role) => [role, commonest(having(role).map(({ text }) => text[0]!))]),
  );
  const ends = Object.fromEntries(
    (['end', 'member-end'] as const).map((role) => [role, commonest(having(role).map(({ text }) => text))]),
  );
  const written = new Set(old.tokens.map(({ text }) => text));

  const inStyle = ({ role, text }: Token, replaced: Token | undefined, next: Token): string => {
    if (role === 'end' || role === 'member-end') {
      const endsLine = next.gap.includes('\n') || next.key === 'the end';
      return endsLine && (text !== '' || role === 'member-end') ? (ends[role] ?? text) : text;
    }
    const quote = role && (replaced?.role === role ? replaced.text[0] : written.has(text) ? undefined : quotes[role]);
    const inside = text.slice(1, -1);
    return quote && (role === 'string' || role === 'attribute') && !/['"]/.test(inside) ? quote + inside + quote : text;
  };

  const spellingOf = (token: Token, index: number): string => {
    const partner = old.tokens[partners[index] ?? -1];
    if (token.role === 'comma') {
      const list = index === token.group.closer - 1 ? pairing.counterpartOf(token.group) : undefined;
      const last = list ? old.tokens[list.closer - 1] : undefined;
      const followsRest = fresh.tokens[token.group.items.at(-1)!]?.key === '...' && partner !== last;
      return last?.role === 'comma' && !followsRest ? last.text : token.text;
    }
    if (token.role === 'optional') {
      const pair = token.key === '(' ? fresh.tokens[index + 1]!.group : token.group;
      return partner && pairing.counterpartOf(pair) && partner.role === 'optional' ? partner.text : token.text;
    }
    if (partner) return partner.role === token.role && token.role !== 'template' ? partner.text : token.text;
    const before = index === 0 ? -1 : partners[index - 1];
    const replaced = before !== undefined && partners[index + 1] === before + 2 ? old.tokens[before + 1] : undefined;
    return restyles ? inStyle(token, replaced, fresh.tokens[index + 1]!) : token.text;
  };
  return new Map(
    fresh.tokens.flatMap((token, index) => {
      const text = spellingOf(token, index);
      return text === token.text ? [] : [[index, text] as const];
    }),
  );
}
