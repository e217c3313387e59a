// What a shape holds, and which others it is like.
import { INTERSECTION, term, TUPLE, UNION, type Shape, type Term, type Variable } from './shape.js';

const BASES: Record<string, string[]> = {
  Array: ['ReadonlyArray', 'Iterable', 'ArrayLike'],
  ReadonlyArray: ['Iterable', 'ArrayLike'],
  Set: ['ReadonlySet', 'Iterable'],
  Map: ['ReadonlyMap'],
  Promise: ['PromiseLike'],
};

export const idOf = (shape: Shape | undefined): unknown => (shape?.kind === 'variable' ? shape.id : shape);
export const nameOf = (shape: Shape): string | undefined =>
  shape.kind === 'variable' ? shape.name : shape.kind === 'term' ? shape.label : undefined;

export const partsOf = (shape: Shape): Shape[] =>
  shape.kind === 'term'
    ? shape.parts()
    : shape.kind === 'callable'
      ? [...shape.parameters.map((each) => each.shape()), shape.returns()]
      : [];
export const variablesIn = (shape: Shape): Variable[] =>
  shape.kind === 'variable' ? [shape] : partsOf(shape).flatMap(variablesIn);
export const hasVariable = (shape: Shape): boolean => shape.kind === 'variable' || partsOf(shape).some(hasVariable);

/** For two shapes of one side. */
export function isAlike(a: Shape, b: Shape): boolean {
  if (a.kind !== 'term' || b.kind !== 'term') return idOf(a) === idOf(b);
  return (
    a.label === b.label &&
    a.parts().length === b.parts().length &&
    a.parts().every((part, index) => isAlike(part, b.parts()[index]!))
  );
}

export function widerThan({ label, parts }: Term): Shape[] {
  if (label === INTERSECTION) return parts();
  if (label === TUPLE) return parts().length > 0 ? [term('Array', [term(UNION, parts)])] : [];
  const primitive = label.startsWith('"')
    ? 'string'
    : /^-?\d+(?:\.\d+)?$/.test(label)
      ? 'number'
      : /^(?:true|false)$/.test(label)
        ? 'boolean'
        : label === 'undefined'
          ? 'void'
          : undefined;
  return primitive
    ? [term(primitive)]
    : Object.hasOwn(BASES, label)
      ? BASES[label]!.map((base) => term(base, parts))
      : [];
}
