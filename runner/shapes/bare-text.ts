// Edits that are only new text for a range, as jscodeshift and ts-morph's mutations give them.
import { changedBlocks, linesOf } from '../../core/changes/line-diff.js';
import { newText, type Edit } from '../../core/edits/edit.js';
import { lineEnd, lineStart, splice, type Splice } from '../../core/syntax/text.js';
import { keyOfHunk } from './form.js';
import { editsIn, hunksBetween, isRespaced, type Hunk } from './hunks.js';
import { MOST_TOKENS, withPhrases } from './phrases.js';
import { readingOf, type Reading } from './readings.js';
import { tokensOf } from './tokens.js';

/** Such an edit may start in the middle of a word, and be a part of one edit or hold many. */
export const isBareText = ({ parts, anchor, removes, isRename, isWellFormed }: Edit): boolean =>
  !anchor && !removes && !isRename && isWellFormed === undefined && parts.every((part) => typeof part === 'string');

/** Whole lines, with all the edits in them. */
function blocksOf(text: string, edits: readonly Edit[]): Splice[] {
  const groups: { start: number; end: number; splices: Splice[] }[] = [];
  for (const { start, end, parts } of edits.toSorted((a, b) => a.start - b.start)) {
    const [fresh, from] = [newText(parts), lineStart(text, start)];
    const endsLines = end === lineStart(text, end) && /(?:^|\n)$/.test(text.slice(from, start) + fresh);
    if (!(from < (groups.at(-1)?.end ?? 0))) groups.push({ start: from, end, splices: [] });
    const group = groups.at(-1)!;
    group.end = Math.max(group.end, endsLines ? end : lineEnd(text, end));
    group.splices.push({ start: start - group.start, end: end - group.start, text: fresh });
  }
  return groups.map(({ start, end, splices }) => ({ start, end, text: splice(text.slice(start, end), splices) }));
}

/** Where code is indented anew, a diff of lines pairs the wrong ones. One that overlooks indentation does not. */
function realigned(text: string, blocks: readonly Splice[]): Splice[] {
  if (blocks.length < 2) return [...blocks];
  const [start, end] = [blocks[0]!.start, blocks.at(-1)!.end];
  const within = blocks.map((block) => ({ ...block, start: block.start - start, end: block.end - start }));
  const [old, fresh] = [linesOf(text.slice(start, end)), linesOf(splice(text.slice(start, end), within))];
  const starts = [start];
  for (const line of old) starts.push(starts.at(-1)! + line.length);
  const trimmed = (lines: string[]): string[] => lines.map((line) => line.trim());
  const found = changedBlocks(trimmed(old), trimmed(fresh)).map((block) => ({
    start: starts[block.old.start]!,
    end: starts[block.old.end]!,
    text: fresh.slice(block.fresh.start, block.fresh.end).join(''),
  }));
  return found.length > 0 ? found : [...blocks];
}

/** A long run of changed lines is many edits, and is compared line by line where it can be. */
function inPieces(text: string, block: Splice): Splice[] {
  const [old, fresh] = [linesOf(text.slice(block.start, block.end)), linesOf(block.text)];
  if (block.end - block.start < MOST_TOKENS || old.length !== fresh.length) return [block];
  let { start } = block;
  return old.map((line, index) => ({ start, end: (start += line.length), text: fresh[index]! }));
}

const asEdit = ({ start, end, text }: Splice): Edit => ({ start, end, parts: [text] });

interface ReadBlock {
  block: Splice;
  hunks: (Hunk & { start: number; edit: Edit })[];
  /** The trait of what it does besides its hunks, or without any. */
  layout: string | undefined;
}

function readBlock(text: string, block: Splice): ReadBlock {
  const { start, end, text: fresh } = block;
  const sides = withPhrases(tokensOf(text.slice(start, end)), tokensOf(fresh));
  const hunks = hunksBetween(...sides).map((hunk) => {
    let [from, to] = [start + (hunk.old[0]?.end ?? 0), hunk.old[1] ? start + hunk.old[1].start : end];
    let written = fresh.slice(hunk.fresh[0]?.end, hunk.fresh[1]?.start);
    // Without the blanks that both sides have around it.
    for (; from < to && /\s/.test(text[from]!) && written.startsWith(text[from]!); from++) written = written.slice(1);
    for (; from < to && /\s/.test(text[to - 1]!) && written.endsWith(text[to - 1]!); to--)
      written = written.slice(0, -1);
    const edit = asEdit({ start: from, end: to, text: written });
    return { ...hunk, start: hunk.removed[0] ? start + hunk.removed[0].start : from, edit };
  });
  return {
    block,
    hunks,
    layout: isRespaced(sides, hunks) ? 'spacing-changed' : hunks.length === 0 ? 'layout-only' : undefined,
  };
}

export function readBareText(text: string, edits: readonly Edit[]): Reading[] {
  const blocks = realigned(text, blocksOf(text, edits))
    .flatMap((block) => inPieces(text, block))
    .filter((block) => block.text !== text.slice(block.start, block.end))
    .map((block) => readBlock(text, block));
  const all = blocks.flatMap(({ hunks }) => hunks);
  return [
    ...editsIn(all, keyOfHunk).map((hunks) => {
      const own = hunks.map(({ edit }) => edit);
      return readingOf({ start: hunks[0]!.start, end: own.at(-1)!.end }, hunks, own);
    }),
    ...blocks.flatMap(({ block, layout }) => {
      const reading = layout && readingOf(block, [], [asEdit(block)]);
      return reading ? { ...reading, form: { ...reading.form, traits: [layout] } } : [];
    }),
  ];
}
