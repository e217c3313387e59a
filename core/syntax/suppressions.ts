import type { ts } from '../compiler/index.js';
import { perObject } from '../memo.js';
import { commentsOf, governsOwnLine, type Comment } from './comments.js';
import { lineEnd, lineStart, nextLineStart, type Range } from './text.js';

/** These go by lines. Others, such as `prettier-ignore`, go by nodes and do not mind the layout. */
export const SUPPRESSION = /@ts-(?:ignore|expect-error)|disable-(?:next-)?line|(?:biome|deno-lint)-ignore(?!-)/;

/** The comments that switch a check off for one line. */
export const suppressionsIn = perObject((tree: ts.SourceFile): readonly Comment[] =>
  SUPPRESSION.test(tree.text) ? commentsOf(tree).filter(({ body }) => SUPPRESSION.test(body)) : [],
);

/** The code that a suppression is for. The compiler looks past empty lines and `//` comments. */
export function coveredLine(text: string, comment: Comment): Range {
  if (governsOwnLine(comment)) return { start: lineStart(text, comment.start), end: comment.start };
  let start = nextLineStart(text, comment.end);
  while (start < text.length && /^\s*(?:\/\/|$)/.test(text.slice(start, lineEnd(text, start))))
    start = nextLineStart(text, start);
  return { start, end: lineEnd(text, start) };
}
