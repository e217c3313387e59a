import { ts, type Reason } from '../../core/index.js';

/** The falsy values that a type admits, as they are written. `null` stands for `undefined` too. */
export type Falsy = 'null' | 'false' | "''" | '0' | 'NaN' | '0n';

const { TypeFlags } = ts;
const ANY = { code: 'any', message: 'Its type does not say which falsy values it can have.' };
const MIXED = { code: 'mixed-union', message: 'It can be falsy as more than one kind of value.' };
const CONSTANT = { code: 'constant', message: 'By its type it is never truthy.' };
const FLAGS = {
  code: 'enum-without-zero',
  message: 'The enum has no member 0, and yet a combination of flags may be 0.',
};

export function membersOf(type: ts.Type, checker: ts.TypeChecker): ts.Type[] {
  const bound =
    type.flags & TypeFlags.Instantiable && !(type.flags & TypeFlags.StringLike)
      ? checker.getBaseConstraintOfType(type)
      : undefined;
  if (bound && bound !== type) return membersOf(bound, checker);
  if (type.isUnion()) return type.types.flatMap((member) => membersOf(member, checker));
  if (!type.isIntersection()) return [type];
  // A branded string is a string, and `T & {}` is T without null.
  const parts = type.types.map((part) => membersOf(part, checker));
  const primitive = parts.find((members) => members.some(({ flags }) => flags & PRIMITIVE));
  return primitive?.filter((member) => !isNullish(member)) ?? [type];
}

const PRIMITIVE = TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BigIntLike | TypeFlags.BooleanLike;
export const isNullish = ({ flags }: ts.Type): boolean => !!(flags & (TypeFlags.Null | TypeFlags.VoidLike));
export const isBoolean = ({ flags }: ts.Type): boolean => !!(flags & TypeFlags.BooleanLike);

function falsyOf(member: ts.Type, checker: ts.TypeChecker): Falsy[] | undefined {
  const { flags } = member;
  if (isNullish(member)) return ['null'];
  if (isBoolean(member)) return checker.typeToString(member) === 'true' ? [] : ['false'];
  if (member.isStringLiteral()) return member.value === '' ? ["''"] : [];
  if (member.isNumberLiteral()) return member.value === 0 ? ['0'] : [];
  if (flags & TypeFlags.BigIntLiteral) return checker.typeToString(member) === '0n' ? ['0n'] : [];
  if (flags & TypeFlags.TemplateLiteral)
    return checker.isTypeAssignableTo(checker.getStringLiteralType(''), member) ? ["''"] : [];
  if (flags & TypeFlags.StringLike) return ["''"];
  if (flags & TypeFlags.NumberLike) return ['0', 'NaN'];
  if (flags & TypeFlags.BigIntLike) return ['0n'];
  if (flags & (TypeFlags.ESSymbolLike | TypeFlags.NonPrimitive)) return [];
  // `{}`, `Iterable<string>` and `{ length: number }` admit primitives too.
  const primitives = [
    checker.getStringType(),
    checker.getNumberType(),
    checker.getBooleanType(),
    checker.getBigIntType(),
  ];
  const parts = member.isIntersection() ? member.types : [member];
  const isObject = (part: ts.Type): boolean =>
    membersOf(part, checker).every(
      (each) =>
        isNullish(each) ||
        (each.flags & (TypeFlags.Object | TypeFlags.NonPrimitive | TypeFlags.Intersection) &&
          !primitives.some((primitive) => checker.isTypeAssignableTo(primitive, each))),
    );
  return parts.some(isObject) ? [] : undefined;
}

/** What a test has to rule out, or why that cannot be said. */
export function falsyValuesOf(type: ts.Type, checker: ts.TypeChecker): Set<Falsy> | Reason {
  const members = membersOf(type, checker);
  if (members.every((member) => isNullish(member) || member.flags & TypeFlags.Never)) return CONSTANT;
  const found = members.map((member) => falsyOf(member, checker));
  if (found.includes(undefined)) return ANY;
  const values = new Set(found.flatMap((each) => each!));
  if ((['false', "''", '0', '0n'] as const).filter((value) => values.has(value)).length > 1) return MIXED;
  const isNumericEnum = members.some((member) => member.flags & TypeFlags.EnumLiteral && member.isNumberLiteral());
  return isNumericEnum && !values.has('0') ? FLAGS : values;
}
