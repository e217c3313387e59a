import { ts } from '../compiler/index.js';
import { skipTrivia } from '../compiler/internals.js';
import { nodeAt } from '../compiler/walk.js';
import { SEAM, STATEMENT, type Edit, type Part } from '../edits/edit.js';
import { textMarkFor } from '../edits/jsx-text.js';
import { planRemoval, type EditOptions } from '../edits/remove.js';
import { commentLost, commentsBefore } from '../edits/stray-comments.js';
import { droppedEffects } from '../meaning/evaluation.js';
import { withDoubts } from '../meaning/hazards.js';
import { isImplied, matchedWithoutExport } from '../patterns/implied-export.js';
import { propsMatchedIn } from '../patterns/jsx-element.js';
import { commentsIn } from '../syntax/comments.js';
import { isAttributeValue } from '../syntax/jsx.js';
import { separatorAround } from '../syntax/lists.js';
import { ALL_CONTEXTS, contextOf, firstReading, PLACEHOLDER, readLoosely, type Snippet } from '../syntax/snippet.js';
import { covers, eolAt, indentAt, type Range, withEol } from '../syntax/text.js';
import { isJsxChild, isValue, rangeOf, textOf, withLabels } from '../syntax/tree.js';
import { Code, type CodeValue } from '../templates/code.js';
import { soleStatementSlot } from '../templates/fill.js';
import { contextsFor, flatten, type FlatTemplate } from '../templates/flatten.js';
import { fillHoles, type Site } from '../templates/site.js';
import { Rewrite } from '../templates/text-template.js';
import { withDirectivesFirst } from './directives.js';
import { leadOf } from './heir.js';
import { place, rootOf } from './placement.js';
import { renamingParts } from './rename.js';
import { write } from './write.js';

export function planReplacement(target: ts.Node, content: CodeValue, options: EditOptions): Edit[] {
  if (ts.isSourceFile(target)) return [planRangeReplacement(target, { start: 0, end: target.end }, content, options)];
  if (typeof content === 'string' && (ts.isJsxText(target) || ts.isTemplateLiteralToken(target)) && !isValue(target)) {
    return [planRangeReplacement(target.getSourceFile(), rangeOf(target), content, options)];
  }
  const own = contextOf(target);
  const contexts = own ? [own] : [];
  const captures = content instanceof Rewrite ? content.captures : undefined;
  const flat = flatten(content, contexts);
  flat.text = flat.text.trim();
  if (propsMatchedIn.has(target)) flat.text = likeMatchedElement(target, content, flat);
  if (flat.text === '') {
    const edits = planRemoval(target, options);
    return edits.with(-1, withDoubts(edits.at(-1)!, droppedEffects(captures ?? [])));
  }
  const renaming = renamingParts(target, flat);
  if (renaming && (captures ?? []).every(([first]) => flat.fills.some((fill) => fill[0] === first)))
    return [{ ...rangeOf(target), parts: marked(target, rangeOf(target), renaming), isRename: true }];

  const template = withDirectivesFirst(flat, target, contexts);
  const { node, snippet, slot } = place(target, template, typeof content === 'string');
  const tree = node.getSourceFile();
  const range = keepingExport(node, template.text);
  const site: Site = { ...range, tree, node, indent: indentAt(tree.text, range.start) };
  const holes = fillHoles(snippet, template.fills, site);
  const lead = leadOf(snippet, holes, site);
  const { parts, stray, doubts } = write(snippet, holes, site, { ...options, around: node.parent, captures, lead });
  if (stray[0] && isJsxChild(node)) throw commentLost(stray[0]);

  const [whole, start] = lead ? [withLabels(node), lead.start] : [node, range.start];
  const body: Part[] = [
    commentsBefore(tree, start, stray),
    keyOfShorthand(node, snippet, template),
    { parts, slot: slot ?? soleStatementSlot(whole, site, site.indent) },
    separatorOfMember(node, template.text, rootOf(snippet, template)),
  ];
  // Nearly anything reads as JSX text.
  const isWellFormed = !!(
    snippet.context ??
    firstReading(
      template.text,
      ALL_CONTEXTS.filter((each) => each !== 'jsxChild'),
    )
  );
  const edit = { start, end: range.end, parts: marked(whole, lead ? rangeOf(whole) : range, body), isWellFormed };
  return [withDoubts(edit, doubts)];
}

