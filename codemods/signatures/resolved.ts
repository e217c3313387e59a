// Shapes of types as the checker resolves them.
import { checker, ts, type SignatureInfo, type TypeInfo } from '../../core/index.js';
import { once } from '../lazy.js';
import {
  INTERSECTION,
  OBJECT,
  parameter,
  propertyTerm,
  term,
  TUPLE,
  union,
  withoutUndefined,
  type Callable,
  type Shape,
} from './shape.js';

const { TypeFlags, ElementFlags } = ts;

/** Anonymous types can hold themselves, so a shape ends at this depth. */
const MAX_DEPTH = 6;
const MAX_PROPERTIES = 50;

/** As it is written, unless the variable belongs to an instance of a generic, in which that means something else. */
function constraintOf(variable: TypeInfo, declaration: ts.Node): TypeInfo | undefined {
  const written = ts.isTypeParameterDeclaration(declaration) ? declaration.constraint : undefined;
  if (written && checker.typeOf(declaration) === variable) return checker.typeOf(written);
  return variable.constraint === variable ? undefined : variable.constraint;
}

function defaultOf(variable: TypeInfo): TypeInfo | undefined {
  const written = variable.definitions.flatMap(
    ({ compilerNode }) => (compilerNode as ts.TypeParameterDeclaration).default ?? [],
  );
  return written[0] && checker.typeOf(written[0]);
}

export class Resolver {
  readonly #arguments: ReadonlyMap<ts.Node | undefined, Shape>;

  /** `given` holds the shapes that stand for the type parameters of an alias. */
  constructor(given: ReadonlyMap<ts.Node | undefined, Shape> = new Map()) {
    this.#arguments = given;
  }

  shapeOf(type: TypeInfo, depth = 0): Shape {
    // By its declaration: in a conditional type, TypeScript 7 has a second type for the same variable.
    const mayBeGiven = this.#arguments.size > 0 && type.is(TypeFlags.TypeParameter);
    const given = mayBeGiven && this.#arguments.get(type.definitions[0]?.compilerNode);
    if (given) return given;
    const types = (): TypeInfo[] => (this.#arguments.size === 0 ? [type] : []);
    const body = once((): Shape => ({ ...this.#structureOf(type, depth + 1), types }));
    if (!type.alias) return body();
    const named = term(type.alias.name, () => type.alias!.typeArguments.map((each) => this.shapeOf(each, depth + 1)));
    // The checker makes no difference between `Alias<T> | null` and the union of all members.
    return type.is(TypeFlags.Union)
      ? { ...body(), meanings: () => [named] }
      : { ...named, types, meanings: () => [body()] };
  }

  callableOf(signature: SignatureInfo, depth = 0): Callable {
    return {
      kind: 'callable',
      parameters: signature.parameters.map((each) =>
        parameter(each.isOptional, each.isRest, () => this.shapeOf(each.type, depth)),
      ),
      returns: once(() => this.shapeOf(signature.returnType, depth)),
    };
  }

  propertiesOf(type: TypeInfo, depth: number): Shape[] {
    return type.propertyNames
      .slice(0, MAX_PROPERTIES)
      .map((name) => propertyTerm(name, type.isOptional(name), () => this.shapeOf(type.property(name)!, depth + 1)));
  }

  #structureOf(type: TypeInfo, depth: number): Shape {
    const of = (each: TypeInfo): Shape => this.shapeOf(each, depth);
    if (type.is(TypeFlags.TypeParameter)) return this.#variableOf(type);
    if (type.is(TypeFlags.EnumLike)) return term(type.name ?? type.text);
    if (type.is(TypeFlags.StringLiteral)) return term(JSON.stringify(type.value));
    if (depth > MAX_DEPTH) return term('…');
    if (type.is(TypeFlags.Union)) return union(type.alternatives.map(of));
    if (type.is(TypeFlags.Intersection)) return term(INTERSECTION, () => type.parts.map(of));
    if (!type.is(TypeFlags.Object)) return term(type.is(TypeFlags.Any) ? 'any' : type.text);

    if (type.tuple) {
      const elements = term(TUPLE, () =>
        type.tuple!.elementFlags.map((flags, index) => {
          const element = of(type.typeArguments[index]!);
          if (flags & ElementFlags.Variable)
            return term('...', [flags & ElementFlags.Rest ? term('Array', [element]) : element]);
          return flags & ElementFlags.Optional ? term('?', [withoutUndefined(element)]) : element;
        }),
      );
      return type.tuple.isReadonly ? term('readonly', [elements]) : elements;
    }
    if (type.name === undefined) return this.#membersOf(type, depth);
    // Its members are worked out only once.
    const generic = type.generic ?? type;
    return {
      ...term(type.name, () => generic.typeArguments.map((_, index) => of(type.typeArguments[index]!))),
      least: () =>
        generic.typeArguments.findLastIndex((each, index) => defaultOf(each) !== type.typeArguments[index]) + 1,
      meanings: once(() => (generic.signatures.length === 1 ? [this.#membersOf(type, depth)] : [])),
    };
  }

  #variableOf(type: TypeInfo): Shape {
    const [name = type.text, definition] = [type.name, type.definitions[0]];
    // The type `this` is a parameter of its class or interface.
    if (definition?.kind !== ts.SyntaxKind.TypeParameter) return term(name);
    const declaration = definition.compilerNode;
    const constraint = once(() => [constraintOf(type, declaration) ?? []].flat().map((each) => this.shapeOf(each))[0]);
    // One in JSDoc may have no node of its own.
    return {
      kind: 'variable',
      name,
      id: ts.isTypeParameterDeclaration(declaration) ? declaration : definition,
      constraint,
    };
  }

  #membersOf(type: TypeInfo, depth: number): Shape {
    const { signatures, propertyNames } = type;
    if (propertyNames.length > MAX_PROPERTIES) return term('…');
    if (propertyNames.length === 0) {
      if (signatures.length === 1) return this.callableOf(signatures[0]!, depth);
      const [key, other] = (['string', 'number'] as const).filter((each) => type.indexedBy(each));
      if (key && !other) return term('Record', [term(key), this.shapeOf(type.indexedBy(key)!, depth)]);
    }
    return term(OBJECT, () => [
      ...this.propertiesOf(type, depth),
      ...signatures.map((each) => this.callableOf(each, depth + 1)),
    ]);
  }
}

export const propertyShapesOf = (type: TypeInfo): Shape[] => new Resolver().propertiesOf(type, MAX_DEPTH / 2);
