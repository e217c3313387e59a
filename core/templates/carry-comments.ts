import { skipTrivia } from '../compiler/internals.js';
import { commentsIn, type Comment } from '../syntax/comments.js';
import type { Snippet } from '../syntax/snippet.js';
import { covers, endsLine, LINE_BREAK } from '../syntax/text.js';
import { isJsxChild } from '../syntax/tree.js';
import { isAmongJsxChildren, type FilledHole, type Site } from './site.js';

export interface CarriedComments {
  /** Comments that stood next to a capture, and go where it goes. */
  beside: Map<FilledHole, { leading: Comment[]; trailing: Comment[] }>;
  /** The others, which go in front of the new code. */
  stray: Comment[];
}

/** Finds the comments of the replaced code that neither a capture nor the template holds. */
export function carryComments(snippet: Snippet, holes: readonly FilledHole[], site: Site): CarriedComments {
  const kept = holes.filter(({ isKept }) => isKept);
  const left = new Set(
    commentsIn(site.tree, site).filter(
      (comment) => !kept.some(({ source }) => covers(source, comment)) && !mentions(snippet.tree.text, comment),
    ),
  );
  const beside: CarriedComments['beside'] = new Map();
  if (left.size === 0) return { beside, stray: [] };

  const claim = (start: number, end: number): Comment[] =>
    commentsIn(site.tree, { start, end }).filter((comment) => left.delete(comment));
  const carriers = kept
    .filter((hole) => hole.node && !isAmongJsxChildren(hole) && !isJsxChild(hole.fill[0]))
    .toSorted((a, b) => a.source.start - b.source.start);
  for (const hole of carriers) {
    const leading = claim(hole.fill[0].pos, hole.source.start);
    beside.set(hole, { leading, trailing: claim(hole.source.end, trailingEnd(site, hole.source.end)) });
  }
  return { beside, stray: [...left] };
}

/** A template that was built from the old text has its comments already, perhaps indented differently. */
function mentions(template: string, comment: Comment): boolean {
  return comment.text.split(LINE_BREAK).every((line) => template.includes(line.trim()));
}

/** How far the comments after a capture belong to it: to the next token, or past a comma to the end of the line. */
function trailingEnd({ tree }: Site, end: number): number {
  const { text } = tree;
  const next = skipTrivia(text, end);
  const isSeparated = text[next] === ',';
  const following = isSeparated ? skipTrivia(text, next + 1) : next;
  if (/[)\]}>.?:]/.test(text[following] ?? '') || (!isSeparated && !/[;}]/.test(text[end - 1]!))) return following;
  const sameLine = commentsIn(tree, { start: end, end: following }).filter(
    ({ start }) => !LINE_BREAK.test(text.slice(end, start)),
  );
  return sameLine.length > 0 && endsLine(text, sameLine.at(-1)!.end) ? sameLine.at(-1)!.end : isSeparated ? next : end;
}
