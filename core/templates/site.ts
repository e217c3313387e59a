import { ts } from '../compiler/index.js';
import type { Hole, Snippet } from '../syntax/snippet.js';
import { covers, LINE_BREAK, type Range } from '../syntax/text.js';
import { isJsxChild, isJsxLayout, placeInList, rangeOf } from '../syntax/tree.js';
import type { Fill } from './flatten.js';

/** Where new code goes. */
export interface Site extends Range {
  tree: ts.SourceFile;
  /** The node that is replaced, if one is. */
  node?: ts.Node | undefined;
  /** The indentation of the line on which the new code starts. */
  indent: string;
}

/** A hole of a template together with the code that goes in it. */
export interface FilledHole extends Hole {
  fill: Fill;
  /** Where the fill is in its own file. */
  source: Range;
  /** Whether the fill comes from the code that is replaced, so that other edits inside it still apply. */
  isKept: boolean;
}

export function fillHoles(snippet: Snippet, fills: readonly Fill[], site: Site): FilledHole[] {
  return snippet.holes.flatMap((hole) => {
    const fill = fills[hole.index];
    if (!fill) return [];
    const source = sourceOf(fill, hole, snippet, site);
    return [{ ...hole, fill, source, isKept: fill[0].getSourceFile() === site.tree && covers(site, source) }];
  });
}

export const isAmongJsxChildren = ({ token }: Hole): boolean => !!token && ts.isJsxText(token);

function sourceOf(fill: Fill, hole: Hole, snippet: Snippet, site: Site): Range {
  const [first, last] = [fill[0], fill.at(-1)!];
  const range = { start: rangeOf(first).start, end: rangeOf(last).end };
  if (!isJsxChild(first)) return range;
  // Children bring the line breaks around them where the template has a tag right beside the hole.
  const hugs = (at: number): boolean =>
    isAmongJsxChildren(hole) && snippet.start <= at && at < snippet.end && /\S/.test(snippet.tree.text[at]!);
  const withLayout = (node: ts.Node, step: number): Range => {
    const { list, index } = placeInList(node)!;
    const beside = list[index + step];
    return rangeOf(beside && isJsxLayout(beside) && covers(site, rangeOf(beside)) ? beside : node);
  };
  const source = first.getSourceFile().text.slice(range.start, range.end);
  const breakLength = (blank: string): number => (LINE_BREAK.test(blank) ? blank.length : 0);
  const leading = breakLength(source.slice(0, source.length - source.trimStart().length));
  const trailing = breakLength(source.slice(Math.max(leading, source.trimEnd().length)));
  return {
    start: hugs(hole.start - 1) ? withLayout(first, -1).start : range.start + leading,
    end: hugs(hole.end) ? withLayout(last, 1).end : range.end - trailing,
  };
}
