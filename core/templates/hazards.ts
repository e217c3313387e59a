// Reasons not to put a capture in a hole, each for code that would parse and yet be wrong.
import { SyntaxKind, ts } from '../compiler/index.js';
import { isAssignmentTarget } from '../compiler/internals.js';
import { walk } from '../compiler/walk.js';
import { isOptionalLink, plainLinkOn, shortCircuitsFurther, spineOf } from '../edits/precedence.js';
import { Refusal } from '../errors.js';
import { separatorAround } from '../syntax/lists.js';
import { memberAccess } from '../syntax/origin.js';
import { declarationOf, isFunctionBoundary, isReference, resolveName } from '../syntax/scope.js';
import type { Snippet } from '../syntax/snippet.js';
import { covers } from '../syntax/text.js';
import { hasModifier, isAccess, isJsxChild, isValue, rangeOf, textOf, unwrapped } from '../syntax/tree.js';
import { isAmongJsxChildren, type FilledHole, type Site } from './site.js';

export function checkHoles(snippet: Snippet, holes: readonly FilledHole[], site: Site): void {
  for (const hole of holes) {
    if (!hole.node || !hole.token) continue;
    const isRoot = hole.node === snippet.nodes[0] && snippet.nodes.length === 1;
    checkSpread(hole, isRoot ? site.node : hole.node);
    checkJsxText(hole);
    checkName(hole, hole.token);
    if (isAssignmentTarget(hole.token) && isValue(hole.fill[0])) checkAssignable(hole.fill[0]);
    checkChain(hole, holes, site.node);
    checkSuspension(hole, hole.token, snippet);
    checkShadowing(hole, hole.token, snippet, site);
  }
}

/** `f(...xs ** 2)` parses, but `...xs` was never one value. */
function checkSpread({ fill }: FilledHole, place: ts.Node | undefined): void {
  const spread = fill.find(ts.isSpreadElement);
  if (spread && place && separatorAround(place) !== ',') {
    throw new Refusal('spread', `"${textOf(spread)}" is any number of values, and the new code needs exactly one.`);
  }
}

/** `{a}` among JSX children would turn into an object, and text into names. */
function checkJsxText(hole: FilledHole): void {
  const isMarkupOnly = (node: ts.Node): boolean =>
    isJsxChild(node) && (hole.fill.length > 1 || ts.isJsxText(node) || ts.isJsxExpression(node));
  if (hole.fill.some(isMarkupOnly) && !isAmongJsxChildren(hole) && !ts.isJsxAttribute(hole.node!.parent)) {
    throw new Refusal('not-an-expression', 'JSX children cannot stand where the new code needs an expression.');
  }
}

/** `a.${b + c}` would read as `a.b + c`. */
function checkName({ fill }: FilledHole, token: ts.Node): void {
  if (
    memberAccess(token.parent)?.key === token &&
    !(fill.length === 1 && /^#?[\p{ID_Continue}$\\]+$/u.test(textOf(fill[0])))
  ) {
    throw new Refusal('not-a-name', `"${textOf(fill[0])}" cannot be the name of a property.`);
  }
}

/** The parser accepts `f() = 1`, which fails only when it runs. */
export function checkAssignable(node: ts.Node): void {
  const target = unwrapped(node);
  const isPlace = ts.isIdentifier(target) || isAccess(target);
  const isPattern = ts.isArrayLiteralExpression(target) || ts.isObjectLiteralExpression(target);
  if (!(isPlace || isPattern) || spineOf(target).some(isOptionalLink)) {
    throw new Refusal('not-assignable', 'This code is assigned to, and the new code cannot be.');
  }
}

/** In `a?.b.push(x)`, the `?.` guards the call. `append(a?.b, x)` would run when `a` is missing. */
function checkChain(
  { fill: [first], isKept }: FilledHole,
  holes: readonly FilledHole[],
  replaced: ts.Node | undefined,
): void {
  if (!isKept || !shortCircuitsFurther(first) || first === replaced) return;
  const links = holes.filter(({ fill }) => fill[0] === first).flatMap(({ token }) => (token && headLink(token)) ?? []);
  const top = (link: ts.Node): ts.Node => (plainLinkOn(link) ? top(plainLinkOn(link)!) : link);
  if (links.length === 0 || links.some((link) => isAssignmentTarget(top(link)))) {
    throw new Refusal(
      'optional-chain',
      `The "?." in "${textOf(first)}" guards the rest of its chain, and would not guard the new code.`,
    );
  }
}

const headLink = (token: ts.Node): ts.Node | undefined =>
  plainLinkOn(token) ?? (isOptionalLink(token.parent) && spineOf(token.parent)[1] === token ? token.parent : undefined);

/** `await` and `yield` belong to the function around them, so they cannot move into one that the template adds. */
function checkSuspension({ fill }: FilledHole, token: ts.Node, snippet: Snippet): void {
  const owner = ts.findAncestor(token, isFunctionBoundary);
  if (!owner || owner.end > snippet.end) return;
  for (const root of fill) {
    walk(root, (node) => {
      const isAwait = ts.isAwaitExpression(node) || (ts.isForOfStatement(node) && !!node.awaitModifier);
      const isStranded = isAwait
        ? !hasModifier(owner, SyntaxKind.AsyncKeyword)
        : ts.isYieldExpression(node) && !(owner as ts.FunctionLikeDeclaration).asteriskToken;
      if (isStranded)
        throw new Refusal(
          'await-moved',
          `"${isAwait ? 'await' : 'yield'}" would move into a function that cannot use it.`,
        );
      return !isFunctionBoundary(node);
    });
  }
}

/** In `(item) => ${x}`, an `item` in the capture would come to mean the template's parameter. */
function checkShadowing({ fill }: FilledHole, token: ts.Node, snippet: Snippet, site: Site): void {
  if (!/=>|\b(?:function|const|let|var|class|catch)\b/.test(snippet.tree.text.slice(snippet.start, snippet.end)))
    return;
  for (const root of fill) {
    walk(root, (node) => {
      if (!ts.isIdentifier(node) || !isReference(node)) return;
      const rival = resolveName(node.text, token, 'value');
      if (!rival || rival.end > snippet.end) return;
      // A name that the replaced code declared is meant to be declared again.
      const own = declarationOf(node);
      if (
        own &&
        (own.getSourceFile() !== site.tree || covers(site, rangeOf(own)) || covers(rangeOf(root), rangeOf(own)))
      )
        return;
      throw new Refusal(
        'name-clash',
        `The new code declares "${node.text}", which would hide the one that this code uses.`,
      );
    });
  }
}
