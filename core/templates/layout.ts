// A one-line template keeps the line breaks of the code that it replaces, where the captures keep their roles.
import { ts } from '../compiler/index.js';
import { skipTrivia } from '../compiler/internals.js';
import { headOf } from '../edits/precedence.js';
import { childProperties } from '../patterns/same-code.js';
import { separatorAround, withTerminator } from '../syntax/lists.js';
import type { Snippet } from '../syntax/snippet.js';
import { covers, indentAt, LINE_BREAK, startsLine } from '../syntax/text.js';
import { placeInList, rangeOf } from '../syntax/tree.js';
import {
  blanksAt,
  breaksAtOperators,
  breaksToFit,
  growsTooLong,
  type LineBreak,
  outermostItemOf,
} from './operator-breaks.js';
import type { FilledHole, Site } from './site.js';

export interface Layout {
  breaks: LineBreak[];
  /** Offsets at which a trailing comma is added. */
  commas: number[];
}

type List = ts.NodeArray<ts.Node>;

export function layOut(snippet: Snippet, holes: readonly FilledHole[], site: Site, unit: () => string): Layout {
  const layout: Layout = { breaks: [], commas: [] };
  const spansLines = ({ fill, source }: FilledHole): boolean =>
    LINE_BREAK.test(fill[0].getSourceFile().text.slice(source.start, source.end));
  if (!snippet.context || !(LINE_BREAK.test(site.tree.text.slice(site.start, site.end)) || holes.some(spansLines)))
    return layout;

  const broken = new Set<List>();
  const breakAround = (item: ts.Node, model: List | undefined): void => {
    const list = bracketedList(item, snippet);
    if (!list || broken.has(list)) return;
    broken.add(list);
    breakList(layout, list, model, holes, unit);
    // A block that holds several lines cannot stay on one itself.
    for (let outer = item.parent; outer.end <= snippet.end; outer = outer.parent) {
      if (ts.isStatement(outer)) breakAround(outer, undefined);
    }
  };

  for (const hole of holes) {
    if (!hole.node || ts.isJsxText(hole.node)) continue;
    const item = withTerminator(hole.node);
    const model = hole.isKept ? brokenListOf(hole.fill[0], site) : undefined;
    if (separatorAround(item) === 'line') {
      if (spansLines(hole) || (model && ts.isStatement(hole.fill[0]) === ts.isStatement(item)))
        breakAround(item, undefined);
    } else if (model) {
      breakAround(item, model);
    } else if (hole.isKept && spansLines(hole)) {
      layout.breaks.push(...breakBeforeCloser(hole.fill[0], item, snippet));
    }
  }
  for (const hole of holes) {
    const list = hole.node && placeInList(hole.node)?.list;
    if (hole.isKept && hole.node && !(list && broken.has(list)))
      layout.breaks.push(...breaksOfRole(hole, hole.node, snippet, site));
  }
  const [root] = snippet.nodes;
  if (root && snippet.nodes.length === 1 && !snippet.tree.text.slice(snippet.start, snippet.end).includes('\n')) {
    layout.breaks.push(...breaksAtOperators(root, site));
    if (layout.breaks.length === 0 && !holes.some(spansLines) && growsTooLong(snippet, holes, site)) {
      const breaks = breaksToFit(root, site.indent + unit());
      const item = breaks.length === 0 ? outermostItemOf(root) : undefined;
      layout.breaks.push(...breaks);
      if (item) breakAround(item, undefined);
    }
  }
  layout.breaks = [...new Map(layout.breaks.map((lineBreak) => [lineBreak.start, lineBreak])).values()];
  return layout;
}

/** A tag's `>` or `/>` that stood on a line of its own still does, also where its first prop did not. */
function breakBeforeCloser({ parent }: ts.Node, item: ts.Node, snippet: Snippet): LineBreak[] {
  const [original, { text }] = [parent.getSourceFile().text, snippet.tree];
  const [closer, list] = [skipTrivia(original, parent.end), bracketedList(item, snippet)];
  const isKept = ts.isJsxAttributes(parent) && ts.isJsxAttributes(item.parent) && startsLine(original, closer);
  if (!list || !isKept || text.slice(snippet.start, list.pos).includes('\n')) return [];
  return [{ ...blanksAt(text, skipTrivia(text, list.end)), indent: indentAt(original, closer) }];
}

