// Where a module is used as a whole, no edit can tell which of its exports are read.
import { ts } from '../compiler/index.js';
import type { ModuleUse } from '../modules/types.js';
import { keyOf } from '../syntax/props.js';
import { textOf } from '../syntax/tree.js';

/** `lazy(() => import('./a'))` and a route's `component` take only the default export. */
function isLazyComponent(call: ts.Node): boolean {
  const holder = ts.findAncestor(call, ts.isFunctionLike)?.parent;
  if (holder && ts.isCallExpression(holder))
    return /(?:lazy|dynamic|loadable|AsyncComponent)\w*$/i.test(textOf(holder.expression));
  return !!holder && ts.isPropertyAssignment(holder) && /^(?:component|loadComponent)$/.test(keyOf(holder) ?? '');
}

export const mentions = (text: string, name: string): boolean =>
  new RegExp(String.raw`(?<![\w$])${name.replaceAll('$', '\\$&')}(?![\w$])`).test(text);

/** How likely it is that a `whole` use depends on an export's name. */
export function dependenceOf({ node, via, file }: ModuleUse, name: string): 'none' | 'possible' | 'likely' {
  const at = node?.compilerNode;
  const isNamed = mentions(file.text, name);
  if (!at || !via) return isNamed ? 'likely' : 'none';
  if (via.kind === 'path' || via.resolution === 'unresolved') return isNamed ? 'possible' : 'none';
  if (via.kind === 'dynamic' && isLazyComponent(at)) return 'none';
  // The keys of a factory's object are uses of their own.
  if (via.kind === 'mock')
    return ts.isObjectLiteralExpression(ts.isParenthesizedExpression(at) ? at.expression : at)
      ? 'none'
      : isNamed
        ? 'likely'
        : 'possible';
  if (ts.findAncestor(at, ts.isTypeNode)) return 'none';
  return isNamed || (via.kind !== 'glob' && via.kind !== 'computed') ? 'likely' : 'possible';
}
