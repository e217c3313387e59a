// An outline is the class or interface that a type is an instance of, whatever its type arguments. It costs next to
// nothing, and is enough to tell that an `Observable` is no array.
import { ts, type TypeInfo } from '../../core/index.js';
import { getOrCreate } from '../lazy.js';
import { mayBeCallable } from './callable.js';
import { mayFit } from './compare.js';
import { declaredTypeNamed } from './named.js';
import { ANYTHING, INTERSECTION, isTerm, membersOf, OBJECT, term, union, type Shape } from './shape.js';
import { lastName } from './written.js';

/** Only the checker can tell what a named type is related to, and only a whole type has properties. */
const isToldByOutline = (wanted: Shape): boolean =>
  membersOf(wanted).every(
    (shape) =>
      shape.kind !== 'having' &&
      !isTerm(shape, OBJECT, INTERSECTION, 'undefined', 'null') &&
      !shape.types?.().length &&
      !shape.meanings?.().length,
  );

function outlineOf(type: TypeInfo): Shape {
  if (type.is(ts.TypeFlags.Union)) return union(type.alternatives.map(outlineOf));
  if (!type.is(ts.TypeFlags.Object) || type.name === undefined || mayBeCallable(type)) return ANYTHING;
  return { ...term(type.name, () => (type.generic ?? type).typeArguments.map(() => ANYTHING)), least: () => 0 };
}

/** Gives false for a written type whose outline cannot be passed as what is wanted (`from`), or cannot take it (`into`). */
export function outlineFilter(
  wanted: Shape,
  direction: 'into' | 'from',
): (written: ts.TypeNode | undefined) => boolean {
  const isPrimitive = direction === 'from' && isTerm(wanted, 'string', 'number', 'boolean');
  if (wanted.kind === 'anything' || (!isPrimitive && !isToldByOutline(wanted))) return () => true;
  const mayBeFunction = membersOf(wanted).some((each) => each.kind !== 'term' || isTerm(each, 'any', 'unknown'));
  const known = new Map<TypeInfo, boolean>();
  return (written) => {
    if (written && ts.isFunctionTypeNode(written)) return mayBeFunction;
    if (!written || !ts.isTypeReferenceNode(written)) return true;
    const type = declaredTypeNamed(written.typeName);
    // What is written counts too, and an import may rename a type to what the query says.
    const name = lastName(written.typeName);
    if (!type || membersOf(wanted).some((each) => isTerm(each, name))) return true;
    return getOrCreate(known, type, () => mayFit(wanted, outlineOf(type), direction));
  };
}
