// Joins tokens and gaps. A line keeps its distance from the line of the bracket around it.
import { getOrCreate } from '../../../core/memo.js';
import { indentAt, shiftedIndent } from '../../../core/syntax/text.js';
import type { KeptGap } from './gaps.js';
import type { Pairing } from './pairing.js';
import type { Group, Tokenized } from './tokens.js';

/** recast's. */
const TAB_WIDTH = 4;

const widthOf = (indent: string): number => indent.replaceAll('\t', ' '.repeat(TAB_WIDTH)).length;
const lastIndentOf = (gap: string): string => indentAt(gap, gap.length);
const indentOf = ({ text, tokens }: Tokenized, index: number): string =>
  index < 0 ? '' : indentAt(text, tokens[index]!.start);
const reindented = (gap: string, change: (indent: string) => string): string =>
  gap.replace(/(?<=\n)[ \t]*(?![ \t\n])/g, change);

export function print(
  pairing: Pairing,
  gaps: ReadonlyMap<number, KeptGap>,
  spellings: ReadonlyMap<number, string>,
): string {
  const { old, fresh, partners } = pairing;
  const usesTabs = (old.text.match(/^\t/gm)?.length ?? 0) > (old.text.match(/^ {2}/gm)?.length ?? 0);
  const staysInGroup = (group: Group, { from }: KeptGap): boolean =>
    old.tokens[from]!.group.anchor === (group.anchor < 0 ? -1 : partners[group.anchor]);

  // recast has its own idea of indentation, so a new line goes by a kept one that it stands level with.
  const levels = new Map<Group, Map<number, KeptGap>>();
  for (const [index, kept] of gaps) {
    const { gap, group } = fresh.tokens[index]!;
    if (gap.includes('\n') && kept.text.includes('\n') && index !== group.closer && staysInGroup(group, kept))
      getOrCreate(levels, group, () => new Map()).set(widthOf(lastIndentOf(gap)), kept);
  }

  const lineIndents: string[] = [];
  const indented = (index: number): string => {
    const [{ gap, group }, kept] = [fresh.tokens[index]!, gaps.get(index)];
    if (!(kept?.text ?? gap).includes('\n')) return kept?.text ?? gap;
    const base = lineIndents[group.anchor] ?? '';
    const followingBracket = ({ from }: KeptGap): ((indent: string) => string) => {
      const shift = { from: indentOf(old, old.tokens[from]!.group.anchor), to: base };
      return (indent) => (shift.from === shift.to ? indent : shiftedIndent(indent, shift));
    };
    const placed = (indent: string): string => {
      const level = levels.get(group)?.get(widthOf(indent));
      if (level) return followingBracket(level)(lastIndentOf(level.text));
      const own = indentOf(fresh, group.anchor);
      if (own === base && !(usesTabs && indent.includes(' '))) return indent;
      const extra = widthOf(indent) - widthOf(own);
      if (extra < 0) return base.slice(0, usesTabs ? Math.floor(extra / TAB_WIDTH) : extra);
      return (
        base +
        (usesTabs ? '\t'.repeat(Math.floor(extra / TAB_WIDTH)) + ' '.repeat(extra % TAB_WIDTH) : ' '.repeat(extra))
      );
    };
    if (!kept) return reindented(gap, placed);
    if (staysInGroup(group, kept) || !gap.includes('\n')) return reindented(kept.text, followingBracket(kept));
    const isAsPrinted = kept.text === gap && indentOf(fresh, group.anchor) === base;
    const shift = { from: lastIndentOf(kept.text), to: placed(lastIndentOf(gap)) };
    return isAsPrinted ? gap : reindented(kept.text, (indent) => shiftedIndent(indent, shift));
  };

  let indent = '';
  return fresh.tokens
    .map((token, index) => {
      const [gap, text] = [indented(index), spellings.get(index) ?? token.text];
      if (gap.includes('\n') || index === 0) indent = lastIndentOf(gap);
      lineIndents[index] = indent;
      if (text.includes('\n')) indent = lastIndentOf(text);
      return gap + text;
    })
    .join('');
}
