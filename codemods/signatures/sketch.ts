// Inference is most of a search's time. So what is written of a signature is read first, and rules most of them out.
import { ts, type SignatureInfo } from '../../core/index.js';
import { overloadsOf } from './named.js';

function signaturesIn(type: ts.TypeNode): readonly ts.SignatureDeclaration[] | undefined {
  if (ts.isFunctionTypeNode(type)) return [type];
  return ts.isTypeLiteralNode(type) ? type.members.filter(ts.isCallSignatureDeclaration) : undefined;
}

/** Whether it takes so many type arguments, and returns just what they say, as `<A, B>(…) => A & B` does. */
function returnsArguments({ definition }: SignatureInfo, count: number): boolean {
  const { type, typeParameters = [] } = (definition?.compilerNode ?? {}) as Partial<ts.SignatureDeclaration>;
  const returned = (type && ts.isIntersectionTypeNode(type) ? type.types : [type]).map((part) => part?.getText());
  const isEach = typeParameters.every(({ name }) => returned.includes(name.text));
  return isEach && typeParameters.length === count && returned.length === count;
}

/** The signatures that a declaration's value spells out, if it is known to have no others. */
export function sketchesOf(holder: ts.Node): readonly ts.SignatureDeclaration[] | undefined {
  if (holder.flags & ts.NodeFlags.JavaScriptFile) return undefined;
  if (ts.isFunctionLike(holder)) return [holder];
  const { initializer: value, type } = holder as ts.VariableDeclaration;
  if (type || !value) return type && signaturesIn(type);
  if (ts.isArrowFunction(value) || ts.isFunctionExpression(value)) return [value];
  const given = ts.isCallExpression(value) ? value.typeArguments?.map(signaturesIn) : undefined;
  if (!given?.every((each) => each !== undefined)) return undefined;
  const overloads = overloadsOf((value as ts.CallExpression).expression);
  return overloads.length > 0 && overloads.every((each) => returnsArguments(each, given.length))
    ? given.flat()
    : undefined;
}
