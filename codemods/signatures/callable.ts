// Asking a type for its call signatures works out all its members, and asking a value for its type may infer a whole
// expression. These questions are far cheaper, and rule most of both out.
import { SyntaxKind, ts } from '../../core/index.js';

const { TypeFlags, ObjectFlags } = ts;

const NO_FUNCTIONS = new Set([
  SyntaxKind.ObjectLiteralExpression,
  SyntaxKind.ArrayLiteralExpression,
  SyntaxKind.StringLiteral,
  SyntaxKind.NumericLiteral,
]);

/** False only if no instance of the type has a call signature. */
export function mayBeCallable(type: ts.Type): boolean {
  if (type.isUnionOrIntersection()) return type.types.some(mayBeCallable);
  if (!(type.flags & TypeFlags.Object)) return !!(type.flags & TypeFlags.Instantiable);
  const generic = (type as ts.TypeReference).target ?? type;
  if (generic.objectFlags & ObjectFlags.Tuple) return false;
  if (!generic.isClassOrInterface()) return true;
  // A type that is met again on the way has an error, for which the checker gives it no bases.
  return !!generic.symbol.members?.has(ts.InternalSymbolName.Call) || !!generic.getBaseTypes()?.some(mayBeCallable);
}

/** False only if the expression is known not to give a function. */
export function mayGiveFunction(value: ts.Expression, checker: ts.TypeChecker): boolean {
  if (!ts.isCallExpression(value)) return !NO_FUNCTIONS.has(value.kind);
  const overloads = checker.getTypeAtLocation(value.expression).getCallSignatures();
  return overloads.length === 0 || overloads.some((each) => mayBeCallable(each.getReturnType()));
}
