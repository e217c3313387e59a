// Where runs of JSX text come to meet, a line break turns into a blank, and a blank beside one is lost.
import type { ts } from '../compiler/index.js';
import { renderedJsxText } from '../syntax/jsx.js';
import { styleOf } from '../syntax/style.js';
import { chunkText, type Chunk, type TextMark } from './edit.js';

export const textMarkFor = (tree: ts.SourceFile): TextMark => ({ mark: 'text', quote: styleOf(tree).quote() ?? "'" });

const isTextMark = (chunk: Chunk): chunk is TextMark => (chunk as Partial<TextMark>).mark === 'text';

/** Puts `{' '}` or `{''}` at each text mark where the text would otherwise render differently. */
export function withTextKept(given: readonly Chunk[]): readonly Chunk[] {
  if (!given.some(isTextMark)) return given;
  const chunks = given.filter((chunk) => chunk !== '');
  for (const [index, mark] of chunks.entries()) {
    if (!isTextMark(mark)) continue;
    const [before, written] = [textBefore(chunks, index), textAfter(chunks, index)];
    const lineBreak = mark.isLine ? /\r?\n$|\r$/.exec(before)?.[0] : undefined;
    const after = (lineBreak ?? '') + written;
    if (renderedJsxText(before + after) === renderedJsxText(before) + renderedJsxText(after)) continue;
    const braces = (text: string): string => `{${mark.quote}${text}${mark.quote}}`;
    const takesBlank = (step: number, blank: RegExp): boolean => {
      let at = index + step;
      while (chunkText(chunks[at]!) === '') at += step;
      const chunk = chunks[at]!;
      if (typeof chunk !== 'string') return false;
      chunks[at] = chunk.replace(blank, '');
      return chunks[at] !== chunk;
    };
    if (lineBreak) chunks[index] = /^[ \t]*/.exec(written)![0] + braces('') + lineBreak;
    else if (renderedJsxText(before).endsWith(' ') && takesBlank(-1, / $/)) chunks[index] = braces(' ');
    else chunks[index] = braces(renderedJsxText(after).startsWith(' ') && takesBlank(1, /^ /) ? ' ' : '');
  }
  return chunks;
}

/** Text cannot hold a brace or an angle bracket, so the nearest one ends it. */
function textBefore(chunks: readonly Chunk[], index: number): string {
  let text = '';
  for (let at = index - 1; at >= 0; at--) {
    const piece = chunkText(chunks[at]!);
    const start = Math.max(piece.lastIndexOf('>'), piece.lastIndexOf('}')) + 1;
    text = piece.slice(start) + text;
    if (start > 0) break;
  }
  return text;
}

function textAfter(chunks: readonly Chunk[], index: number): string {
  let text = '';
  for (let at = index + 1; at < chunks.length && !isTextMark(chunks[at]!); at++) {
    const piece = chunkText(chunks[at]!);
    const end = piece.search(/[<{]/);
    if (end >= 0) return text + piece.slice(0, end);
    text += piece;
  }
  return text;
}
