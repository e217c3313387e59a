// Edits are plain data against a file's original text. They hold no tree, so trees can be dropped early.
import type { Range } from '../syntax/text.js';
import type { Doubt } from './doubt.js';
import type { Slot } from './slot.js';

/** Text inside a string or template literal, which is never re-indented. */
export interface Verbatim {
  verbatim: string;
}

/**
 * At a seam, two tokens must not run together. At a statement mark, the next line must not join the last.
 * Between `open` and `close` stands exactly one expression. At a cut, code was left out for a quick check.
 * A comma stands only if an item turns out to come before it.
 */
export interface Mark {
  mark: 'seam' | 'statement' | 'open' | 'close' | 'cut' | 'comma';
  /** Whether a blank follows the comma. */
  space?: boolean;
}

/** JSX text on either side of it was not joined before, and has to render as if it still were not. */
export interface TextMark {
  mark: 'text';
  quote: string;
  /** Whether a whole line went here, so that blanks after the mark are indentation. */
  isLine?: boolean;
}

export const SEAM: Mark = { mark: 'seam' };
export const STATEMENT: Mark = { mark: 'statement' };

/** Original text that an edit keeps. Other edits inside it are applied too. */
export interface Excerpt extends Range {
  literals: readonly Range[];
}

/** Moves lines from one indentation to another. */
export interface Shift {
  from: string;
  to: string;
}

/** Parts that are fitted to a place once their final text is known. */
export interface Group {
  parts: Part[];
  slot?: Slot | undefined;
  shift?: Shift | undefined;
}

export type Part = string | Verbatim | Mark | TextMark | Excerpt | Group;

/** The separators around a list item. Which one goes depends on the neighbours that are removed too. */
export interface ListItem {
  separatorBefore: number | undefined;
  separatorAfter: number | undefined;
  /** What to do in place of removing every item, for a list that may not be empty. */
  whenEmpty?: Edit | undefined;
}

export interface Edit extends Range {
  parts: Part[];
  /** For an insertion, the code that it belongs to and moves with. */
  anchor?: Range;
  /** Whether an insertion brings a separator that relies on its anchor staying. */
  separated?: boolean;
  /** For a removal, what is removed, which decides the blanks and lines that go with it. */
  removes?: 'code' | 'comment';
  item?: ListItem;
  /** Whether it changes only names, and so cannot change how the file is parsed. */
  isRename?: boolean;
  /** Whether its new code parses on its own, so that a result that does not is the fault of the place. */
  isWellFormed?: boolean;
  doubts?: Doubt[];
}

export const isExcerpt = (part: Part): part is Excerpt => typeof part === 'object' && 'literals' in part;
export const isGroup = (part: Part): part is Group => typeof part === 'object' && 'parts' in part;

export function excerptsOf(parts: readonly Part[]): Excerpt[] {
  return parts.flatMap((part) => (isGroup(part) ? excerptsOf(part.parts) : isExcerpt(part) ? [part] : []));
}

/** The text that the parts add, with a blank for each excerpt. */
export function newText(parts: readonly Part[]): string {
  return parts.map((part) => (isGroup(part) ? newText(part.parts) : isExcerpt(part) ? ' ' : chunkText(part))).join('');
}

export type Chunk = string | Verbatim | Mark | TextMark;

export const chunkText = (chunk: Chunk): string =>
  typeof chunk === 'string' ? chunk : 'verbatim' in chunk ? chunk.verbatim : '';
