// The parser lets a label stand inside another of its name, and engines do not.
import { ts } from '../compiler/index.js';
import type { Doubt } from '../edits/doubt.js';
import { isFunctionBoundary } from '../syntax/scope.js';
import { ancestorsWithin } from '../syntax/tree.js';
import { codeHolesOf, doubt, type Draft } from './draft.js';
import { runningIn } from './effects.js';

export function nestedLabels(draft: Draft): Doubt[] {
  const { snippet, around } = draft;
  if (snippet.context !== 'statement') return [];
  const places = [
    ...runningIn(snippet.nodes, ts.isLabeledStatement).map((label) => ({ label, at: label })),
    ...codeHolesOf(draft).flatMap(({ fill, token }) =>
      runningIn(fill, ts.isLabeledStatement).map((label) => ({ label, at: token })),
    ),
  ];
  return places.flatMap(({ label, at }) => {
    const { text } = (label as ts.LabeledStatement).label;
    const stops = (node: ts.Node): boolean =>
      isFunctionBoundary(node) || (ts.isLabeledStatement(node) && node.label.text === text);
    const above = ancestorsWithin(at, snippet).find(stops) ?? ts.findAncestor(around, stops);
    return above && ts.isLabeledStatement(above)
      ? doubt('name-clash', `The label "${text}" would stand inside another of that name.`)
      : [];
  });
}
