// What happens to comments whose code is replaced or removed.
import type { ts } from '../compiler/index.js';
import { Refusal } from '../errors.js';
import { commentsIn, governsNextLine, isPositional, type Comment } from '../syntax/comments.js';
import { eolAt, indentAt, LINE_BREAK, lineStart, previousLineEnd, startsLine } from '../syntax/text.js';
import { chunkText } from './edit.js';
import { shifted } from './render.js';

export function commentLost(comment: Comment): Refusal {
  const excerpt = comment.text.replace(/\s+/g, ' ');
  const shown = excerpt.length > 60 ? `${excerpt.slice(0, 59)}…` : excerpt;
  return new Refusal('comment-lost', `The new code has no place for the comment ${shown}`);
}

/** The comment in a form that can stand in the middle of a line. */
export function inline(comment: Comment): string {
  const isLine = comment.kind === 'line';
  const needsLine = isLine ? comment.body.includes('*/') || isPositional(comment) : governsNextLine(comment);
  if (needsLine || LINE_BREAK.test(comment.text)) {
    throw commentLost(comment);
  }
  return isLine ? `/* ${comment.body.trim()} */` : comment.text;
}

export const needsOwnLine = (comment: Comment): boolean => comment.kind === 'line' || LINE_BREAK.test(comment.text);

/** The comment as it is written when its first line gets `indent`. */
export function reindented(tree: ts.SourceFile, comment: Comment, indent: string): string {
  return shifted([comment.text], { from: indentAt(tree.text, comment.start), to: indent })
    .map(chunkText)
    .join('');
}

/** Text that keeps `comments` in front of the code at `offset`: above it where that is safe, or else inline. */
export function commentsBefore(tree: ts.SourceFile, offset: number, comments: readonly Comment[]): string {
  if (comments.length === 0) return '';
  const positional = comments.find(isPositional);
  if (positional) throw commentLost(positional);
  const { text } = tree;
  const above = { start: lineStart(text, previousLineEnd(text, lineStart(text, offset))), end: offset };
  const hasRoomAbove = startsLine(text, offset) && !commentsIn(tree, above).some(governsNextLine);
  if (!hasRoomAbove || !comments.some(needsOwnLine)) return comments.map((comment) => `${inline(comment)} `).join('');
  const indent = indentAt(text, offset);
  return comments.map((comment) => reindented(tree, comment, indent) + eolAt(text, offset) + indent).join('');
}