/** One pattern matches several ways to write an element, and each keeps its own: `a="b"`, and `/>` without children. */
function likeMatchedElement(target: ts.Node, content: CodeValue, { text, fills }: FlatTemplate): string {
  const isWritten = (index: string): boolean =>
    fills[Number(index)]!.every((node) => ts.isStringLiteral(node) && isAttributeValue(node));
  const unbraced = text.replace(
    new RegExp(`=\\{(${PLACEHOLDER.source})\\}`, 'g'),
    (whole, hole: string, index: string) => (isWritten(index) ? `=${hole}` : whole),
  );
  const lacksChildren =
    content instanceof Code &&
    /^<\/[^<>]*>$/.test(content.strings.at(-1)!.trim()) &&
    [content.values.at(-1)].flat().length === 0;
  return lacksChildren && ts.isJsxSelfClosingElement(target) ? unbraced.replace(/\s*>\s*<\/[^<>]*>$/, ' />') : unbraced;
}

function marked(node: ts.Node, range: Range, body: Part[]): Part[] {
  if (!isJsxChild(node)) return [markAt(node, 'pos', range), ...body, markAt(node, 'end', range)];
  const mark = textMarkFor(node.getSourceFile());
  return [mark, ...body, mark];
}

/** Text for a range is taken as written, apart from its line breaks. */
export function planRangeReplacement(
  tree: ts.SourceFile,
  range: Range,
  content: CodeValue,
  options: EditOptions,
): Edit {
  const { start, end } = range;
  if (typeof content !== 'string') {
    const around = nodeAround(tree, range);
    const isMarkup = ts.isJsxElement(around) || ts.isJsxFragment(around) || ts.isJsxText(around);
    const { text, fills } = flatten(content, isMarkup ? ALL_CONTEXTS : []);
    const site: Site = { start, end, tree, indent: indentAt(tree.text, start) };
    const snippet = firstReading(text, isMarkup ? ALL_CONTEXTS : contextsFor(text)) ?? readLoosely(text);
    const { parts, stray, doubts } = write(snippet, fillHoles(snippet, fills, site), site, { ...options, around });
    const edit = { start, end, parts: [commentsBefore(tree, start, stray), ...parts] };
    return withDoubts(edit, doubts);
  }
  const isMeant = (comment: Range & { text: string }): boolean =>
    options.comments === 'drop' || content.includes(comment.text) || (comment.start === start && comment.end === end);
  const stray = commentsIn(tree, range).filter((comment) => !isMeant(comment));
  return { start, end, parts: [commentsBefore(tree, start, stray) + withEol(content, eolAt(tree.text, start))] };
}

/** The innermost node that has the range inside it, and is more than it. */
export function nodeAround(tree: ts.SourceFile, { start, end }: Range): ts.Node {
  const isAround = (node: ts.Node): boolean => {
    const own = rangeOf(node);
    return start === end
      ? own.start < start && end < own.end
      : covers(own, { start, end }) && own.end - own.start > end - start;
  };
  return ts.findAncestor(nodeAt(tree, start), isAround) ?? tree;
}

function keepingExport(node: ts.Node, text: string): Range {
  const range = rangeOf(node);
  const implied = matchedWithoutExport.has(node) ? (node as ts.HasModifiers).modifiers!.findLast(isImplied) : undefined;
  const keepsItself = /^(?:export|declare)\b/.test(text);
  return implied && !keepsItself
    ? { start: skipTrivia(node.getSourceFile().text, implied.end), end: range.end }
    : range;
}

/** `{ a }` with a new value for `a` becomes `{ a: value }`, so that the property keeps its name. */
function keyOfShorthand(node: ts.Node, snippet: Snippet, template: FlatTemplate): string {
  const { parent } = node;
  const isBinding =
    ts.isBindingElement(parent) &&
    ts.isObjectBindingPattern(parent.parent) &&
    !parent.propertyName &&
    !parent.dotDotDotToken;
  if (!(isBinding || ts.isShorthandPropertyAssignment(parent)) || parent.name !== node) return '';
  const root = rootOf(snippet, template);
  return (root ? textOf(root) : template.text) === textOf(node) ? '' : `${textOf(node)}: `;
}

/** The `;` or `,` after an interface's member is part of the member. */
function separatorOfMember(node: ts.Node, text: string, root: ts.Node | undefined): string {
  const hasOwn = /[;,]$/.test(text) || (root && /[;,]$/.test(textOf(root)));
  return contextOf(node) === 'typeMember' && !hasOwn ? (/[;,]$/.exec(textOf(node))?.[0] ?? '') : '';
}

/** A statement mark where an edge of the node is an edge of a statement in a list, and a seam anywhere else. */
function markAt(node: ts.Node, edge: 'pos' | 'end', range: Range): Part {
  if (edge === 'pos' && range.start !== rangeOf(node).start) return SEAM;
  for (let outer = node; outer.parent && outer[edge] === node[edge]; outer = outer.parent) {
    if ((ts.isStatement(outer) || ts.isClassElement(outer)) && separatorAround(outer) === 'line') return STATEMENT;
  }
  return SEAM;
}
