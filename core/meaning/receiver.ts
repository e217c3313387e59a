// `a.b()` hands `a` to `b` as its `this`, and only as long as the call is written that way.
import { ts } from '../compiler/index.js';
import type { Doubt } from '../edits/doubt.js';
import { memberAccess, originOf } from '../syntax/origin.js';
import { covers } from '../syntax/text.js';
import { isAccess, rangeOf, textOf, unwrapped, withWrappers } from '../syntax/tree.js';
import { codeHolesOf, doubt, shown, type Draft } from './draft.js';

/** Their functions make no use of `this`. */
const NAMESPACES = /^(?:Math|JSON|Object|Number|String|Array|Reflect|Date|console)$/;

function isCalled(node: ts.Node): boolean {
  const callee = withWrappers(node);
  const { parent } = callee;
  return ts.isCallExpression(parent)
    ? parent.expression === callee
    : ts.isTaggedTemplateExpression(parent) && parent.tag === callee;
}

function isMethod(callee: ts.Node): boolean {
  const node = unwrapped(callee);
  if (!isAccess(node) || !isCalled(node)) return false;
  return !NAMESPACES.test(textOf(node.expression)) && originOf(node.expression)?.name !== '*';
}

function isGivenReceiver({ parent }: ts.Node): boolean {
  const isBinding = /^(?:bind|call|apply)$/.test(memberAccess(parent)?.key.text ?? '') && isCalled(parent);
  const receiver = isBinding ? (withWrappers(parent).parent as ts.CallExpression).arguments[0] : undefined;
  return !!receiver && !/^(?:null|undefined|void 0)$/.test(textOf(receiver));
}

const lost = (method: ts.Node): Doubt => doubt('receiver-lost', `${shown(method)} would be called without its "this".`);

export function receiver(draft: Draft): Doubt[] {
  const { node, root, replaced } = draft;
  const kept = codeHolesOf(draft).filter(({ isKept }) => isKept);
  if (
    node &&
    root &&
    ts.isCallExpression(unwrapped(root)) &&
    kept.length > 0 &&
    !/\.bind\(/.test(textOf(root)) &&
    isMethod(node)
  )
    return [lost(node)];
  const method = kept.find(
    ({ fill: [first] }) =>
      isAccess(unwrapped(first)) &&
      covers(replaced, rangeOf(withWrappers(first).parent)) &&
      !kept.some(
        ({ fill, token }) =>
          fill[0] === first && (isCalled(token) || isGivenReceiver(token) || ts.isNewExpression(token.parent)),
      ) &&
      isMethod(first),
  );
  return method ? [lost(method.fill[0])] : [];
}
