// The parser accepts `f() = 1` and `delete f()`, which go wrong only when they run.
import { ts } from '../compiler/index.js';
import { isAssignmentTarget } from '../compiler/internals.js';
import type { Doubt } from '../edits/doubt.js';
import { isOptionalLink, spineOf } from '../edits/precedence.js';
import { isAccess, isValue, unwrapped, withWrappers } from '../syntax/tree.js';
import { codeHolesOf, doubt, type Draft } from './draft.js';

export function assignment(draft: Draft): Doubt[] {
  const { node, root } = draft;
  const holdsValue = node && (isValue(node) || ts.isShorthandPropertyAssignment(node.parent));
  return [
    ...(root && holdsValue ? unfit(node, root) : []),
    ...codeHolesOf(draft).flatMap(({ token, fill }) => (isValue(fill[0]) ? unfit(token, fill[0]) : [])),
  ];
}

function unfit(place: ts.Node, code: ts.Node): Doubt[] {
  const [whole, target] = [withWrappers(place), unwrapped(code)];
  if (ts.isDeleteExpression(whole.parent))
    return isAccess(target) ? [] : [doubt('not-assignable', 'This code is deleted, and only a property can be.')];
  if (!isAssignmentTarget(whole)) return [];
  const isPlace = ts.isIdentifier(target) || isAccess(target);
  const isPattern = ts.isArrayLiteralExpression(target) || ts.isObjectLiteralExpression(target);
  return (isPlace || isPattern) && !spineOf(target).some(isOptionalLink)
    ? []
    : [doubt('not-assignable', 'This code is assigned to, and the new code cannot be.')];
}
