// When, and how often, one part of some code runs.
import { ts } from '../compiler/index.js';
import { isOptionalLink, operatorOf, spineOf } from '../edits/precedence.js';
import { getOrCreate } from '../memo.js';
import { memberAccess } from '../syntax/origin.js';
import { isFunctionBoundary } from '../syntax/scope.js';
import { covers, type Range } from '../syntax/text.js';
import { ancestorsWithin, placeInList, rangeOf, withWrappers } from '../syntax/tree.js';
import { runningIn } from './effects.js';

/** Something on the way to a part that has a say in whether it runs. */
export type Gate =
  /** Arms of one node exclude each other. Arms 0 and 1 together leave no third way. */
  | { kind: 'branch'; node: ts.Node; arm: number; guard: ts.Node }
  /** A `test` runs at least once, an `each` for every item, a `callback` any number of times, and a `thunk` perhaps. */
  | { kind: 'loop' | 'test' | 'each' | 'callback' | 'thunk'; node: ts.Node };

/** The gates before one place, outermost first. */
export type Route = readonly Gate[];

const ITERATES =
  /^(?:map|flatMap|forEach|each|filter|find(?:Last)?(?:Index)?|some|every|reduce(?:Right)?|sort|toSorted|from|times|setInterval|replace(?:All)?)$/;
const CALLS_ONCE = /^(?:then|catch|finally|setTimeout|setImmediate|queueMicrotask|requestAnimationFrame|nextTick)$/;

export const repeats = ({ kind }: Gate): boolean => kind !== 'branch' && kind !== 'thunk';
export const defers = ({ kind }: Gate): boolean => kind === 'each' || kind === 'callback' || kind === 'thunk';

/** The gates within `range`. What `isCaptured` brings along is the same wherever it goes, and does not count. */
export function routeTo(part: ts.Node, range: Range, isCaptured: (node: ts.Node) => boolean): Route {
  const chain = [part, ...ancestorsWithin(part, range)];
  return chain
    .flatMap((child, index) => {
      const gate = chain[index + 1] && gateOf(child.parent, child, range, isCaptured);
      return [...exitsBefore(child, range, isCaptured), ...(gate ? [gate] : [])];
    })
    .reverse();
}

function gateOf(node: ts.Node, child: ts.Node, range: Range, isCaptured: (node: ts.Node) => boolean): Gate | undefined {
  const branch = (guard: ts.Node, arm = 0, owner = node): Gate | undefined =>
    child === guard ? undefined : { kind: 'branch', node: owner, arm, guard };
  if (ts.isConditionalExpression(node)) return branch(node.condition, Number(child === node.whenFalse));
  if (ts.isIfStatement(node)) return branch(node.expression, Number(child === node.elseStatement));
  if (ts.isBinaryExpression(node)) return /^(?:&&|\|\||\?\?)/.test(operatorOf(node)) ? branch(node.left) : undefined;
  if (ts.isCaseBlock(node)) return branch(node.parent.expression, 2 + placeInList(child)!.index);
  if (ts.isCatchClause(node)) return branch(node.parent.tryBlock);
  if (ts.isBindingElement(node)) return child === node.initializer ? branch(node.name) : undefined;
  if (ts.isCallExpression(node) || ts.isElementAccessExpression(node)) {
    const spine = spineOf(node);
    const captured = spine.findIndex(isCaptured);
    return spine.slice(0, captured < 0 ? undefined : captured).some(isOptionalLink)
      ? branch(node.expression)
      : undefined;
  }
  if (ts.isIterationStatement(node, false)) {
    const { initializer, expression, condition } = node as Partial<ts.ForStatement & ts.ForOfStatement>;
    if (child === initializer || (initializer && child === expression)) return undefined;
    return { kind: child === (condition ?? expression) || ts.isDoStatement(node) ? 'test' : 'loop', node };
  }
  const isMember = isFunctionBoundary(node) || ts.isPropertyDeclaration(node);
  return isMember && child !== (node as ts.NamedDeclaration).name && !ts.isDecorator(child)
    ? callOf(node, range)
    : undefined;
}

/** A call around `range` stays whatever the edit does, so it has no say. */
function callOf(node: ts.Node, range?: Range): Gate | undefined {
  const value = withWrappers(node);
  const { parent } = value;
  if (!ts.isExpression(node)) return { kind: 'callback', node };
  const isCall = ts.isCallExpression(parent) || ts.isNewExpression(parent);
  const callee = isCall && (!range || covers(range, rangeOf(parent))) ? parent.expression : undefined;
  const name = callee && (ts.isIdentifier(callee) ? callee : memberAccess(callee)?.key)?.text;
  if (callee === value || (name === 'Promise' && ts.isNewExpression(parent))) return undefined;
  if (ITERATES.test(name ?? '')) return { kind: 'each', node };
  const isThunk = CALLS_ONCE.test(name ?? '') || (node as ts.ArrowFunction).parameters.length === 0;
  return { kind: isThunk ? 'thunk' : 'callback', node };
}

/** Whether a function has run by the time that the call it is written in returns. */
export const runsAtOnce = (node: ts.Node): boolean => (callOf(node)?.kind ?? 'each') === 'each';

const isExit = (node: ts.Node): boolean =>
  ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node);

/** What follows `if (a) return;` is as good as its `else`. */
function exitsBefore(statement: ts.Node, range: Range, isCaptured: (node: ts.Node) => boolean): Gate[] {
  const place = ts.isStatement(statement) ? placeInList(statement) : undefined;
  const gates: Gate[] = [];
  for (let at = (place?.index ?? 0) - 1; at >= 0 && covers(range, rangeOf(place!.list[at]!)); at--) {
    const node = place!.list[at]!;
    if (!ts.isIfStatement(node) || node.elseStatement) continue;
    if (runningIn([node.thenStatement], isExit).some((exit) => !isCaptured(exit)))
      gates.push({ kind: 'branch', node, arm: 1, guard: node.expression });
  }
  return gates;
}

/** The routes that start with a branch, by its node and arm, each without that gate. */
function armsOf(routes: readonly Route[]): Map<number, Route[]>[] {
  const branches = new Map<ts.Node, Map<number, Route[]>>();
  for (const [first, ...rest] of routes) {
    if (first?.kind !== 'branch') continue;
    const arms = getOrCreate(branches, first.node, () => new Map<number, Route[]>());
    getOrCreate(arms, first.arm, () => []).push(rest);
  }
  return [...branches.values()];
}

/** How many of the places one pass through the code can reach. */
export function mostReached(routes: readonly Route[]): number {
  const branching = routes.map((route) => route.filter(({ kind }) => kind === 'branch'));
  const inArms = armsOf(branching).map((arms) => Math.max(...[...arms.values()].map(mostReached)));
  return branching.filter((route) => route.length === 0).length + inArms.reduce((sum, count) => sum + count, 0);
}

/** Whether every pass reaches one of the places. */
export function isCertain(routes: readonly Route[]): boolean {
  const open = routes.map((route) => route.filter(({ kind }) => kind !== 'test'));
  if (open.some((route) => route.length === 0)) return true;
  return armsOf(open).some((arms) => [0, 1].every((arm) => isCertain(arms.get(arm) ?? [])));
}

export const excludeEachOther = (a: Route, b: Route): boolean => mostReached([a, b]) === 1;
