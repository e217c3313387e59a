// Asking a type for its call signatures works out all its members, and asking a value for its type may infer a whole
// expression. These questions are far cheaper, and rule most of both out.
import { SyntaxKind, ts, type SignatureInfo, type TypeInfo } from '../../core/index.js';
import { declaredTypeNamed, overloadsOf, typeParameterNamed } from './named.js';

const { TypeFlags } = ts;

/** Whether a signature is of interest, by what all its instances have in common. */
export type IsWanted = (signature: SignatureInfo) => boolean;

const NO_FUNCTIONS = new Set([
  SyntaxKind.ObjectLiteralExpression,
  SyntaxKind.ArrayLiteralExpression,
  SyntaxKind.ArrayType,
  SyntaxKind.TupleType,
  SyntaxKind.LiteralType,
  SyntaxKind.TypeOperator,
]);

/** False only if no instance of the type has a call signature that is wanted. */
export function mayBeCallable(type: TypeInfo, isWanted: IsWanted = () => true): boolean {
  // The signatures of a union are made of those of several members.
  if (type.is(TypeFlags.Union)) return type.alternatives.some((each) => mayBeCallable(each));
  if (type.is(TypeFlags.Intersection)) return type.parts.some((each) => mayBeCallable(each, isWanted));
  if (!type.is(TypeFlags.Object)) return type.is(TypeFlags.Instantiable);
  return !type.isTuple && (type.generic ?? type).signatures.some(isWanted);
}

/** The same for an expression, or for a value of a written type. */
export function mayBeFunction(node: ts.Node, isWanted: IsWanted): boolean {
  if (ts.isUnionTypeNode(node)) return node.types.some((each) => mayBeFunction(each, () => true));
  if (ts.isAssertionExpression(node))
    return mayBeFunction(ts.isConstTypeReference(node.type) ? node.expression : node.type, isWanted);
  if (ts.isTypeReferenceNode(node)) {
    const variable = ts.isIdentifier(node.typeName) ? typeParameterNamed(node.typeName) : undefined;
    return variable
      ? !!variable.constraint
      : [declaredTypeNamed(node.typeName) ?? []].flat().every((type) => mayBeCallable(type, isWanted));
  }
  if (ts.isToken(node)) return node.kind === SyntaxKind.Identifier || node.kind === SyntaxKind.ThisKeyword;
  if (!ts.isCallExpression(node)) return !NO_FUNCTIONS.has(node.kind);
  const overloads = overloadsOf(node.expression);
  return overloads.length === 0 || overloads.some(({ returnType }) => mayBeCallable(returnType, isWanted));
}
