// What running a piece of code can do, as far as its syntax shows.
import { ts } from '../compiler/index.js';
import { isAssignmentTarget } from '../compiler/internals.js';
import { walk } from '../compiler/walk.js';
import { isUpdate, operatorOf, spineOf } from '../edits/precedence.js';
import { memberAccess } from '../syntax/origin.js';
import { declarationOf, isFunctionBoundary, isReference, referencesTo } from '../syntax/scope.js';
import { textOf, unwrapped, withWrappers } from '../syntax/tree.js';

const MUTATORS = new Set('add clear delete fill next pop push reverse set shift sort splice unshift'.split(' '));

/** The nodes that run when `roots` do, which those in functions do not. */
export function runningIn(roots: readonly ts.Node[], holds: (node: ts.Node) => boolean): ts.Node[] {
  const found: ts.Node[] = [];
  for (const root of roots) {
    walk(root, (node) => {
      if (holds(node)) found.push(node);
      return !isFunctionBoundary(node) && !ts.isPropertyDeclaration(node);
    });
  }
  return found;
}

const isArithmetic = ({ expression }: ts.CallExpression): boolean =>
  ts.isPropertyAccessExpression(expression) && /^Math\.(?!random$)\w+$/.test(textOf(expression));

export function writtenBy(node: ts.Node): ts.Node | undefined {
  if (ts.isBinaryExpression(node)) return isAssignmentTarget(node.left) ? node.left : undefined;
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node))
    return isUpdate(node) ? node.operand : undefined;
  if (ts.isDeleteExpression(node)) return node.expression;
  const method = ts.isCallExpression(node) ? memberAccess(node.expression) : undefined;
  return method && MUTATORS.has(method.key.text) ? method.object : undefined;
}

function isEffect(node: ts.Node): boolean {
  if (ts.isCallExpression(node)) return !isArithmetic(node);
  return (
    ts.isNewExpression(node) ||
    ts.isTaggedTemplateExpression(node) ||
    ts.isAwaitExpression(node) ||
    ts.isYieldExpression(node) ||
    ts.isThrowStatement(node) ||
    !!writtenBy(node)
  );
}

export const hasEffect = (roots: readonly ts.Node[]): boolean => runningIn(roots, isEffect).length > 0;

/** Whether the value is a new object each time. */
export function hasIdentity(value: ts.Node): boolean {
  const node = unwrapped(value);
  if (ts.isConditionalExpression(node)) return hasIdentity(node.whenTrue) || hasIdentity(node.whenFalse);
  if (ts.isBinaryExpression(node))
    return ['&&', '||', '??', ','].includes(operatorOf(node)) && (hasIdentity(node.right) || hasIdentity(node.left));
  if (ts.isPropertyAssignment(node)) return hasIdentity(node.initializer);
  return (
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isRegularExpressionLiteral(node) ||
    ts.isArrowFunction(node) ||
    ts.isFunctionExpression(node) ||
    ts.isClassExpression(node)
  );
}

/** `a` and `a.b` for `a.b.c`. */
const pathsOf = (node: ts.Node): string[] => spineOf(unwrapped(node)).map(textOf);

/** Whether running `writer` can change what `reader` gives. */
export function changes(writer: readonly ts.Node[], reader: readonly ts.Node[]): boolean {
  const targets = runningIn(writer, (node) => !!writtenBy(node)).map((node) => unwrapped(writtenBy(node)!));
  // `list[i] = x` can be any item.
  const written = new Set(targets.map((node) => textOf(ts.isElementAccessExpression(node) ? node.expression : node)));
  const reads = runningIn(reader, (node) => (ts.isIdentifier(node) ? isReference(node) : !!memberAccess(node)));
  if (reads.some((read) => pathsOf(read).some((path) => written.has(path)))) return true;
  return runningIn(writer, ts.isCallExpression).length > 0 && reads.filter(ts.isIdentifier).some(isAssignedElsewhere);
}

/** Any call may reach the function that assigns to it. */
function isAssignedElsewhere(read: ts.Identifier): boolean {
  const declaration = declarationOf(read);
  if (!declaration || ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) return false;
  const homes = [read, declaration].map((node) => ts.findAncestor(node, isFunctionBoundary));
  return referencesTo(declaration, read.text).some(
    (use) => isAssignmentTarget(withWrappers(use)) && !homes.includes(ts.findAncestor(use, isFunctionBoundary)),
  );
}
