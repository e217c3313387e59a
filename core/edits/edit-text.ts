import { componentOf, scriptAt } from '../compiler/component-tree.js';
import { ts } from '../compiler/index.js';
import { skipTrivia } from '../compiler/internals.js';
import { parseText, syntaxProblem } from '../compiler/parse.js';
import { nodeAt } from '../compiler/walk.js';
import { firstIndex } from '../sorted.js';
import { covers, splice, type Range, type Splice } from '../syntax/text.js';
import type { Edit } from './edit.js';
import { render, type Rendered, type Rendering } from './render.js';
import { cutsAround, dependsOnBeingModule, leavesCutsAlone, withoutLoneRenames } from './surroundings.js';

/** Tokens that continue the line above when it has no semicolon. */
const CONTINUES = /[([`+\-*/<]/;
const MAX_REPAIRS = 6;

/**
 * Applies edits, and checks that the parser reads the result as it was meant. A line that joins the one above gets a
 * `;`, and an expression that falls apart, as `a < b` and `c > (d)` do in a list, gets parentheses.
 */
export function editText(fileName: string, original: string, edits: readonly Edit[]): ts.SourceFile {
  let rendering = render(original, edits);
  for (let round = 0; ; round++) {
    const tree = parseText(fileName, rendering.text);
    const guards = semicolons(tree, rendering);
    const repairs = guards.length > 0 ? guards : parentheses(tree, rendering);
    if (repairs.length === 0 || round === MAX_REPAIRS) return tree;
    rendering = repaired(rendering, repairs);
  }
}

/** The edited text, if parsing only what surrounds the edits shows that it is sound and needs no repair. */
export function editTextQuickly(tree: ts.SourceFile, edits: readonly Edit[]): string | undefined {
  const doubtful = withoutLoneRenames(edits);
  if (doubtful.length === 0) return render(tree.text, edits).text;
  const cuts = dependsOnBeingModule(tree) ? [] : cutsAround(tree, doubtful);
  if (cuts.reduce((sum, { start, end }) => sum + end - start, 0) <= tree.text.length / 3) return undefined;
  const rendered: Rendered = new Map();
  const outline = render(tree.text, [...doubtful, ...cuts], rendered);
  const read = parseText(tree.fileName, outline.text);
  const isSound =
    !syntaxProblem(read) &&
    outline.cuts.length === cuts.length &&
    leavesCutsAlone(tree.text, cuts, read, outline.cuts) &&
    !dependsOnBeingModule(read) &&
    semicolons(read, outline).length === 0 &&
    parentheses(read, outline).length === 0;
  return isSound ? render(tree.text, edits, rendered).text : undefined;
}

const insertion = (start: number, text: string): Splice => ({ start, end: start, text });

/** The nodes that start at `offset`, innermost first. */
function nodesFrom(tree: ts.SourceFile, offset: number): ts.Node[] {
  const innermost = nodeAt(tree, offset);
  if (innermost === tree || innermost.getStart(tree) !== offset) return [];
  const nodes = [innermost];
  for (let node = innermost.parent; node !== tree && node.pos === innermost.pos; node = node.parent) nodes.push(node);
  return nodes;
}

function semicolons(tree: ts.SourceFile, { statementStarts }: Rendering): Splice[] {
  const [{ text }, component] = [tree, componentOf(tree)];
  const startsStatement = (offset: number): boolean =>
    nodesFrom(tree, offset).some((node) => ts.isStatement(node) || ts.isClassElement(node));
  const tokens = new Set(statementStarts.map((offset) => skipTrivia(text, offset)));
  return [...tokens]
    .filter((at) => CONTINUES.test(text[at] ?? '') && (!component || scriptAt(component, at)) && !startsStatement(at))
    .map((at) => insertion(at, ';'));
}

function parentheses(tree: ts.SourceFile, { text, expressions }: Rendering): Splice[] {
  const isWhole = ({ start, end }: Range): boolean =>
    nodesFrom(tree, skipTrivia(text, start)).some((node) => node.end <= end && skipTrivia(text, node.end) >= end);
  // Only around these tokens does the parser need more than the rules of precedence ask for.
  const broken = expressions.filter(
    (range) => /[<>]|\b(?:as|satisfies|in)\b/.test(text.slice(range.start, range.end)) && !isWhole(range),
  );
  const innermost = broken.filter((range, index) => index === 0 || !covers(range, broken[index - 1]!));
  return innermost.flatMap(({ start, end }) => [insertion(start, '('), insertion(end, ')')]);
}

/** What is inserted at the edge of an expression stays outside it if it is a `;`, and else becomes part of it. */
function repaired({ text, statementStarts, expressions, cuts }: Rendering, repairs: readonly Splice[]): Rendering {
  const sorted = repairs.toSorted((a, b) => a.start - b.start);
  const moved = (offset: number): number =>
    offset + firstIndex(sorted, ({ start, text: added }) => start > offset || (start === offset && added === '('));
  return {
    text: splice(text, sorted),
    statementStarts: statementStarts.map(moved),
    cuts: cuts.map(moved),
    expressions: expressions.map(({ start, end }) => ({ start: moved(start), end: moved(end) })),
  };
}
