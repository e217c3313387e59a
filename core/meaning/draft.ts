import type { ts } from '../compiler/index.js';
import type { Condition, Doubt } from '../edits/doubt.js';
import type { Snippet } from '../syntax/snippet.js';
import type { Range } from '../syntax/text.js';
import { rangeOf } from '../syntax/tree.js';
import type { Fill } from '../templates/flatten.js';
import type { FilledHole } from '../templates/site.js';
import type { HazardCode } from './codes.js';

/** New code, and the place that it is about to take. */
export interface Draft {
  tree: ts.SourceFile;
  snippet: Snippet;
  holes: readonly FilledHole[];
  /** The node that is replaced, if one is. */
  node: ts.Node | undefined;
  /** What goes. It is empty for an insertion. */
  replaced: Range;
  /** The innermost node that holds the place. */
  around: ts.Node;
  /** What the new code is as a whole, looking through a hole to what fills it. */
  root: ts.Node | undefined;
  /** For `rewrite` only: all that the pattern captured by name. */
  captures: readonly Fill[] | undefined;
}

export const doubt = (code: HazardCode, message: string, condition?: Condition): Doubt => ({
  code,
  message,
  condition,
});

export const unlessGone = (...nodes: ts.Node[]): Condition => ({ unless: 'gone', ranges: nodes.map(rangeOf) });

export const rangeOfFill = (fill: Fill): Range => ({ start: rangeOf(fill[0]).start, end: rangeOf(fill.at(-1)!).end });

/** The holes that are code, as opposed to a part of a name, a string or a comment. */
export const codeHolesOf = ({ holes }: Draft): (FilledHole & { token: ts.Node; node: ts.Node })[] =>
  holes.filter((hole): hole is FilledHole & { token: ts.Node; node: ts.Node } => !!hole.node && !!hole.token);

/** Code in quotes, short enough for a message. */
export function shown(...fill: Fill): string {
  const { start, end } = rangeOfFill(fill);
  const text = fill[0].getSourceFile().text.slice(start, end).replace(/\s+/g, ' ');
  return `"${text.length > 50 ? `${text.slice(0, 49)}…` : text}"`;
}
