// Shapes of types as they are written, in a query or in a declaration.
import { SyntaxKind, ts } from '../../core/index.js';
import { once } from '../lazy.js';
import { ANY_TYPE, HAVING, MORE_PARAMETERS } from './query.js';
import {
  ANYTHING,
  CONDITIONAL,
  INTERSECTION,
  OBJECT,
  parameter,
  propertyTerm,
  term,
  TUPLE,
  union,
  type Arity,
  type Callable,
  type Shape,
} from './shape.js';

/** What only one side knows. */
export interface Reader {
  /** The declaration of the type variable that a name means, or what else identifies it. */
  variableOf(name: ts.Identifier): ts.TypeParameterDeclaration | string | undefined;
  /** What a type variable stands for, in the body of an alias. */
  argumentFor?(variable: ts.TypeParameterDeclaration): Shape | undefined;
  /** Adds what a node means to its shape. */
  explain(node: ts.TypeNode, shape: Shape): Shape;
  /** The type of a parameter, or the return type of a signature, that has no annotation. */
  implied(node: ts.ParameterDeclaration | ts.SignatureDeclaration): Shape;
}

export const lastName = (name: ts.EntityName): string => (ts.isIdentifier(name) ? name : name.right).text;

export function writtenShape(node: ts.Node, reader: Reader): Shape {
  if (ts.isParenthesizedTypeNode(node)) return writtenShape(node.type, reader);
  const shape = plainShape(node, reader);
  return ts.isTypeNode(node) && shape.kind !== 'variable' ? reader.explain(node, shape) : shape;
}

function variableShape(name: ts.Identifier, reader: Reader): Shape | undefined {
  const id = reader.variableOf(name);
  const argument = typeof id === 'object' ? reader.argumentFor?.(id) : undefined;
  if (argument) return argument;
  const constraint = typeof id === 'object' ? id.constraint : undefined;
  return id === undefined
    ? undefined
    : { kind: 'variable', name: name.text, id, constraint: once(() => constraint && writtenShape(constraint, reader)) };
}

function plainShape(node: ts.Node, reader: Reader): Shape {
  const of = (child: ts.Node): Shape => writtenShape(child, reader);
  if (ts.isTypeReferenceNode(node) || (ts.isImportTypeNode(node) && node.qualifier && !node.isTypeOf)) {
    const name = ts.isTypeReferenceNode(node) ? node.typeName : node.qualifier!;
    if (lastName(name) === ANY_TYPE) return ANYTHING;
    if (lastName(name) === HAVING)
      return { kind: 'having', properties: node.typeArguments!.map((each) => each.getText().slice(1, -1)) };
    const variable = ts.isIdentifier(name) && !node.typeArguments && variableShape(name, reader);
    return variable || term(lastName(name), () => node.typeArguments?.map(of) ?? []);
  }
  if (ts.isUnionTypeNode(node)) return union(node.types.map(of));
  if (ts.isIntersectionTypeNode(node)) return term(INTERSECTION, node.types.map(of));
  if (ts.isArrayTypeNode(node)) return term('Array', [of(node.elementType)]);
  if (ts.isTupleTypeNode(node)) return term(TUPLE, node.elements.map(of));
  if (ts.isTypeOperatorNode(node)) {
    const isArray = node.operator === SyntaxKind.ReadonlyKeyword && ts.isArrayTypeNode(node.type);
    return isArray
      ? term('ReadonlyArray', [of((node.type as ts.ArrayTypeNode).elementType)])
      : term(ts.tokenToString(node.operator)!, [of(node.type)]);
  }
  if (ts.isOptionalTypeNode(node)) return term('?', [of(node.type)]);
  if (ts.isRestTypeNode(node)) return term('...', [of(node.type)]);
  if (ts.isNamedTupleMember(node))
    return node.dotDotDotToken || node.questionToken
      ? term(node.questionToken ? '?' : '...', [of(node.type)])
      : of(node.type);
  if (ts.isLiteralTypeNode(node))
    return term(ts.isStringLiteralLike(node.literal) ? JSON.stringify(node.literal.text) : node.getText());
  if (ts.isTypePredicateNode(node)) {
    const plain = term(node.assertsModifier ? 'void' : 'boolean');
    return {
      ...term(node.assertsModifier ? 'asserts' : 'is', node.type ? [of(node.type)] : []),
      types: () => [],
      meanings: () => [plain],
    };
  }
  if (ts.isTypeLiteralNode(node)) {
    const [only, other] = node.members;
    return only && !other && ts.isCallSignatureDeclaration(only) ? of(only) : term(OBJECT, () => node.members.map(of));
  }
  if (ts.isPropertySignature(node) || ts.isMethodSignature(node)) {
    const name = ts.isComputedPropertyName(node.name) ? node.name.getText() : node.name.text;
    const value = (): Shape =>
      ts.isMethodSignature(node) ? writtenCallable(node, reader) : node.type ? of(node.type) : term('any');
    return propertyTerm(name, !!node.questionToken, value);
  }
  if (ts.isFunctionTypeNode(node) || ts.isCallSignatureDeclaration(node)) return writtenCallable(node, reader);
  if (ts.isFunctionLike(node)) return term(`kind ${node.kind}`, [writtenCallable(node, reader)]);
  if (ts.isTypeParameterDeclaration(node))
    return term('declare', [
      variableShape(node.name, reader) ?? ANYTHING,
      ...(node.constraint ? [of(node.constraint)] : []),
    ]);
  if (ts.isInferTypeNode(node)) return variableShape(node.typeParameter.name, reader) ?? ANYTHING;
  if (ts.isConditionalTypeNode(node))
    return term(CONDITIONAL, [node.checkType, node.extendsType, node.trueType, node.falseType].map(of));
  // Mapped and template types, and the like, are the same when their parts are.
  const parts: ts.Node[] = [];
  node.forEachChild((child) => void parts.push(child));
  return parts.length === 0 ? term(node.getText()) : term(`kind ${node.kind}`, parts.map(of));
}

const isNamed = ({ name }: ts.ParameterDeclaration, text: string): boolean =>
  ts.isIdentifier(name) && name.text === text;

/** Without `this`, and without a query's `...`. */
export const writtenParameters = ({
  parameters,
}: ts.SignatureDeclaration): (Arity & { node: ts.ParameterDeclaration })[] =>
  parameters
    .map((node) => ({ node, optional: !!(node.questionToken ?? node.initializer), rest: !!node.dotDotDotToken }))
    .filter(
      ({ node, rest }, index) => !(index === 0 && isNamed(node, 'this')) && !(rest && isNamed(node, MORE_PARAMETERS)),
    );

export const writtenCallable = (signature: ts.SignatureDeclaration, reader: Reader): Callable => ({
  kind: 'callable',
  isOpen: signature.parameters.some((each) => !!each.dotDotDotToken && isNamed(each, MORE_PARAMETERS)),
  parameters: writtenParameters(signature).map(({ node, optional, rest }) =>
    parameter(optional, rest, () => (node.type ? writtenShape(node.type, reader) : reader.implied(node))),
  ),
  returns: once(() => (signature.type ? writtenShape(signature.type, reader) : reader.implied(signature))),
});
