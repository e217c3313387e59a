// The edits of one change to one file, each as the hunks that it comes to.
import { changedBlocks, linesOf } from '../../core/changes/line-diff.js';
import { chunkText, excerptsOf, isExcerpt, isGroup, newText, type Edit, type Part } from '../../core/edits/edit.js';
import { getOrCreate } from '../../core/memo.js';
import { lineEnd, lineStart, splice, type Range, type Splice } from '../../core/syntax/text.js';
import { formOf, keyOfHunk, type Form } from './form.js';
import { editsIn, hunksBetween, type Hunk } from './hunks.js';
import { MOST_TOKENS, withPhrases } from './phrases.js';
import { placeholderFor, tokensOf, type Token } from './tokens.js';

export interface Reading extends Range {
  form: Form;
  /** They make this edit, and no other. */
  edits: Edit[];
  /** The names that it writes, and those that it takes out. */
  brings: Set<string>;
  takes: Set<string>;
}

const namesIn = (tokens: readonly Token[]): Set<string> =>
  new Set(tokens.filter(({ kind }) => kind === 'name').map(({ text }) => text));

const readingOf = ({ start, end }: Range, hunks: readonly Hunk[], edits: Edit[], isFromTemplate = false): Reading => ({
  start,
  end,
  form: formOf(hunks, isFromTemplate),
  edits,
  brings: namesIn(hunks.flatMap(({ added }) => added)),
  takes: namesIn(hunks.flatMap(({ removed }) => removed)),
});

/** As jscodeshift and ts-morph give it: it may start in the middle of a word, and be a part of one edit or hold many. */
export const isBareText = ({ parts, anchor, removes, isRename, isWellFormed }: Edit): boolean =>
  !anchor && !removes && !isRename && isWellFormed === undefined && parts.every((part) => typeof part === 'string');

/** An edit that was made at a node. The code that it keeps is known. */
export function readEdit(text: string, edit: Edit): Reading {
  const excerpts = excerptsOf(edit.parts).sort((a, b) => a.start - b.start || b.end - a.end);
  const [standIns, commented] = [new Map<string, string>(), new Set<string>()];
  const standIn = ({ start, end }: Range): string => {
    const code = text.slice(start, end);
    if (!/[^\s,;]/.test(code)) return code;
    const placeholder = getOrCreate(standIns, code, () => placeholderFor(standIns.size));
    if (/^\s*\/[/*]|(?:\*\/|\s\/\/.*)\s*$/.test(code)) commented.add(placeholder);
    return placeholder;
  };
  const written = (parts: readonly Part[]): string =>
    parts
      .map((part) => (isGroup(part) ? written(part.parts) : isExcerpt(part) ? standIn(part) : chunkText(part)))
      .join('');
  let [old, at] = ['', edit.start];
  for (const excerpt of excerpts) {
    if (excerpt.start < at || excerpt.end > edit.end) continue;
    old += text.slice(at, excerpt.start) + standIn(excerpt);
    at = excerpt.end;
  }
  const read = (code: string): Token[] =>
    tokensOf(code).map((token) => ({ ...token, hasComment: commented.has(token.text) }));
  const sides: [Token[], Token[]] = [read(old + text.slice(at, edit.end)), read(written(edit.parts))];
  const hunks = hunksBetween(...(excerpts.length > 0 ? sides : withPhrases(...sides)));
  return readingOf(edit.anchor ?? edit, hunks, [edit], edit.isWellFormed !== undefined && excerpts.length > 0);
}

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

function hunksOf(text: string, { start, end, text: fresh }: Splice): (Hunk & { start: number; edit: Edit })[] {
  return hunksBetween(...withPhrases(tokensOf(text.slice(start, end)), tokensOf(fresh))).map((hunk) => {
    let [from, to] = [start + (hunk.old[0]?.end ?? 0), hunk.old[1] ? start + hunk.old[1].start : end];
    let written = fresh.slice(hunk.fresh[0]?.end, hunk.fresh[1]?.start);
    // Without the blanks that both sides have around it.
    for (; from < to && /\s/.test(text[from]!) && written.startsWith(text[from]!); from++) written = written.slice(1);
    for (; from < to && /\s/.test(text[to - 1]!) && written.endsWith(text[to - 1]!); to--)
      written = written.slice(0, -1);
    const edit = asEdit({ start: from, end: to, text: written });
    return { ...hunk, start: hunk.removed[0] ? start + hunk.removed[0].start : from, edit };
  });
}

export function readBareText(text: string, edits: readonly Edit[]): Reading[] {
  const blocks = realigned(text, blocksOf(text, edits))
    .flatMap((block) => inPieces(text, block))
    .filter((block) => block.text !== text.slice(block.start, block.end))
    .map((block) => ({ block, hunks: hunksOf(text, block) }));
  const all = blocks.flatMap(({ hunks }) => hunks);
  return [
    ...editsIn(all, keyOfHunk).map((hunks) => {
      const own = hunks.map(({ edit }) => edit);
      return readingOf({ start: hunks[0]!.start, end: own.at(-1)!.end }, hunks, own);
    }),
    ...blocks.filter(({ hunks }) => hunks.length === 0).map(({ block }) => readingOf(block, [], [asEdit(block)])),
  ];
}

/** Edits of one change that have only punctuation between them read as one, unless they are a run of the same. */
export function joined(text: string, readings: readonly Reading[]): Reading[] {
  const runs: Reading[][] = [];
  // Blanks that make room for another edit are no edit of their own.
  const telling = readings.filter(({ form }) => form.key !== '');
  for (const reading of (telling.length > 0 ? telling : readings).toSorted(
    (a, b) => a.start - b.start || a.end - b.end,
  )) {
    const run = runs.at(-1);
    const [end, { start }] = [run?.at(-1)!.edits.at(-1)!.end ?? 0, reading.edits[0]!];
    const isBeside = end <= start && /^[^\w$'"`;\n]*\n?[^\w$'"`;\n]*$/.test(text.slice(end, start));
    if (run && isBeside && run.every(({ form }) => form.key !== reading.form.key)) run.push(reading);
    else runs.push([reading]);
  }
  return runs.map((run) => ({
    start: run[0]!.start,
    end: run.at(-1)!.end,
    form: {
      key: run.map(({ form }) => form.key).join(' … '),
      written: run.flatMap(({ form }) => form.written),
      dropped: run.flatMap(({ form }) => form.dropped),
      traits: run.flatMap(({ form }) => form.traits),
    },
    edits: run.flatMap(({ edits }) => edits),
    brings: new Set(run.flatMap(({ brings }) => [...brings])),
    takes: new Set(run.flatMap(({ takes }) => [...takes])),
  }));
}
