// An outline is the class or interface that a type is an instance of, whatever its type arguments. It costs next to
// nothing, and is enough to tell that an `Observable` is no array.
import { ts } from '../../core/index.js';
import { getOrCreate } from '../lazy.js';
import { mayBeCallable } from './callable.js';
import { Comparison, firstOf, START } from './compare.js';
import { isOptional, isRest } from './resolved.js';
import { ANYTHING, INTERSECTION, isTerm, membersOf, OBJECT, term, union, type Shape } from './shape.js';

/** Only the checker can tell what a named type is related to, and only a whole type has properties. */
export const isToldByOutline = (wanted: Shape): boolean =>
  membersOf(wanted).every(
    (shape) =>
      shape.kind !== 'having' &&
      !isTerm(shape, OBJECT, INTERSECTION, 'undefined', 'null') &&
      !shape.types?.().length &&
      !shape.meanings?.().length,
  );

function outlineOf(type: ts.Type): Shape {
  if (type.isUnion()) return union(type.types.map(outlineOf));
  const generic = (type as ts.TypeReference).target ?? type;
  if (!(type.flags & ts.TypeFlags.Object) || !generic.isClassOrInterface() || mayBeCallable(type)) return ANYTHING;
  return { ...term(generic.symbol.name, generic.typeParameters?.map(() => ANYTHING) ?? []), least: 0 };
}

/** For `run({ onDone: (result) => … })`: what `run` says of `result`, without inferring the call's type arguments. */
export function outlineOfParameter(parameter: ts.ParameterDeclaration, checker: ts.TypeChecker): Shape {
  const { parent: callback } = parameter;
  const { parent: property } = callback;
  if (!ts.isPropertyAssignment(property) || !ts.isIdentifier(property.name)) return ANYTHING;
  const [name, { parent: call }] = [property.name.text, property.parent];
  const isPlain = (each: ts.ParameterDeclaration): boolean =>
    !each.dotDotDotToken && !each.initializer && each.name.getText() !== 'this';
  if (!ts.isCallExpression(call) || call.arguments.some(ts.isSpreadElement) || !callback.parameters.every(isPlain))
    return ANYTHING;
  const typeAt = ({ parameters }: ts.Signature, index: number): ts.Type | undefined =>
    parameters[index] && !parameters.some(isRest)
      ? checker.getTypeOfSymbol(parameters[index]).getNonNullableType()
      : undefined;
  const takesAll = ({ parameters }: ts.Signature): boolean =>
    parameters.some(isRest) ||
    (parameters.length >= call.arguments.length &&
      parameters.slice(call.arguments.length).every((each) => isOptional(each, checker)));
  const outlines = checker
    .getTypeAtLocation(call.expression)
    .getCallSignatures()
    .filter(takesAll)
    .map((overload) => {
      const options = typeAt(overload, call.arguments.indexOf(property.parent));
      const member = options && !(options.flags & ts.TypeFlags.Instantiable) ? options.getProperty(name) : undefined;
      const [only, other] = member ? checker.getTypeOfSymbol(member).getNonNullableType().getCallSignatures() : [];
      const given = only && !other ? typeAt(only, callback.parameters.indexOf(parameter)) : undefined;
      return given ? outlineOf(given) : ANYTHING;
    });
  return outlines.length === 0 || outlines.flatMap(membersOf).includes(ANYTHING) ? ANYTHING : union(outlines);
}

/** Gives false for a written type whose outline cannot be passed as what is wanted (`from`), or cannot take it (`into`). */
export function outlineFilter(
  wanted: Shape,
  direction: 'into' | 'from',
  checker: ts.TypeChecker,
): (written: ts.TypeNode | undefined) => boolean {
  const isPrimitive = direction === 'from' && isTerm(wanted, 'string', 'number', 'boolean');
  if (!isPrimitive && !isToldByOutline(wanted)) return () => true;
  const mayFit = (given: Shape): boolean => !!firstOf(new Comparison(checker).fits(wanted, given, direction, START));
  const mayBeFunction = membersOf(wanted).some((each) => each.kind !== 'term' || isTerm(each, 'any', 'unknown'));
  const known = new Map<ts.Symbol, boolean>();
  const mayBe = (name: ts.Symbol): boolean => {
    const symbol = name.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(name) : name;
    const isNamed = symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias);
    return !isNamed || symbol.name !== name.name || mayFit(outlineOf(checker.getDeclaredTypeOfSymbol(symbol)));
  };
  return (written) => {
    if (written && ts.isFunctionTypeNode(written)) return mayBeFunction;
    const name = written && ts.isTypeReferenceNode(written) ? checker.getSymbolAtLocation(written.typeName) : undefined;
    return !name || getOrCreate(known, name, () => mayBe(name));
  };
}
