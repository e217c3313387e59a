import type { TypeInfo } from '../../core/index.js';
import { once } from '../lazy.js';

/** A type in the one form in which queries and declarations are compared. What it holds may be a question to the checker, and so is a function. */
export type Shape = (Anything | Variable | Having | Term | Callable) & {
  /** What else it stands for, such as the body of an alias. */
  meanings?: () => Shape[];
  /** The checker's types for it, where it holds no variable of the query. A name in a query may mean several. */
  types?: () => TypeInfo[];
};

interface Anything {
  kind: 'anything';
}

export interface Variable {
  kind: 'variable';
  name: string;
  /** The same for every mention of it. */
  id: unknown;
  constraint: () => Shape | undefined;
}

interface Having {
  kind: 'having';
  properties: string[];
}

/** A name with its type arguments, a literal, or an operator with its operands. */
export interface Term {
  kind: 'term';
  label: string;
  parts: () => Shape[];
  /** How many parts have to be written. The others equal their defaults. */
  least?: () => number;
}

export interface Arity {
  optional: boolean;
  rest: boolean;
}

interface Parameter extends Arity {
  shape: () => Shape;
}

export interface Callable {
  kind: 'callable';
  parameters: Parameter[];
  returns: () => Shape;
  /** Whether any further parameters will do. */
  isOpen?: boolean;
}

export const ANYTHING: Shape = { kind: 'anything' };
export const [UNION, INTERSECTION, OBJECT, TUPLE] = ['|', '&', '{}', '[]'] as const;

/** Its parts are those of `A extends B ? C : D`. */
export const CONDITIONAL = '?:';

export const term = (label: string, parts: Shape[] | (() => Shape[]) = []): Term => ({
  kind: 'term',
  label,
  parts: Array.isArray(parts) ? () => parts : once(parts),
});
export const isTerm = <Label extends string>(
  shape: Shape,
  ...labels: Label[]
): shape is Shape & Term & { label: Label } => shape.kind === 'term' && labels.includes(shape.label as Label);

export const propertyTerm = (name: string, isOptional: boolean, shape: () => Shape): Shape =>
  term(`.${name}${isOptional ? '?' : ''}`, () => [isOptional ? withoutUndefined(shape()) : shape()]);

export const parameter = (optional: boolean, rest: boolean, shape: () => Shape): Parameter => ({
  shape: once(() => (optional ? withoutUndefined(shape()) : shape())),
  optional,
  rest,
});

export const membersOf = (shape: Shape): Shape[] => (isTerm(shape, UNION) ? shape.parts() : [shape]);

/** Flat, with `true | false` as `boolean`, and no plain member twice. */
export function union(given: readonly Shape[]): Shape {
  const flat = given.flatMap(membersOf);
  const isBoolean = ['true', 'false'].every((label) => flat.some((each) => isTerm(each, label)));
  const members = flat.map((each) => (isBoolean && isTerm(each, 'true', 'false') ? term('boolean') : each));
  const keyed = members.map(
    (each) => [each.kind === 'term' && each.parts().length === 0 ? each.label : each, each] as const,
  );
  const unique = [...new Map(keyed).values()];
  return unique.length === 1 ? unique[0]! : term(UNION, unique);
}

/** An optional parameter or property is the same with `| undefined` and without. */
export function withoutUndefined(shape: Shape): Shape {
  const members = membersOf(shape).filter((each) => !isTerm(each, 'undefined'));
  const { meanings, types } = shape;
  const reduced = members.length === 0 || !isTerm(shape, UNION) ? shape : union(members);
  return {
    ...reduced,
    types: types ?? reduced.types,
    meanings: () =>
      [...(meanings?.() ?? []), ...(reduced === shape ? [] : (reduced.meanings?.() ?? []))].map(withoutUndefined),
  };
}
