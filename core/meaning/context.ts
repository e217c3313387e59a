// `this`, `return` and the like, in a capture, keep their owner.
import { SyntaxKind, ts } from '../compiler/index.js';
import type { Doubt } from '../edits/doubt.js';
import { isFunctionBoundary } from '../syntax/scope.js';
import { covers } from '../syntax/text.js';
import { ancestorsWithin, hasModifier, rangeOf, withLabels } from '../syntax/tree.js';
import { codeHolesOf, doubt, unlessGone, type Draft } from './draft.js';
import {
  isJump,
  isLoop,
  labelOf,
  maySuspend,
  ownerAt,
  owns,
  suspends,
  unlessMarked,
  usesIn,
  type Use,
} from './owners.js';

/** What stands around a capture, innermost first: in the code that goes, and in the template. */
interface Move {
  before: ts.Node[];
  after: ts.Node[];
  isKept: boolean;
}

const mayOwn = (node: ts.Node): boolean => !ts.isExpression(node) || isFunctionBoundary(node);

export function context(draft: Draft): Doubt[] {
  return codeHolesOf(draft).flatMap(({ fill, token, source, isKept }) => {
    const before = isKept ? ancestorsWithin(fill[0], draft.replaced) : [];
    const move = { before, after: ancestorsWithin(token, draft.snippet), isKept };
    if (isKept && !before.some(mayOwn) && !move.after.some(mayOwn)) return [];
    const isFree = (use: Use): boolean => {
      const owner = ownerAt(use.node.parent, use);
      return !owner || !covers(source, rangeOf(owner));
    };
    const present = usesIn(fill)
      .filter(isFree)
      .flatMap((use) => moved(use, move, draft) ?? []);
    // A match inside the capture may be given such a word by its own edit.
    const possible = (isKept ? (['await', 'yield', 'this'] as const) : []).flatMap((word) => {
      const found = moved({ word, node: fill[0] }, move, draft);
      return found ? { ...found, condition: { if: 'added' as const, word, within: source } } : [];
    });
    return [...present, ...possible];
  });
}

function moved(use: Use, move: Move, draft: Draft): Doubt | undefined {
  const { word, node } = use;
  const [before, after] = [move.before, move.after].map((nodes) => nodes.filter((each) => owns(each, use))) as [
    ts.Node[],
    ts.Node[],
  ];
  const isOwnFile = node.getSourceFile() === draft.tree;
  if (suspends(word)) {
    const owner = after[0] ?? ownerAt(draft.around, use);
    if ((move.isKept && before.length + after.length === 0) || maySuspend(word, owner, draft.tree)) return undefined;
    const message = `"${word}" would move into a function that cannot use it.`;
    return doubt(
      'await-moved',
      message,
      (!after[0] && unlessMarked(word, owner)) || (isOwnFile ? unlessGone(node) : undefined),
    );
  }
  if (!isOwnFile) return undefined;
  const isSame = !move.isKept
    ? (after.length === 0) === areAlike(use, ownerAt(node.parent, use), ownerAt(draft.around, use))
    : isJump(word)
      ? keepsTarget(use, before, after, move, draft)
      : before.length === after.length;
  if (isSame) return undefined;
  if (word === 'return')
    return doubt('jump-moved', '"return" would leave another function than it does now.', unlessGone(node));
  if (isJump(word)) return doubt('jump-moved', `"${word}" would no longer go where it does now.`, unlessGone(node));
  return doubt('this-moved', `"${word}" would belong to another function than it does now.`, unlessGone(node));
}

/** The members of a class share their `this`. */
function areAlike({ word }: Use, a: ts.Node | undefined, b: ts.Node | undefined): boolean {
  if (a === b || !a || !b) return a === b;
  const isStatic = (member: ts.Node): boolean => hasModifier(member, SyntaxKind.StaticKeyword);
  const areMembers = (ts.isClassLike(a.parent) || ts.isObjectLiteralExpression(a.parent)) && a.parent === b.parent;
  return (word === 'this' || word === 'super') && areMembers && isStatic(a) === isStatic(b);
}

function keepsTarget(use: Use, before: ts.Node[], after: ts.Node[], move: Move, draft: Draft): boolean {
  if (labelOf(use) !== undefined) {
    const wall = move.after.findIndex(isFunctionBoundary);
    if (before.length > 0) return move.after.slice(0, wall < 0 ? undefined : wall).some(ts.isLabeledStatement);
    const label = ownerAt(draft.around, use);
    const isOnReplaced =
      use.word === 'continue' && !!label && !!draft.node && withLabels(label) === withLabels(draft.node);
    // The label goes to the loop that takes the place of its own.
    const top = move.after.at(-1);
    const keepsLoop = move.before.length === 0 ? move.after.length <= 1 : !!top && isLoop(top);
    return wall < 0 && (!isOnReplaced || keepsLoop);
  }
  const [old, fresh] = [before[0], after[0]];
  if (!old || !fresh) return old === fresh;
  // `continue` runs the step of a `for`, and not one that is written at the end of a `while`.
  const losesStep =
    use.word === 'continue' && ts.isForStatement(old) && !!old.incrementor && /While|Do/.test(SyntaxKind[fresh.kind]);
  return !isFunctionBoundary(fresh) && isLoop(old) === isLoop(fresh) && !losesStep;
}
