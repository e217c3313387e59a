import { covers, LINE_BREAK, shiftedIndent, within, type Range } from '../syntax/text.js';
import {
  chunkText,
  isExcerpt,
  isGroup,
  type Chunk,
  type Edit,
  type Excerpt,
  type Group,
  type Mark,
  type Part,
  type Shift,
} from './edit.js';
import { wrappingFor, type Wrapping } from './fit.js';
import { withTextKept } from './jsx-text.js';
import { isAnchoredBeside, nest, type Nest } from './nesting.js';
import { tidy } from './tidy.js';

export interface Rendering {
  text: string;
  /** Offsets after which the next token is meant to start a statement. */
  statementStarts: number[];
  /** Ranges that are each meant to be one expression, inner ones first. */
  expressions: Range[];
  /** The offsets of the cut marks. */
  cuts: number[];
}

/** What the outermost edits came to. It serves another rendering that has the same edits inside them. */
export type Rendered = Map<Edit, Chunk[]>;

/** The one function that applies edits. They must not conflict. */
export function render(text: string, edits: readonly Edit[], rendered?: Rendered): Rendering {
  return join(withTextKept(renderExcerpt(text, { start: 0, end: text.length, literals: [] }, nest(edits), rendered)));
}

/** Works from the end backwards, so that each edit still addresses the original text. */
function renderExcerpt(text: string, excerpt: Excerpt, nests: readonly Nest[], rendered?: Rendered): Chunk[] {
  const pieces: Chunk[][] = [];
  let { end } = excerpt;
  for (const { edit, inner } of tidy(text, excerpt, nests).reverse()) {
    const chunks = rendered?.get(edit) ?? renderParts(text, edit.parts, inner);
    rendered?.set(edit, chunks);
    pieces.push(originalChunks(text, { start: edit.end, end }, excerpt.literals), chunks);
    end = edit.start;
  }
  pieces.push(originalChunks(text, { start: excerpt.start, end }, excerpt.literals));
  return pieces.reverse().flat();
}

function renderParts(text: string, parts: readonly Part[], nests: readonly Nest[]): Chunk[] {
  return parts.flatMap((part) => {
    if (isGroup(part)) return fitted(renderParts(text, part.parts, nests), part);
    if (!isExcerpt(part)) return part;
    const isInside = ({ edit }: Nest): boolean => covers(part, edit) && !isAnchoredBeside(edit, part);
    return withoutEdgeMarks(renderExcerpt(text, part, nests.filter(isInside)));
  });
}

/** What rendering puts around an edit, or around the code in it, so that it fits its place. */
export function wrappingsOf(text: string, { edit, inner }: Nest): Wrapping[] {
  const of = ({ parts, slot }: Group): Wrapping[] => {
    const own = slot && wrappingFor(join(renderParts(text, parts, inner)).text, slot);
    return [...(own ? [own] : []), ...parts.filter(isGroup).flatMap(of)];
  };
  return of(edit);
}

export function originalChunks(text: string, range: Range, literals: readonly Range[]): Chunk[] {
  const chunks: Chunk[] = [];
  let { start } = range;
  for (const literal of within(literals, range)) {
    chunks.push(text.slice(start, literal.start), { verbatim: text.slice(literal.start, literal.end) });
    start = literal.end;
  }
  return [...chunks, text.slice(start, range.end)];
}

/** Code that has moved may no longer start or end a statement, or stand beside JSX text. */
function withoutEdgeMarks(chunks: Chunk[]): Chunk[] {
  const hasText = (chunk: Chunk): boolean => chunkText(chunk) !== '';
  const [first, last] = [chunks.findIndex(hasText), chunks.findLastIndex(hasText)];
  const isOfPlace = (chunk: Chunk): boolean => markOf(chunk) === 'statement' || markOf(chunk) === 'text';
  return chunks.filter((chunk, index) => (first < index && index < last) || !isOfPlace(chunk));
}

const markOf = (chunk: Chunk): Mark['mark'] | 'text' | undefined => (chunk as Partial<Mark>).mark;

function fitted(unshifted: Chunk[], { slot, shift }: Group): Chunk[] {
  const chunks = shift ? shifted(unshifted, shift) : unshifted;
  if (!slot) return chunks;
  const code = join(chunks).text;
  const wrapping = wrappingFor(code, slot);
  if (!wrapping) return slot.syntax === 'expression' ? [{ mark: 'open' }, ...chunks, { mark: 'close' }] : chunks;
  if (slot.syntax !== 'statement') return wrapping === 'braces' ? ['{', ...chunks, '}'] : ['(', ...chunks, ')'];
  if (code.trim() === '') return ['{}'];
  if (!LINE_BREAK.test(code) && !code.includes('//')) return ['{ ', ...chunks, ' }'];
  const { indent, unit, eol } = slot;
  return [`{${eol}${indent}${unit}`, ...shifted(chunks, { from: indent, to: indent + unit }), `${eol}${indent}}`];
}

/** Re-indents every line but the first. Blank lines and the inside of literals stay as they are. */
export function shifted(chunks: readonly Chunk[], shift: Shift): Chunk[] {
  if (shift.from === shift.to) return [...chunks];
  let atLineStart = false;
  return chunks.map((chunk) => {
    const text = chunkText(chunk);
    const startsLine = atLineStart;
    if (text) atLineStart = /[\n\r]$/.test(text);
    if (typeof chunk !== 'string') return chunk;
    return chunk.replace(/(?:^|(?<=[\n\r]))[ \t]*(?![ \t\n\r])/g, (indent, at: number) =>
      (at === 0 && !startsLine) || at === chunk.length ? indent : shiftedIndent(indent, shift),
    );
  });
}

const WOULD_FUSE = /^(?:[\p{ID_Continue}$][\p{ID_Continue}$\\]|\+\+|--|\/[/*]|!=|<!)$/u;

const followsItem = (pieces: readonly string[]): boolean =>
  !/[([{,]\s*$/.test(pieces.findLast((piece) => /\S/.test(piece))?.slice(-200) ?? '(');

function join(chunks: readonly Chunk[]): Rendering {
  const pieces: string[] = [];
  const statementStarts: number[] = [];
  const expressions: Range[] = [];
  const cuts: number[] = [];
  const opened: number[] = [];
  let [length, atSeam] = [0, false];
  for (const chunk of chunks) {
    let text = chunkText(chunk);
    const mark = markOf(chunk);
    if (mark === 'comma') text = followsItem(pieces) ? ((chunk as Mark).space ? ', ' : ',') : '';
    else if (mark === 'statement') statementStarts.push(length);
    else if (mark === 'cut') cuts.push(length);
    else if (mark === 'open') opened.push(length);
    else if (mark === 'close') expressions.push({ start: opened.pop()!, end: length });
    atSeam ||= mark !== undefined && mark !== 'text';
    if (text === '') continue;
    if (atSeam && WOULD_FUSE.test(`${pieces.at(-1)?.at(-1)}${text[0]}`)) text = ` ${text}`;
    pieces.push(text);
    length += text.length;
    atSeam = false;
  }
  return { text: pieces.join(''), statementStarts, expressions, cuts };
}
