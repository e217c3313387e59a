// A capture that does something has to run as often as it did, and in the same order.
import { ts } from '../compiler/index.js';
import { walk } from '../compiler/walk.js';
import type { Doubt } from '../edits/doubt.js';
import { spineOf } from '../edits/precedence.js';
import { sameCode } from '../patterns/same-code.js';
import { declarationOf, isFunctionBoundary, isReference } from '../syntax/scope.js';
import { covers, type Range } from '../syntax/text.js';
import { ancestorsWithin, isAccess, isValue, rangeOf, textOf, unwrapped } from '../syntax/tree.js';
import type { Fill } from '../templates/flatten.js';
import { isHoisted } from './declared.js';
import { codeHolesOf, doubt, rangeOfFill, shown, unlessGone, type Draft } from './draft.js';
import { changes, hasEffect, hasIdentity, runningIn } from './effects.js';
import { defers, excludeEachOther, isCertain, mostReached, repeats, routeTo, type Route } from './runs.js';

interface Occurrence {
  route: Route;
  offset: number;
}

/** A piece of the replaced code, and where it stands before and after. */
interface Piece {
  fill: Fill;
  isActive: boolean;
  before: Occurrence[];
  after: Occurrence[];
}

const routesOf = (occurrences: readonly Occurrence[]): Route[] => occurrences.map(({ route }) => route);
const nothingCaptured = (): boolean => false;

/** `typeof a` in a type does not run. */
const runningHolesOf = (draft: Draft): ReturnType<typeof codeHolesOf> =>
  codeHolesOf(draft).filter(({ token }) => !ts.isTypeQueryNode(token.parent));

