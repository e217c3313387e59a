// `f(...xs ** 2)` and `(a, b) ?? 0` parse, but neither `...xs` nor `a, b` was ever one value.
import { ts } from '../compiler/index.js';
import type { Doubt } from '../edits/doubt.js';
import { separatorAround, withTerminator } from '../syntax/lists.js';
import { textOf } from '../syntax/tree.js';
import { codeHolesOf, doubt, shown, type Draft } from './draft.js';

export function oneValue(draft: Draft): Doubt[] {
  const { nodes } = draft.snippet;
  return codeHolesOf(draft).flatMap(({ fill, node, token }) => {
    const place = node === nodes[0] && nodes.length === 1 ? draft.node : node;
    const spread = fill.find(ts.isSpreadElement);
    if (!place || (!spread && fill.length === 1) || separatorAround(place) === ',') return [];
    if (spread)
      return doubt('spread', `"${textOf(spread)}" is any number of values, and the new code needs exactly one.`);
    const isList =
      separatorAround(withTerminator(place)) !== undefined &&
      ![token, place].some(({ parent }) => ts.isExpressionStatement(parent)) &&
      !ts.isJsxText(token);
    return separatorAround(fill[0]) === ',' && !isList
      ? doubt('list-as-value', `${shown(...fill)} is a list, and the new code needs exactly one value.`)
      : [];
  });
}
