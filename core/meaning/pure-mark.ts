// A bundler drops the call after `#__PURE__` when its result is not used, so the mark must not pass to another.
import { ts } from '../compiler/index.js';
import type { Doubt } from '../edits/doubt.js';
import { headOf } from '../edits/precedence.js';
import { rangeOf, unwrapped } from '../syntax/tree.js';
import { codeHolesOf, doubt, type Draft } from './draft.js';
import { runningIn } from './effects.js';

const isCall = (node: ts.Node): boolean =>
  ts.isCallExpression(node) || ts.isNewExpression(node) || ts.isTaggedTemplateExpression(node);

/** The mark is for the outermost call that starts there. */
function isMarked(node: ts.Node): boolean {
  if (!isCall(node) || headOf(node.parent) === node) return false;
  return /[#@]__PURE__/.test(node.getSourceFile().text.slice(node.pos, rangeOf(node).start));
}

export function pureMark(draft: Draft): Doubt[] {
  const { node, root, snippet, replaced } = draft;
  const hasOneSuccessor = (): boolean =>
    root === node || (!!root && isCall(unwrapped(root)) && runningIn(snippet.nodes, isCall).length === 1);
  const passesOn =
    (node && isMarked(node) && !hasOneSuccessor()) ||
    codeHolesOf(draft).some(
      ({ fill, token, isKept }) =>
        isKept && fill[0].pos >= replaced.start && headOf(token.parent) === token && isMarked(fill[0]),
    );
  return passesOn ? [doubt('comment-moved', 'The "__PURE__" mark here would come to stand for other code.')] : [];
}