/** The list around `item`, if the template writes it on one line between brackets. */
function bracketedList(item: ts.Node, snippet: Snippet): List | undefined {
  const list = placeInList(item)?.list;
  const { text } = snippet.tree;
  if (!list || list.pos <= snippet.start) return undefined;
  const closer = skipTrivia(text, list.end);
  const isBracketed =
    ts.isJsxAttributes(item.parent) || (/[([{<]/.test(text[list.pos - 1]!) && /[)\]}>]/.test(text[closer]!));
  return isBracketed && !/\n|\/[/*]/.test(text.slice(list.pos, closer)) ? list : undefined;
}

function brokenListOf(node: ts.Node, site: Site): List | undefined {
  const list = placeInList(node)?.list;
  if (!list || list.pos <= site.start || ts.isJsxText(list[0]!)) return undefined;
  return LINE_BREAK.test(site.tree.text.slice(list.pos, rangeOf(list[0]!).start)) ? list : undefined;
}

function breakList(
  layout: Layout,
  list: List,
  model: List | undefined,
  holes: readonly FilledHole[],
  unit: () => string,
): void {
  const { text } = list[0]!.getSourceFile();
  const original = model?.[0]!.getSourceFile().text ?? '';
  const [outer, inner] = model
    ? [indentAt(original, model.pos), indentAt(original, rangeOf(model[0]!).start)]
    : ['', unit()];
  const indent = inner.startsWith(outer) ? inner.slice(outer.length) : unit();
  for (const item of list) {
    const source = holes.find(({ node, isKept }) => isKept && node === item)?.fill[0];
    const sharedLine =
      model && source && item !== list[0] && model[0] !== source && !startsLine(original, rangeOf(source).start);
    if (!sharedLine) layout.breaks.push({ ...blanksAt(text, rangeOf(item).start), indent, list });
  }
  if (model && !LINE_BREAK.test(original.slice(model.end, skipTrivia(original, model.end)))) return;
  layout.breaks.push({ ...blanksAt(text, skipTrivia(text, list.end)), indent: '', list });
  const last = list.at(-1)!;
  const endsWithRest = [last, ...(holes.find(({ node }) => node === last)?.fill.slice(-1) ?? [])].some(
    (node) => (node as ts.ParameterDeclaration).dotDotDotToken,
  );
  const takesComma = separatorAround(last) === ',' && !list.hasTrailingComma && text[list.pos - 1] !== '<';
  if (model?.hasTrailingComma && takesComma && !endsWithRest) layout.commas.push(last.end);
}

function roleOf(node: ts.Node): string | undefined {
  const holder = placeInList(node)?.list ?? node;
  const key = [...childProperties(node.parent)].find(([, child]) => child === holder)?.[0];
  return `${node.parent.kind} ${key}`;
}

/** The breaks beside a capture that is, before and after, an operand, a branch, the head of a chain and so on. */
function breaksOfRole({ fill, source }: FilledHole, node: ts.Node, snippet: Snippet, site: Site): LineBreak[] {
  const [first, { text }, original] = [fill[0], snippet.tree, site.tree.text];
  const isInner = node.parent.end <= snippet.end && covers(site, rangeOf(first.parent));
  if (!isInner || roleOf(node) !== roleOf(first)) return [];
  const { start, end } = rangeOf(node);
  const isLaterItem = (item: ts.Node): boolean => placeInList(item)?.index !== 0;
  const breaks: LineBreak[] = [];
  const followsInParent =
    node.parent.pos < node.pos && first.parent.pos < first.pos && isLaterItem(node) && isLaterItem(first);
  if (followsInParent && startsLine(original, source.start) && !startsLine(text, start)) {
    breaks.push({ ...blanksAt(text, start), indent: indentAt(original, source.start) });
  }
  const next = skipTrivia(original, source.end);
  const precedesInParent = !placeInList(node) && node.parent.end > node.end && first.parent.end > first.end;
  if (
    precedesInParent &&
    LINE_BREAK.test(original.slice(source.end, next)) &&
    !text.slice(end, skipTrivia(text, end)).includes('\n')
  ) {
    const indent = indentAt(original, next);
    breaks.push(...[end, ...laterCalls(node)].map((offset) => ({ ...blanksAt(text, offset), indent })));
  }
  return breaks;
}

/** Where the further links of a chain begin: after each call in `head.a().b().c()`. */
function laterCalls(head: ts.Node): number[] {
  const offsets: number[] = [];
  for (let link = head; headOf(link.parent) === link; link = link.parent) {
    const isOnSameLine = /[.?]/.test(head.getSourceFile().text[link.end]!);
    if (ts.isCallExpression(link) && ts.isPropertyAccessExpression(link.parent) && isOnSameLine) offsets.push(link.end);
  }
  return offsets;
}
