import { ts } from '../compiler/index.js';
import { docOf } from '../syntax/comments.js';
import { isAttributeValue, isTagName } from '../syntax/jsx.js';
import { separatorAround } from '../syntax/lists.js';
import type { Hole, Snippet } from '../syntax/snippet.js';
import { covers, LINE_BREAK, type Range, startsLine } from '../syntax/text.js';
import { isJsxChild, isJsxLayout, isValue, placeInList, rangeOf } from '../syntax/tree.js';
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
    const given = fills[hole.index];
    if (!given) return [];
    const fill = asValue(given, hole, snippet, site) ?? given;
    const source = sourceOf(fill, hole, snippet, site);
    const isKept = fill[0].getSourceFile() === site.tree && covers(site, source);
    const doc =
      !isKept && hole.node && (hole.start === snippet.start || startsLine(snippet.tree.text, hole.start))
        ? docOf(fill[0])
        : undefined;
    // Removing a declaration takes its JSDoc, so one that is moved has to bring it.
    const bringsDoc =
      doc &&
      separatorAround(fill[0]) === 'line' &&
      !hasDocAbove(hole, snippet, fills) &&
      !(fill[0].getSourceFile() === site.tree && fill[0] === site.node);
    return [{ ...hole, fill, source: bringsDoc ? { start: doc.start, end: source.end } : source, isKept }];
  });
}

function hasDocAbove({ start }: Hole, snippet: Snippet, fills: readonly Fill[]): boolean {
  return (
    snippet.tree.text.slice(snippet.start, start).trimEnd().endsWith('*/') || fills.some(([first]) => ts.isJSDoc(first))
  );
}

/** Whether a hole stands where only a value can: not as a statement, and not as markup. */
export function needsValue({ token, node }: Hole, snippet: Snippet, site: Site): boolean {
  if (!token || !node || ts.isJsxText(token) || !isValue(token) || isAttributeValue(token)) return false;
  if (node !== snippet.nodes[0] || snippet.nodes.length > 1) return !ts.isExpressionStatement(token.parent);
  return (
    !!site.node &&
    isValue(site.node) &&
    !isJsxChild(site.node) &&
    !isAttributeValue(site.node) &&
    !ts.isExpressionStatement(site.node.parent)
  );
}

/** The braces of an attribute and the `;` of a statement are no part of the value in them. */
function asValue([first, ...others]: Fill, hole: Hole, snippet: Snippet, site: Site): Fill | undefined {
  const isInBraces = ts.isJsxExpression(first) && isAttributeValue(first);
  if (others.length > 0 || !(isInBraces || ts.isExpressionStatement(first))) return undefined;
  const isText = !hole.node && !isAmongJsxChildren(hole);
  const isUnwrapped =
    needsValue(hole, snippet, site) ||
    (isInBraces && (isText || isTagName(hole.token!) || (!!hole.node && ts.isExpressionStatement(hole.token!.parent))));
  return isUnwrapped && first.expression ? [first.expression] : undefined;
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
