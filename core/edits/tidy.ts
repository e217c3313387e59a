// Removals are widened only when they are applied, so that neighbouring ones never overlap by accident.
import {
  blanksAfter,
  blanksBefore,
  covers,
  endsLine,
  eolAt,
  indentAt,
  LINE_BREAK,
  lineStart,
  nextLineStart,
  previousLineEnd,
  startsLine,
  type Range,
} from '../syntax/text.js';
import { SEAM, type Edit } from './edit.js';
import type { Nest } from './nesting.js';

/** Puts the edits within `span` in order, and gives removals their separators, blanks and lines. */
export function tidy(text: string, span: Range, nests: readonly Nest[]): Nest[] {
  if (!nests.some(({ edit }) => edit.removes)) return inOrder(nests);
  const ordered = inOrder(withSeparators(span, nests));
  const onLine = merged(ordered, (gap) => /^[ \t]*$/.test(text.slice(gap.start, gap.end)));
  // Where an insertion follows the last of several lines, it is the break before the first that has to go.
  const areLines = (gap: Range, a: Edit, b: Edit): boolean =>
    a.removes === 'code' &&
    b.removes === 'code' &&
    startsLine(text, a.start) &&
    endsLine(text, b.end) &&
    /^[ \t]*\r?\n[ \t]*$/.test(text.slice(gap.start, gap.end));
  const lines = widened(span, merged(onLine, areLines), (edit, room) => withBlanks(text, edit, room));
  const blocks = merged(lines, (gap, a, b) => a.removes === 'code' && b.removes === 'code' && isBlankLines(text, gap));
  return widened(span, blocks, (edit, room) => withoutStrayLines(text, edit, room));
}

/** Where insertions meet, what follows one node comes before what precedes the next. */
function inOrder(nests: readonly Nest[]): Nest[] {
  const side = ({ anchor, start }: Edit): number =>
    !anchor ? 0 : anchor.start < start ? -1 / (anchor.end - anchor.start) : 1 / (anchor.end - anchor.start);
  return nests.toSorted(({ edit: a }, { edit: b }) => a.start - b.start || a.end - b.end || side(a) - side(b));
}

function withSeparators(span: Range, nests: readonly Nest[]): Nest[] {
  const items = nests.map(({ edit }) => edit).filter((edit) => edit.item);
  const bySeparatorAfter = new Map(items.map((edit) => [edit.item!.separatorAfter, edit]));
  const isInSpan = (at: number | undefined): at is number => at !== undefined && span.start <= at && at < span.end;
  const separators = new Set(items.map((edit) => edit.item!.separatorAfter).filter(isInSpan));
  const wholes: Edit[] = [];
  for (const last of items.filter((edit) => !isInSpan(edit.item!.separatorAfter))) {
    let { separatorBefore } = last.item!;
    while (separatorBefore !== undefined && bySeparatorAfter.has(separatorBefore)) {
      separatorBefore = bySeparatorAfter.get(separatorBefore)!.item!.separatorBefore;
    }
    const { whenEmpty } = last.item!;
    if (isInSpan(separatorBefore)) separators.add(separatorBefore);
    else if (separatorBefore === undefined && whenEmpty && covers(span, whenEmpty)) wholes.push(whenEmpty);
  }
  const commas = [...separators].map((start): Edit => ({ start, end: start + 1, parts: [], removes: 'code' }));
  return [...nests, ...commas.map((edit) => ({ edit, inner: [] }))]
    .filter(({ edit }) => !wholes.some((whole) => covers(whole, edit)))
    .concat(wholes.map((edit) => ({ edit, inner: [] })));
}

function merged(nests: readonly Nest[], joins: (gap: Range, a: Edit, b: Edit) => boolean): Nest[] {
  const result: Nest[] = [];
  for (const next of nests) {
    const [a, b] = [result.at(-1)?.edit, next.edit];
    if (a?.removes && b.removes && joins({ start: a.end, end: b.start }, a, b)) {
      const removes = a.removes === 'code' ? 'code' : b.removes;
      result[result.length - 1] = {
        edit: { start: a.start, end: b.end, parts: a.parts.length > 0 ? a.parts : b.parts, removes },
        inner: [],
      };
    } else {
      result.push(next);
    }
  }
  return result;
}

