// Shapes of types as the checker resolves them.
import { ts } from '../../core/index.js';
import { once } from '../lazy.js';
import { mayBeCallable } from './callable.js';
import {
  INTERSECTION,
  OBJECT,
  propertyTerm,
  term,
  TUPLE,
  union,
  withoutUndefined,
  type Callable,
  type Shape,
} from './shape.js';

const { TypeFlags, ObjectFlags, ElementFlags, SymbolFlags } = ts;

/** Anonymous types can hold themselves, so a shape ends at this depth. */
const MAX_DEPTH = 6;
const MAX_PROPERTIES = 50;

export const isRest = ({ valueDeclaration: node }: ts.Symbol): boolean =>
  !!node && ts.isParameter(node) && ts.isRestParameter(node);

export const isOptional = ({ valueDeclaration: node }: ts.Symbol, checker: ts.TypeChecker): boolean =>
  !!node && ts.isParameter(node) && !node.dotDotDotToken && (!!node.initializer || checker.isOptionalParameter(node));

export class Resolver {
  readonly checker: ts.TypeChecker;
  readonly #arguments: ReadonlyMap<ts.Type, Shape>;

  /** `given` holds the shapes that stand for the type parameters of an alias. */
  constructor(checker: ts.TypeChecker, given: ReadonlyMap<ts.Type, Shape> = new Map()) {
    this.checker = checker;
    this.#arguments = given;
  }

  shapeOf(type: ts.Type, depth = 0): Shape {
    const given = this.#arguments.get(type);
    if (given) return given;
    const types = (): ts.Type[] => (this.#arguments.size === 0 ? [type] : []);
    const body = once((): Shape => ({ ...this.#structureOf(type, depth + 1), types }));
    if (!type.aliasSymbol) return body();
    const parts = type.aliasTypeArguments?.map((each) => this.shapeOf(each, depth + 1)) ?? [];
    // The checker makes no difference between `Alias<T> | null` and the union of all members.
    return type.isUnion()
      ? { ...body(), meanings: () => [term(type.aliasSymbol!.name, parts)] }
      : { ...term(type.aliasSymbol.name, parts), types, meanings: () => [body()] };
  }

  callableOf(signature: ts.Signature, depth = 0): Callable {
    const parameters = signature.parameters.map((parameter) => {
      const [shape, optional] = [
        this.shapeOf(this.checker.getTypeOfSymbol(parameter), depth),
        isOptional(parameter, this.checker),
      ];
      return { shape: optional ? withoutUndefined(shape) : shape, optional, rest: isRest(parameter) };
    });
    return { kind: 'callable', parameters, returns: once(() => this.shapeOf(signature.getReturnType(), depth)) };
  }

  #structureOf(type: ts.Type, depth: number): Shape {
    const { checker } = this;
    const of = (each: ts.Type): Shape => this.shapeOf(each, depth);
    if (type.flags & TypeFlags.TypeParameter) {
      // The type `this` is a parameter of its class or interface.
      if (!(type.symbol.flags & ts.SymbolFlags.TypeParameter)) return term(type.symbol.name);
      const constraint = once(() => [type.getConstraint() ?? []].flat().map((each) => this.shapeOf(each))[0]);
      return { kind: 'variable', name: type.symbol.name, id: type.symbol.declarations?.[0], constraint };
    }
    if (type.flags & TypeFlags.EnumLike) return term(type.symbol.name);
    if (type.isStringLiteral()) return term(JSON.stringify(type.value));
    if (depth > MAX_DEPTH) return term('…');
    if (type.isUnion()) return union(type.types.map(of));
    if (type.isIntersection()) return term(INTERSECTION, type.types.map(of));
    if (!(type.flags & TypeFlags.Object)) return term(type.flags & TypeFlags.Any ? 'any' : checker.typeToString(type));

    const { objectFlags } = type as ts.ObjectType;
    const given = objectFlags & ObjectFlags.Reference ? checker.getTypeArguments(type as ts.TypeReference) : [];
    if (checker.isTupleType(type)) {
      const { elementFlags, readonly } = (type as ts.TupleTypeReference).target;
      const elements = elementFlags.map((flags, index) => {
        const element = of(given[index]!);
        if (flags & ElementFlags.Variable)
          return term('...', [flags & ElementFlags.Rest ? term('Array', [element]) : element]);
        return flags & ElementFlags.Optional ? term('?', [withoutUndefined(element)]) : element;
      });
      return readonly ? term('readonly', [term(TUPLE, elements)]) : term(TUPLE, elements);
    }
    const members = (): Shape => this.#membersOf(type, depth);
    if (!(objectFlags & (ObjectFlags.Reference | ObjectFlags.ClassOrInterface))) return members();
    const parameters = ((type as ts.TypeReference).target ?? type).typeParameters ?? [];
    const least = parameters.findLastIndex((each, index) => each.getDefault() !== given[index]) + 1;
    // Of the generic type, whose members are worked out only once.
    const isCallable = (): boolean =>
      mayBeCallable(type) && ((type as ts.TypeReference).target ?? type).getCallSignatures().length === 1;
    return {
      ...term(
        type.symbol.name,
        parameters.map((_, index) => of(given[index]!)),
      ),
      least,
      meanings: once(() => (isCallable() ? [members()] : [])),
    };
  }

  #membersOf(type: ts.Type, depth: number): Shape {
    const [signatures, properties] = [type.getCallSignatures(), type.getProperties()];
    if (signatures.length === 1 && properties.length === 0) return this.callableOf(signatures[0]!, depth);
    const [index, other] = this.checker.getIndexInfosOfType(type);
    if (index && !other && properties.length === 0)
      return term('Record', [this.shapeOf(index.keyType, depth), this.shapeOf(index.type, depth)]);
    if (properties.length > MAX_PROPERTIES) return term('…');
    return term(OBJECT, [
      ...this.propertiesOf(type, depth),
      ...signatures.map((each) => this.callableOf(each, depth + 1)),
    ]);
  }

  propertiesOf(type: ts.Type, depth = MAX_DEPTH / 2): Shape[] {
    return type
      .getProperties()
      .slice(0, MAX_PROPERTIES)
      .map((each) =>
        propertyTerm(
          each.name,
          !!(each.flags & SymbolFlags.Optional),
          this.shapeOf(this.checker.getTypeOfSymbol(each), depth + 1),
        ),
      );
  }
}