/** Code of which every part runs once, from left to right: names, calls, members and arithmetic. */
const isStraight = (code: string): boolean => !/[?&|={};`]|\b(?:if|for|while|do|typeof|import)\b/.test(code);

/** Most edits only put other straight code between their captures, and that is quick to see. */
function keepsCourse({ tree, snippet, holes, replaced, captures, node }: Draft): boolean {
  if (snippet.context !== 'expression' || holes.length < (captures?.length ?? 0)) return false;
  let [skeleton, start] = ['', replaced.start];
  for (const { isKept, source, node: hole } of holes) {
    if (!isKept || !hole || source.start < start) return false;
    skeleton += tree.text.slice(start, source.start);
    start = source.end;
  }
  skeleton += tree.text.slice(start, replaced.end);
  // With a second call or an update among it, the pattern may have named a capture twice.
  const mayHoldTwin =
    /\([^]*\(|\+\+|--|\b(?:new|await|yield|delete)\b/.test(skeleton) ||
    (skeleton.includes('(') && !(node && ts.isCallExpression(node)));
  return !mayHoldTwin && isStraight(skeleton) && isStraight(snippet.tree.text.slice(snippet.start, snippet.end));
}

export function evaluation(draft: Draft): Doubt[] {
  if (keepsCourse(draft)) return [];
  const kept = draft.holes.filter(({ isKept }) => isKept).map(({ fill }) => fill);
  // What is kept of `a={b}` or `b;` may be the value alone.
  const isUnwrapped = ([first]: Fill): boolean =>
    (ts.isJsxExpression(first) || ts.isExpressionStatement(first)) &&
    kept.some(([value]) => value === first.expression);
  const captures = draft.captures?.filter((capture) => !isUnwrapped(capture)) ?? [];
  const fills = [...new Map([...captures, ...kept].map((fill) => [fill[0], fill])).values()];
  const active = new Set(fills.filter(hasEffect));
  const isGuarded = ([first]: Fill): boolean => routeTo(first, draft.replaced, nothingCaptured).length > 0;
  const mayMatter = (fill: Fill): boolean => active.size > 0 || fill.some(hasIdentity) || isGuarded(fill);
  const pieces = fills.filter(mayMatter).map((fill) => pieceOf(fill, active.has(fill), draft));
  const skips = pieces.flatMap((piece) => moreOften(piece, draft) ?? []);
  if (!draft.captures) return skips;
  const warnings = pieces.flatMap((piece) => (piece.isActive && lessOften(piece, pieces)) || []);
  return [...skips, ...warnings, ...reordered(pieces)];
}

function pieceOf(fill: Fill, isActive: boolean, draft: Draft): Piece {
  const { node, replaced, snippet } = draft;
  const range = rangeOfFill(fill);
  const sources = draft.holes.filter(({ isKept }) => isKept).map(({ source }) => source);
  const isCaptured = (part: ts.Node): boolean => sources.some((source) => covers(source, rangeOf(part)));
  const after = runningHolesOf(draft)
    .filter(({ isKept, fill: other }) => isKept && covers(rangeOfFill(other), range))
    .map(({ token, start, source }) => ({
      route: [...routeTo(token, snippet, nothingCaptured), ...routeTo(fill[0], source, nothingCaptured)],
      offset: start,
    }));
  const before = [fill[0], ...(node ? twinsOf(fill, node, sources, draft.captures) : [])].map((part) => ({
    route: routeTo(part, replaced, isCaptured),
    offset: part.pos,
  }));
  return { fill, isActive, before, after };
}

/** A pattern that names a capture twice gives only one of the two places. */
function twinsOf(fill: Fill, root: ts.Node, sources: readonly Range[], captures: readonly Fill[] = []): ts.Node[] {
  const [first] = fill;
  const taken = [...sources, ...captures.map(rangeOfFill)];
  const twins: ts.Node[] = [];
  walk(root, (node) => {
    if (taken.some((range) => covers(range, rangeOf(node)))) return false;
    if (node.kind !== first.kind || !sameCode(node, first)) return true;
    twins.push(node);
    return false;
  });
  return twins;
}

function moreOften({ fill, isActive, ...places }: Piece, draft: Draft): Doubt | undefined {
  const [before, after] = [routesOf(places.before), routesOf(places.after)];
  const skip = (what: string): Doubt => doubt('evaluated-twice', `${shown(...fill)} ${what}.`);
  if (isActive || (fill.some(hasIdentity) && !isOnlyCalled(fill, draft))) {
    const verb = isActive ? 'run' : 'be created';
    if (mostReached(after) > mostReached(before)) return skip(`would ${verb} more than once`);
    const mayHaveRepeated = before.flat().some((gate) => repeats(gate) || defers(gate));
    if (after.flat().some(repeats) && !mayHaveRepeated) return skip(`would ${verb} again and again`);
  }
  if (isCertain(before) || !isCertain(after)) return undefined;
  // A test that the template leaves out is meant to go. One that it keeps is meant to decide.
  const guards = before.flat().flatMap((gate) => (gate.kind === 'branch' ? [gate.guard] : []));
  const guard = guards.find((node) =>
    draft.holes.some(({ isKept, source }) => isKept && covers(rangeOf(node), source)),
  );
  if (!guard || !(isActive || readsWhatIsTested(fill[0], guard) || readsAhead(fill))) return undefined;
  return skip(`would always run, whatever ${shown(guard)} is`);
}

/** Nobody can tell two copies of a function apart that are called on the spot. */
const isOnlyCalled = (fill: Fill, draft: Draft): boolean =>
  codeHolesOf(draft).every(
    ({ token, fill: other }) =>
      other[0] !== fill[0] || (ts.isCallExpression(token.parent) && token.parent.expression === token),
  );

/** In `a ? a.b : c`, the test keeps `a.b` from throwing. */
function readsWhatIsTested(value: ts.Node, guard: ts.Node): boolean {
  const objects = spineOf(unwrapped(value))
    .filter((link) => isAccess(link) && !link.questionDotToken)
    .map((link) => textOf((link as ts.PropertyAccessExpression).expression));
  const isWhole = (node: ts.Node): boolean => !(isAccess(node.parent) && !node.parent.questionDotToken);
  return runningIn([guard], (node) => isWhole(node) && objects.includes(textOf(node))).length > 0;
}

/** A constant throws until its declaration has run. */
function readsAhead(fill: Fill): boolean {
  const isAhead = (name: ts.Node): boolean => {
    const declaration = ts.isIdentifier(name) && isReference(name) ? declarationOf(name) : undefined;
    return (
      !!declaration && declaration.end > name.pos && ts.isVariableDeclaration(declaration) && !isHoisted(declaration)
    );
  };
  return runningIn(fill, isAhead).length > 0;
}

function lessOften(piece: Piece, all: readonly Piece[]): Doubt | undefined {
  const [before, after] = [routesOf(piece.before), routesOf(piece.after)];
  const code = shown(...piece.fill);
  if (after.length === 0) return dropped(piece.fill);
  const loops = (routes: Route[]): boolean => routes.flat().some((gate) => repeats(gate) && gate.kind !== 'callback');
  const waits = (routes: Route[]): boolean => routes.flat().some(defers);
  if (mostReached(after) < mostReached(before) || (loops(before) && !loops(after) && !waits(after)))
    return doubt('effect-dropped', `${code} now runs less often.`);
  if (isCertain(before) && !isCertain(after))
    return doubt(
      'effect-conditional',
      `${code} now runs only ${waits(after) ? 'when its function is called' : 'sometimes'}.`,
    );
  // Where something else is kept beside it, a function may have been there to let that decide.
  const hasCompany = all.some((other) => other.after.length > 0 && !waits(routesOf(other.before)));
  const isAwaited = before.flat().some(({ node }) => calleeOf(node).endsWith('.then'));
  return waits(before) && isCertain(after) && hasCompany && !isAwaited
    ? doubt('effect-reordered', `${code} now runs at once, and not when its function is called.`)
    : undefined;
}

const calleeOf = ({ parent }: ts.Node): string => (ts.isCallExpression(parent) ? textOf(parent.expression) : '');

const dropped = (fill: Fill): Doubt => doubt('effect-dropped', `${shown(...fill)} no longer runs.`);

/** For a template that is empty. */
export const droppedEffects = (captures: readonly Fill[]): Doubt[] => captures.filter(hasEffect).map(dropped);

function reordered(pieces: readonly Piece[]): Doubt[] {
  const precedes = (first: readonly Occurrence[], second: readonly Occurrence[]): boolean =>
    first.some((a) =>
      second.some(
        (b) =>
          a.offset < b.offset && !a.route.some(defers) && !b.route.some(defers) && !excludeEachOther(a.route, b.route),
      ),
    );
  const matters = (a: Piece, b: Piece): boolean => a.isActive && (b.isActive || changes(a.fill, b.fill));
  for (const a of pieces) {
    for (const b of pieces) {
      if (!precedes(a.after, b.after) || !precedes(b.before, a.before) || precedes(a.before, b.before)) continue;
      if (matters(a, b) || matters(b, a))
        return [doubt('effect-reordered', `${shown(...a.fill)} now runs before ${shown(...b.fill)}.`)];
    }
  }
  return [];
}

/** An expression from elsewhere in the same function runs there too, unless it is taken away. */
export function copiedEffects(draft: Draft): Doubt[] {
  const { tree, snippet, around } = draft;
  const home = (node: ts.Node): ts.Node | undefined => ts.findAncestor(node, isFunctionBoundary);
  const copies = runningHolesOf(draft).filter(
    ({ isKept, fill, token }) =>
      !isKept &&
      fill[0].getSourceFile() === tree &&
      isValue(fill[0]) &&
      home(fill[0].parent) === home(around) &&
      !ancestorsWithin(token, snippet).some(isFunctionBoundary) &&
      hasEffect(fill),
  );
  return [...new Map(copies.map(({ fill }) => [fill[0], fill])).values()].flatMap((fill) => {
    const message = `${shown(...fill)} would run more than once.`;
    const routes = copies
      .filter((copy) => copy.fill[0] === fill[0])
      .map(({ token }) => routeTo(token, snippet, nothingCaptured));
    if (mostReached(routes) > 1) return doubt('evaluated-twice', message);
    return [
      doubt('evaluated-twice', message, unlessGone(fill[0])),
      doubt('evaluated-twice', message, { if: 'repeated', key: `copy ${fill[0].pos} ${fill[0].end}` }),
    ];
  });
}
