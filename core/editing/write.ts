import type { ts } from '../compiler/index.js';
import type { Doubt } from '../edits/doubt.js';
import type { Part } from '../edits/edit.js';
import type { EditOptions } from '../edits/remove.js';
import { doubtsAboutCode } from '../meaning/hazards.js';
import type { Comment } from '../syntax/comments.js';
import type { Snippet } from '../syntax/snippet.js';
import { rangeOf } from '../syntax/tree.js';
import { compose, type Lead } from '../templates/compose.js';
import type { Fill } from '../templates/flatten.js';
import type { FilledHole, Site } from '../templates/site.js';

interface Occasion extends EditOptions {
  /** The innermost node that holds the site. */
  around: ts.Node;
  captures?: readonly Fill[] | undefined;
  lead?: Lead | undefined;
}

/** Writes a template at a site, and asks whether the code there still means what it meant. */
export function write(
  snippet: Snippet,
  holes: readonly FilledHole[],
  site: Site,
  { around, captures, ...options }: Occasion,
): { parts: Part[]; stray: Comment[]; doubts: Doubt[] } {
  const { tree, node } = site;
  const [first] = snippet.nodes;
  const root = holes.find((hole) => hole.node === first)?.fill[0] ?? first;
  const replaced = node ? rangeOf(node) : site;
  return {
    ...compose(snippet, holes, site, options),
    doubts: doubtsAboutCode({ tree, snippet, holes, node, replaced, around, root: first && root, captures }),
  };
}
