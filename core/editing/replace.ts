import { ts } from '../compiler/index.js';
import { isAssignmentTarget, skipTrivia } from '../compiler/internals.js';
import { SEAM, STATEMENT, type Edit, type Part } from '../edits/edit.js';
import { isOptionalLink, shortCircuitsFurther, spineOf } from '../edits/precedence.js';
import { planRemoval, type EditOptions } from '../edits/remove.js';
import { commentLost, commentsBefore } from '../edits/stray-comments.js';
import { Refusal } from '../errors.js';
import { isImplied, matchedWithoutExport } from '../patterns/implied-export.js';
import { commentsIn } from '../syntax/comments.js';
import { separatorAround } from '../syntax/lists.js';
import { ALL_CONTEXTS, contextOf, firstReading, PLACEHOLDER, readLoosely, type Snippet } from '../syntax/snippet.js';
import { eolAt, indentAt, withEol, type Range } from '../syntax/text.js';
import { isJsxChild, isValue, rangeOf, textOf } from '../syntax/tree.js';
import type { CodeValue } from '../templates/code.js';
import { compose } from '../templates/compose.js';
import { soleStatementSlot } from '../templates/fill.js';
import { flatten, type FlatTemplate } from '../templates/flatten.js';
import { checkAssignable } from '../templates/hazards.js';
import type { Site } from '../templates/site.js';
import { place, rootOf } from './placement.js';
import { renamingParts } from './rename.js';

export function planReplacement(target: ts.Node, content: CodeValue, options: EditOptions): Edit[] {
  if (ts.isSourceFile(target)) return [planRangeReplacement(target, { start: 0, end: target.end }, content, options)];
  if (typeof content === 'string' && (ts.isJsxText(target) || ts.isTemplateLiteralToken(target)) && !isValue(target)) {
    return [planRangeReplacement(target.getSourceFile(), rangeOf(target), content, options)];
  }
  const own = contextOf(target);
  const template = flatten(content, own ? [own] : []);
  template.text = template.text.trim();
  if (template.text === '') return planRemoval(target, options);
  const renaming = renamingParts(target, template);
  if (renaming) return [{ ...markedEdit(target, rangeOf(target), renaming), isRename: true }];

  const { node, snippet, slot } = place(target, template, typeof content === 'string');
  const tree = node.getSourceFile();
  const range = keepingExport(node, template.text);
  const site: Site = { ...range, tree, node, indent: indentAt(tree.text, range.start) };
  const root = rootOf(snippet, template);
  const holdsValue = isValue(node) || ts.isShorthandPropertyAssignment(node.parent);
  if (root && holdsValue && isAssignmentTarget(node)) checkAssignable(root);
  if (root && shortCircuitsFurther(node)) checkStillGuarded(node, root, template);

  const { parts, stray } = compose(snippet, template.fills, site, options);
  if (stray[0] && isJsxChild(node)) throw commentLost(stray[0]);
  const body: Part[] = [
    commentsBefore(tree, range.start, stray),
    keyOfShorthand(node, snippet, template),
    { parts, slot: slot ?? soleStatementSlot(node, site, site.indent) },
    separatorOfMember(node, template.text, root),
  ];
  return [markedEdit(node, range, body)];
}

const markedEdit = (node: ts.Node, range: Range, body: Part[]): Edit => ({
  ...range,
  parts: isJsxChild(node) ? body : [markAt(node, 'pos', range), ...body, markAt(node, 'end', range)],
});

/** Text for a range is taken as written, apart from its line breaks. */
export function planRangeReplacement(
  tree: ts.SourceFile,
  range: Range,
  content: CodeValue,
  options: EditOptions,
): Edit {
  const { start, end } = range;
  if (typeof content !== 'string') {
    const { text, fills } = flatten(content, []);
    const site: Site = { start, end, tree, indent: indentAt(tree.text, start) };
    const { parts, stray } = compose(firstReading(text, ALL_CONTEXTS) ?? readLoosely(text), fills, site, options);
    return { start, end, parts: [commentsBefore(tree, start, stray), ...parts] };
  }
  const isMeant = (comment: Range & { text: string }): boolean =>
    options.comments === 'drop' || content.includes(comment.text) || (comment.start === start && comment.end === end);
  const stray = commentsIn(tree, range).filter((comment) => !isMeant(comment));
  return { start, end, parts: [commentsBefore(tree, start, stray) + withEol(content, eolAt(tree.text, start))] };
}

/** In `a?.b.c`, replacing `a?.b` with `get(a)` would make `.c` throw when `a` is missing. */
function checkStillGuarded(node: ts.Node, root: ts.Node, { text, fills }: FlatTemplate): void {
  const guarded = textOf(spineOf(spineOf(node).findLast(isOptionalLink)!)[1]!);
  const start = text.replace(PLACEHOLDER, (_, index: string) => textOf(fills[Number(index)]![0]));
  if (spineOf(root).some(isOptionalLink) || (start.startsWith(guarded) && spineOf(root).length > 1)) return;
  throw new Refusal(
    'optional-chain',
    'The "?." in this code guards the rest of its chain, which the new code would not.',
  );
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
