// A `?.` guards the rest of its chain, and has to go on guarding it.
import type { ts } from '../compiler/index.js';
import { isAssignmentTarget } from '../compiler/internals.js';
import type { Doubt } from '../edits/doubt.js';
import { isOptionalLink, plainLinkOn, shortCircuitsFurther, spineOf } from '../edits/precedence.js';
import { PLACEHOLDER } from '../syntax/snippet.js';
import { textOf } from '../syntax/tree.js';
import { codeHolesOf, doubt, type Draft } from './draft.js';

const headLink = (token: ts.Node): ts.Node | undefined =>
  plainLinkOn(token) ?? (isOptionalLink(token.parent) && spineOf(token.parent)[1] === token ? token.parent : undefined);

const lastLink = (link: ts.Node): ts.Node => (plainLinkOn(link) ? lastLink(plainLinkOn(link)!) : link);

/** In `a?.b.push(x)`, the `?.` guards the call. `append(a?.b, x)` would run when `a` is missing. */
export function chainInCapture(draft: Draft): Doubt[] {
  const holes = codeHolesOf(draft);
  return holes.flatMap(({ fill: [first], isKept }) => {
    if (!isKept || !shortCircuitsFurther(first) || first === draft.node) return [];
    const links = holes.filter(({ fill }) => fill[0] === first).flatMap(({ token }) => headLink(token) ?? []);
    if (links.length > 0 && !links.some((link) => isAssignmentTarget(lastLink(link)))) return [];
    const message = `The "?." in "${textOf(first)}" guards the rest of its chain, and would not guard the new code.`;
    return doubt('optional-chain', message);
  });
}

/** In `a?.b.c`, replacing `a?.b` with `get(a)` would make `.c` throw when `a` is missing. */
export function chainAround({ node, root, snippet, holes }: Draft): Doubt[] {
  if (!node || !root || !shortCircuitsFurther(node)) return [];
  const guarded = textOf(spineOf(spineOf(node).findLast(isOptionalLink)!)[1]!);
  const code = snippet.tree.text
    .slice(snippet.start, snippet.end)
    .replace(PLACEHOLDER, (_, index: string) => textOf(holes.find((hole) => hole.index === Number(index))!.fill[0]));
  if (spineOf(root).some(isOptionalLink) || (code.startsWith(guarded) && spineOf(root).length > 1)) return [];
  return [doubt('optional-chain', 'The "?." in this code guards the rest of its chain, which the new code would not.')];
}
