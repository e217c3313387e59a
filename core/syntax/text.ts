import { firstIndex } from '../sorted.js';

/** Offsets into a file's text, in UTF-16 code units. The end is exclusive. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Position {
  line: number;
  column: number;
}

export const LINE_BREAK = /[\n\r\u2028\u2029]/;

const isBreak = (char: string | undefined): boolean => char === '\n' || char === '\r';
const isBlank = (char: string | undefined): boolean => char === ' ' || char === '\t';

export const covers = (outer: Range, inner: Range): boolean => outer.start <= inner.start && inner.end <= outer.end;

export function lineStart(text: string, offset: number): number {
  while (offset > 0 && !isBreak(text[offset - 1])) offset--;
  return offset;
}

/** Where the line's break begins. */
export function lineEnd(text: string, offset: number): number {
  while (offset < text.length && !isBreak(text[offset])) offset++;
  return offset;
}

export function nextLineStart(text: string, offset: number): number {
  const end = lineEnd(text, offset);
  return Math.min(text.length, end + (text.startsWith('\r\n', end) ? 2 : 1));
}

/** Where the break before the line that starts at `start` begins. */
export function previousLineEnd(text: string, start: number): number {
  return Math.max(0, start - (text[start - 1] === '\n' && text[start - 2] === '\r' ? 2 : 1));
}

export function blanksBefore(text: string, offset: number): number {
  while (isBlank(text[offset - 1])) offset--;
  return offset;
}

export function blanksAfter(text: string, offset: number): number {
  while (isBlank(text[offset])) offset++;
  return offset;
}

export function startsLine(text: string, offset: number): boolean {
  const start = blanksBefore(text, offset);
  return start === 0 || isBreak(text[start - 1]);
}

export function endsLine(text: string, offset: number): boolean {
  const end = blanksAfter(text, offset);
  return end === text.length || isBreak(text[end]);
}

export function indentAt(text: string, offset: number): string {
  const start = lineStart(text, offset);
  return text.slice(start, blanksAfter(text, start));
}

export function shiftedIndent(indent: string, { from, to }: { from: string; to: string }): string {
  if (indent.startsWith(from)) return to + indent.slice(from.length);
  return to.slice(0, Math.max(0, to.length - (from.length - indent.length)));
}

/** The line break in use at a place, which matters in a file that mixes them. */
export function eolAt(text: string, offset: number): string {
  const own = lineEnd(text, offset);
  const at = own < text.length ? own : previousLineEnd(text, lineStart(text, offset));
  if (text.startsWith('\r\n', at)) return '\r\n';
  return text[at] === '\r' ? '\r' : '\n';
}

export const withEol = (text: string, eol: string): string => text.replace(/\r\n|[\r\n]/g, eol);

/** Those of the sorted, disjoint `items` that lie inside `range`. */
export function within<Item extends Range>(items: readonly Item[], range: Range): Item[] {
  return items.slice(
    firstIndex(items, (item) => item.start >= range.start),
    firstIndex(items, (item) => item.end > range.end),
  );
}

/** Turns offsets into lines and columns that start at 1. */
export function locator(text: string): (offset: number) => Position {
  const starts = [
    0,
    ...Array.from(text.matchAll(/\r\n|[\n\r\u2028\u2029]/g), (match) => match.index + match[0].length),
  ];
  return (offset) => {
    const line = firstIndex(starts, (start) => start > offset);
    return { line, column: offset - starts[line - 1]! + 1 };
  };
}

export interface Splice extends Range {
  readonly text: string;
}

/** Applies disjoint splices from the end backwards, so that none shifts another. */
export function splice(text: string, splices: readonly Splice[]): string {
  const pieces: string[] = [];
  let end = text.length;
  for (const next of splices.toSorted((a, b) => a.start - b.start || a.end - b.end).reverse()) {
    pieces.push(text.slice(next.end, end), next.text);
    end = next.start;
  }
  return text.slice(0, end) + pieces.reverse().join('');
}