function widened(span: Range, nests: readonly Nest[], widen: (edit: Edit, room: Range) => Edit): Nest[] {
  let start = span.start;
  return nests.map((next, index) => {
    const room = { start, end: nests[index + 1]?.edit.start ?? span.end };
    const edit = next.edit.removes ? widen(next.edit, room) : next.edit;
    start = edit.end;
    return { ...next, edit };
  });
}

const OPERATOR = /[-+*/%<>=!&|^?.]/;

function withBlanks(text: string, edit: Edit, room: Range): Edit {
  const [before, after] = [blanksBefore(text, edit.start), blanksAfter(text, edit.end)];
  const [isFirst, isLast] = [startsLine(text, edit.start), endsLine(text, edit.end)];
  const clipped = (start: number, end: number, filler = ''): Edit => ({
    start: Math.max(start, room.start),
    end: Math.min(end, room.end),
    parts: [SEAM, filler, ...edit.parts],
  });
  if (isFirst && isLast) {
    const line = { start: before, end: nextLineStart(text, edit.end) };
    if (covers(room, line)) return { ...edit, ...line };
    // An insertion beside it, or the edge of a capture, still needs one of the two line breaks.
    if (before > room.start) return clipped(previousLineEnd(text, before), after);
    return clipped(edit.start, blanksAfter(text, line.end));
  }
  if (isLast) return clipped(before, after);
  // Left alone on the line, a `/>` would stand at the indentation of a prop.
  const above = previousLineEnd(text, before);
  if (isFirst && text.startsWith('/>', after) && !text.slice(lineStart(text, above), above).includes('//'))
    return clipped(above, edit.end);
  if (isFirst) return clipped(edit.start, after);
  // A comment that spans lines counts as a line break, which matters after `return`.
  if (edit.removes === 'comment' && LINE_BREAK.test(text.slice(edit.start, edit.end))) {
    return clipped(before, after, eolAt(text, edit.start) + indentAt(text, edit.start));
  }
  const [previous, next] = [text[before - 1]!, text[after]!];
  const [opens, closes] = [/[([{<]/.test(previous), /[)\]}>,;]/.test(next)];
  const [padsStart, padsEnd] = [before < edit.start, after > edit.end];
  if (opens && closes) return clipped(before, after);
  // An insertion at its end stands between it and the blanks there.
  if (padsEnd && padsStart && room.end === edit.end) return clipped(before, edit.end);
  if (padsEnd && (padsStart || opens)) return clipped(edit.start, after);
  if (padsStart && closes) return clipped(before, edit.end);
  const wouldFuse = !padsStart && !padsEnd && OPERATOR.test(previous) && OPERATOR.test(next);
  return clipped(edit.start, edit.end, wouldFuse ? ' ' : '');
}

const isBlankLines = (text: string, { start, end }: Range): boolean => text.slice(start, end).trim() === '';

/** Whole lines of code take along a blank line that would be left doubled, or at the edge of a block. */
function withoutStrayLines(text: string, edit: Edit, room: Range): Edit {
  let { start, end } = edit;
  if (edit.removes === 'code') {
    const above = { start: lineStart(text, previousLineEnd(text, start)), end: start };
    const below = { start: end, end: nextLineStart(text, end) };
    const isBlank = (line: Range): boolean => line.start < line.end && covers(room, line) && isBlankLines(text, line);
    const opensBlock = start === 0 || /[{([]\s*$/.test(text.slice(above.start, above.end));
    const closesBlock = end === text.length || /^\s*[})\]]/.test(text.slice(below.start, below.end));
    if (isBlank(below) && (isBlank(above) || opensBlock)) end = below.end;
    else if (isBlank(above) && closesBlock) start = above.start;
  }
  // A file without a final line break stays without one.
  const endsUnbroken = end === text.length && !LINE_BREAK.test(text.at(-1)!);
  return { ...edit, start: endsUnbroken ? Math.max(room.start, previousLineEnd(text, start)) : start, end };
}
