// Puts the imports that a change wrote where a rule wants them. The others stay where they are.
import { ts } from '../compiler/index.js';
import { attachedComments, governsNextLine, trailingComments } from '../syntax/comments.js';
import { eolAt, type Range } from '../syntax/text.js';
import { rangeOf } from '../syntax/tree.js';
import type { OrderRule } from './rule.js';

export interface Line extends Range {
  node: ts.ImportDeclaration;
  specifier: string;
  group: number | undefined;
  /** All between it and the line before. */
  gap: string;
}

/** The imports at the top of a file, each with its comments. */
export function linesIn(tree: ts.SourceFile, rule: OrderRule, isInternal: (specifier: string) => boolean): Line[] {
  const first = tree.statements.findIndex(ts.isImportDeclaration);
  const lines: Line[] = [];
  for (const node of first < 0 ? [] : tree.statements.slice(first)) {
    if (!ts.isImportDeclaration(node)) break;
    const { start, end } = rangeOf(node);
    // A comment above the first is the file's.
    const above = attachedComments(node).find((comment) => lines.length > 0 || governsNextLine(comment));
    const { text: specifier } = node.moduleSpecifier as ts.StringLiteral;
    const typeOnly = node.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword;
    const range = { start: above?.start ?? start, end: trailingComments(tree, end).at(-1)?.end ?? end };
    const group = rule.groupOf({ specifier, typeOnly, isBare: !node.importClause, isInternal: isInternal(specifier) });
    lines.push({
      ...range,
      node,
      specifier,
      group,
      gap: tree.text.slice(lines.at(-1)?.end ?? range.start, range.start),
    });
  }
  return lines;
}

const compare = (a: Line, b: Line, rule: OrderRule): number =>
  a.group! - b.group! || (a.node.importClause && b.node.importClause ? rule.compare(a.specifier, b.specifier) : 0);
const isWide = (gap: string): boolean => /\n\s*\n/.test(gap);
const wantedGap = (a: Line, b: Line, { gaps }: OrderRule): boolean | undefined =>
  a.group === undefined || b.group === undefined ? undefined : a.group === b.group ? gaps.within : gaps.between;

export function isInOrder(lines: readonly Line[], rule: OrderRule): boolean {
  const ranked = lines.filter(({ group }) => group !== undefined);
  const fits = (line: Line, above: Line): boolean =>
    (wantedGap(above, line, rule) ?? isWide(line.gap)) === isWide(line.gap);
  return (
    ranked.slice(1).every((line, index) => compare(ranked[index]!, line, rule) <= 0) &&
    lines.slice(1).every((line, index) => fits(line, lines[index]!))
  );
}

/** Each of the `fresh` lines moves no further than it has to. */
export function sorted(lines: readonly Line[], fresh: readonly Line[], rule: OrderRule): Line[] {
  const result = lines.filter((line) => !fresh.includes(line));
  for (const line of fresh) {
    const isRanked = (other: Line): boolean => line.group !== undefined && other.group !== undefined;
    const earliest = result.findLastIndex((other) => isRanked(other) && compare(other, line, rule) < 0) + 1;
    const next = result.findIndex((other) => isRanked(other) && compare(other, line, rule) > 0);
    const present = result.findLastIndex((other) => other.start < line.start) + 1;
    result.splice(Math.max(earliest, Math.min(present, next < 0 ? result.length : next)), 0, line);
  }
  return result;
}

/** The text with its imports in the new order. Undefined if that would part a comment from what it stands above. */
export function written(
  text: string,
  lines: readonly Line[],
  order: readonly Line[],
  rule: OrderRule,
): string | undefined {
  if (lines.slice(1).some(({ gap }) => !gap.includes('\n')) || /\S/.test(order[0]!.gap)) return undefined;
  const eol = eolAt(text, lines[0]!.start);
  const pieces = order.map((line, index) => {
    const above = order[index - 1];
    const own = text.slice(line.start, line.end);
    if (!above || /\S/.test(line.gap)) return (above ? line.gap : '') + own;
    const [from, to] = [lines.indexOf(above), lines.indexOf(line)];
    // An empty line stays between two that it stood between, and a line that arrives joins the one above.
    const wasWide = from < to && lines.slice(from + 1, to + 1).some(({ gap }) => isWide(gap));
    const isSetOff = wantedGap(above, line, rule) ?? wasWide;
    return (to === from + 1 && isSetOff === wasWide ? line.gap : eol.repeat(isSetOff ? 2 : 1)) + own;
  });
  return text.slice(0, lines[0]!.start) + pieces.join('') + text.slice(lines.at(-1)!.end);
}
