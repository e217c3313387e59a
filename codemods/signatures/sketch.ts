// Inference is most of a search's time. So what is written of a signature is read first, and rules most of them out.
import { ts } from '../../core/index.js';

function signaturesIn(type: ts.TypeNode): readonly ts.SignatureDeclaration[] | undefined {
  if (ts.isFunctionTypeNode(type)) return [type];
  return ts.isTypeLiteralNode(type) ? type.members.filter(ts.isCallSignatureDeclaration) : undefined;
}

/** Whether it returns just what its type arguments say, as `<A, B>(…) => A & B` does. */
function returnsArguments({ declaration }: ts.Signature): boolean {
  const { type, typeParameters = [] } = (declaration ?? {}) as Partial<ts.SignatureDeclaration>;
  const parts = type && ts.isIntersectionTypeNode(type) ? type.types : [type];
  return parts.every((part) => typeParameters.some(({ name }) => name.text === part?.getText()));
}

/** The signatures that a declaration's value spells out, if it is known to have no others. */
export function sketchesOf(holder: ts.Node, checker: ts.TypeChecker): readonly ts.SignatureDeclaration[] | undefined {
  if (holder.flags & ts.NodeFlags.JavaScriptFile) return undefined;
  if (ts.isFunctionLike(holder)) return [holder];
  const { initializer: value, type } = holder as ts.VariableDeclaration;
  if (type || !value) return type && signaturesIn(type);
  if (ts.isArrowFunction(value) || ts.isFunctionExpression(value)) return [value];
  const given = ts.isCallExpression(value) ? value.typeArguments?.map(signaturesIn) : undefined;
  if (!given?.every((each) => each !== undefined)) return undefined;
  const overloads = checker.getTypeAtLocation((value as ts.CallExpression).expression).getCallSignatures();
  const isExact = (each: ts.Signature): boolean =>
    each.typeParameters?.length === given.length && returnsArguments(each);
  return overloads.length > 0 && overloads.every(isExact) ? given.flat() : undefined;
}
