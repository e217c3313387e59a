// When one statement becomes several, its label, `export`, JSDoc and directives go to the one that takes its place.
import { ts } from '../compiler/index.js';
import { attachedComments, docOf, governsNextLine } from '../syntax/comments.js';
import type { Snippet } from '../syntax/snippet.js';
import { covers } from '../syntax/text.js';
import { rangeOf, textOf, withLabels } from '../syntax/tree.js';
import type { Lead } from '../templates/compose.js';
import type { FilledHole, Site } from '../templates/site.js';

/** What stands before the replaced statement, where it starts, and where in the template it goes. */
export function leadOf(
  snippet: Snippet,
  holes: readonly FilledHole[],
  { node, start, tree }: Site,
): (Lead & { start: number }) | undefined {
  const heir =
    node && snippet.nodes.length > 1 && (ts.isStatement(node) || ts.isClassElement(node))
      ? heirOf(node, snippet, holes)
      : undefined;
  if (!node || !heir) return undefined;
  const whole = withLabels(node);
  const doc = docOf(whole);
  const comment =
    heir === snippet.nodes[0]
      ? undefined
      : attachedComments(whole).find((each) => each === doc || governsNextLine(each));
  const first = (comment ?? rangeOf(whole)).start;
  return first < start ? { start: first, at: rangeOf(heir).start, text: tree.text.slice(first, start) } : undefined;
}

const nameOf = (node: ts.Node): ts.Node | undefined =>
  ((ts.isVariableStatement(node) ? node.declarationList.declarations[0] : node) as ts.NamedDeclaration).name;

const isLoop = (node: ts.Node): boolean => ts.isIterationStatement(node, false);

function heirOf(old: ts.Node, { nodes }: Snippet, holes: readonly FilledHole[]): ts.Node | undefined {
  const holesIn = (node: ts.Node): FilledHole[] => holes.filter((hole) => covers(rangeOf(node), hole));
  const filled = (node: ts.Node): ts.Node => {
    const { start, end } = rangeOf(node);
    return (
      holesIn(node).find((hole) => hole.start === start && hole.end >= end - Number(textOf(node).endsWith(';')))
        ?.fill[0] ?? node
    );
  };
  const oldName = nameOf(old);
  const hasItsName = (node: ts.Node): boolean => {
    const name = nameOf(node);
    return !!name && !!oldName && textOf(filled(name)) === textOf(oldName);
  };
  const size = (node: ts.Node): number => holesIn(node).reduce((sum, { source }) => sum + source.end - source.start, 0);
  const largest = (candidates: ts.Node[]): ts.Node | undefined => candidates.toSorted((a, b) => size(b) - size(a))[0];
  return (
    nodes.find((node) => filled(node) === old) ??
    nodes.find(hasItsName) ??
    (isLoop(old) ? largest(nodes.filter(isLoop)) : undefined) ??
    (oldName || withLabels(old) !== old ? undefined : largest(nodes))
  );
}
