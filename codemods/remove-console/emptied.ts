// Control flow that only led to the console goes with its calls, since a linter would report what is left.
import { Node, SyntaxKind, type File } from '../../core/index.js';
import { effectsOf } from './effects.js';
import type { Removal } from './removal.js';
import type { Removals } from './removals.js';

/** A removal, and those that it follows from. */
export type Consequence = [Removal, causes: Removal[]];

/** The removal that takes a whole statement away. */
function removalOf(statement: Node, removals: Removals): Removal | undefined {
  const parts = Node.isVariableStatement(statement)
    ? statement.getDeclarations()
    : [Node.isExpressionStatement(statement) ? statement.getExpression() : statement];
  const takers = parts.map((part) => removals.takerOf(part));
  return takers.every((taker) => taker && taker.content === undefined) ? takers[0] : undefined;
}

/** The removal that makes `return console.log(a);` a bare `return`. */
function emptierOf(statement: Node, removals: Removals): Removal | undefined {
  const value = statement.asKind(SyntaxKind.ReturnStatement)?.getExpression();
  const removal = value && removals.takerOf(value);
  return removal?.content === undefined ? removal : undefined;
}

/** The bare `return`s after which nothing else of this statement runs. */
function closingReturns(statement: Node | undefined, removals: Removals): Node[] {
  if (Node.isReturnStatement(statement))
    return !statement.getExpression() || emptierOf(statement, removals) ? [statement] : [];
  if (Node.isBlock(statement))
    return closingReturns(
      statement.getStatements().findLast((each) => !removalOf(each, removals)),
      removals,
    );
  if (!Node.isIfStatement(statement)) return [];
  return [statement.getThenStatement(), statement.getElseStatement()].flatMap((each) => closingReturns(each, removals));
}

/** `if (done) { save(); return; } console.log(…);` at the end of a function has nothing left to return from. */
function idleReturns(body: Node, removals: Removals): Consequence[] {
  if (!Node.isBlock(body) || !Node.isReturnTyped(body.getParent())) return [];
  const all = body.getStatements();
  const last = all.findLastIndex((each) => !removalOf(each, removals));
  const passedOver = all.slice(last + 1).map((each) => removalOf(each, removals)!);
  return closingReturns(all[last], removals)
    .filter((target) => !removals.takerOf(target))
    .map((target): Consequence => [{ target, kept: [] }, [...passedOver, emptierOf(target, removals) ?? []].flat()])
    .filter(([, causes]) => causes.length > 0);
}

/** The removals that leave nothing of a branch, if they do. */
function emptiersOf(branch: Node | undefined, removals: Removals): Removal[] | undefined {
  const isWhole = !Node.isBlock(branch) || removals.takerOf(branch);
  const takers = (isWhole ? [branch ?? []].flat() : branch.getStatements()).map((each) => removalOf(each, removals));
  return takers.every((taker) => taker !== undefined) ? takers : undefined;
}

/** A comment is a person's to remove, and linters accept a block that holds one. */
function holdsComment(node: Node, file: File): boolean {
  const [start, end] = [node.getStart(), node.getEnd()];
  return /\/[/*]/.test(node.getText()) && file.comments().some((each) => each.start > start && each.end < end);
}

/** An `if` with nothing left to run goes, and so does an `else`. */
function emptiedIf(statement: Node, removals: Removals, file: File): Consequence[] {
  if (!Node.isIfStatement(statement) || removals.takerOf(statement)) return [];
  const otherwise = statement.getElseStatement();
  const [ofThen, ofElse] = [statement.getThenStatement(), otherwise].map((each) => emptiersOf(each, removals));
  if (!ofElse) return [];
  if (ofThen && effectsOf(statement.getExpression()).length === 0 && !holdsComment(statement, file))
    return [[{ target: statement, kept: [] }, [...ofThen, ...ofElse]]];
  const goes = ofElse.length > 0 && Node.isBlock(otherwise) && !removals.takerOf(otherwise);
  return goes && !holdsComment(otherwise, file) ? [[{ target: otherwise, kept: [] }, ofElse]] : [];
}

/** The statements that the `fresh` removals leave with nothing to do. */
export function emptiedBy(fresh: readonly Removal[], removals: Removals, file: File): Consequence[] {
  const holders = new Set(
    fresh.flatMap(({ target }) => {
      const statement = Node.isStatement(target) ? target : target.getFirstAncestor((each) => Node.isStatement(each));
      const owner = Node.isReturnStatement(statement)
        ? statement.getFirstAncestor((each) => Node.isReturnTyped(each))
        : undefined;
      return [statement?.getParent() ?? [], owner?.getLastChildByKind(SyntaxKind.Block) ?? []].flat();
    }),
  );
  const owners = new Set([...holders].map((holder) => (Node.isBlock(holder) ? holder.getParentOrThrow() : holder)));
  return [
    ...[...holders].flatMap((holder) => idleReturns(holder, removals)),
    ...[...owners].flatMap((owner) => emptiedIf(owner, removals, file)),
  ];
}
