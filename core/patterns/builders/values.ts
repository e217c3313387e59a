import type {
  ArrayLiteralExpression,
  BooleanLiteral,
  EnumDeclaration,
  Expression,
  Identifier,
  NoSubstitutionTemplateLiteral,
  NullLiteral,
  NumericLiteral,
  ObjectLiteralExpression,
  PrefixUnaryExpression,
  StringLiteral,
} from 'ts-morph';
import { SyntaxKind, ts } from '../../compiler/index.js';
import { keyOf, valueOf } from '../../syntax/props.js';
import { declarationOf, isReference } from '../../syntax/scope.js';
import type { All, Listed, NoCaptures, Place } from '../captures.js';
import { allOf, nodeWhere, part, property, type Matcher } from '../matcher.js';
import { isPattern, matcherOf, patternOf, type CapturesOf, type FoundBy, type Pattern } from '../pattern.js';
import { tokenValue } from '../same-code.js';
import { eachItem } from '../sequence.js';
import { hasString, hasWord } from '../words.js';
import { ofKind, textOrPattern, type Name } from './nodes.js';

type Primitive = string | number | bigint | boolean | null;
type Members = Record<string, Pattern | Primitive>;
type MemberCaptures<Given> = Place<All<CapturesOf<Given[keyof Given]>>, Expression>;

const STRING_KINDS = [SyntaxKind.StringLiteral, SyntaxKind.NoSubstitutionTemplateLiteral];
const BOOLEAN_KINDS = [SyntaxKind.TrueKeyword, SyntaxKind.FalseKeyword];

function literalMatcher(value: Primitive): Matcher {
  if (typeof value === 'string') return matcherOf(string(value));
  if (typeof value === 'number') return matcherOf(number(value));
  if (typeof value === 'boolean') return matcherOf(boolean(value));
  if (value === null) return matcherOf(nullLiteral());
  return nodeWhere((node) => BigInt(tokenValue(node)!.slice(0, -1)) === value, [SyntaxKind.BigIntLiteral]);
}

/** A string, number, bigint, boolean, regular expression or `null`; with a value, only that one. */
export function literal(...given: [value?: Primitive | undefined]): Pattern<Expression, NoCaptures> {
  const [value] = given;
  if (given.length > 0) return patternOf(value === undefined ? matcherOf(undefinedLiteral()) : literalMatcher(value));
  const others = [SyntaxKind.NumericLiteral, SyntaxKind.BigIntLiteral, SyntaxKind.RegularExpressionLiteral];
  return patternOf(ofKind(...STRING_KINDS, ...BOOLEAN_KINDS, ...others, SyntaxKind.NullKeyword));
}

/** A string in any quotes. */
export function string(value?: Name): Pattern<StringLiteral | NoSubstitutionTemplateLiteral, NoCaptures> {
  if (value === undefined) return patternOf(ofKind(...STRING_KINDS));
  const text = { ...textOrPattern(value), mayMatch: typeof value === 'string' ? hasString(value) : undefined };
  return patternOf(allOf([ofKind(...STRING_KINDS), text]));
}

/** A number in any notation. A negative value matches the literal with its minus. */
export function number<const Value extends number = 0>(
  value?: Value,
): Pattern<`${Value}` extends `-${string}` ? PrefixUnaryExpression : NumericLiteral, NoCaptures> {
  const isEqual = (node: ts.Node): boolean => value === undefined || Number(tokenValue(node)) === Math.abs(value);
  const magnitude = nodeWhere(isEqual, [SyntaxKind.NumericLiteral]);
  if (value === undefined || value >= 0) return patternOf(magnitude);
  const isMinus = (node: ts.Node): boolean => (node as ts.PrefixUnaryExpression).operator === SyntaxKind.MinusToken;
  return patternOf(allOf([nodeWhere(isMinus, [SyntaxKind.PrefixUnaryExpression]), property('operand', magnitude)]));
}

export function boolean(value?: boolean): Pattern<BooleanLiteral, NoCaptures> {
  if (value === undefined) return patternOf({ ...ofKind(...BOOLEAN_KINDS), flags: [true, false] });
  return patternOf({
    ...nodeWhere(() => true, [BOOLEAN_KINDS[value ? 0 : 1]!], hasWord(String(value))),
    flags: [value],
  });
}

export function nullLiteral(): Pattern<NullLiteral, NoCaptures> {
  return patternOf(nodeWhere(() => true, [SyntaxKind.NullKeyword], hasWord('null')));
}

/** The value `undefined`, unless the name is shadowed. */
export function undefinedLiteral(): Pattern<Identifier, NoCaptures> {
  const isUndefined = (node: ts.Node): boolean =>
    ts.isIdentifier(node) && node.text === 'undefined' && isReference(node) && !declarationOf(node);
  return patternOf(nodeWhere(isUndefined, [SyntaxKind.Identifier], hasWord('undefined')));
}

function membersMatch(
  membersOf: (node: ts.Node) => readonly ts.Node[],
  expected: Members,
  partial: boolean,
): Matcher[] {
  const entries = Object.entries(expected);
  const valueAt = (key: string) => (node: ts.Node) => {
    const member = membersOf(node).findLast((candidate) => keyOf(candidate) === key);
    return member && valueOf(member);
  };
  return [
    nodeWhere((node) => partial || membersOf(node).every((member) => entries.some(([key]) => key === keyOf(member)))),
    ...entries.map(([key, value]) => part(valueAt(key), isPattern(value) ? matcherOf(value) : literalMatcher(value))),
  ];
}

/** An object literal with these properties in any order, and no others unless `partial`. */
export function object<const Given extends Members = NoCaptures>(
  props?: Given,
  partial = false,
): Pattern<ObjectLiteralExpression, MemberCaptures<Given>> {
  const members = props ? membersMatch((node) => (node as ts.ObjectLiteralExpression).properties, props, partial) : [];
  return patternOf(allOf([ofKind(SyntaxKind.ObjectLiteralExpression), ...members]));
}

/** Captures of a pattern that is tested on a whole list if it is a list pattern, and else on each item. */
export type ListCaptures<P> = FoundBy<P> extends readonly unknown[] ? CapturesOf<P> : Listed<CapturesOf<P>>;

export function wholeOrEach(elements: Pattern): Matcher {
  const matcher = matcherOf(elements);
  return matcher.takes ? matcher : eachItem(matcher);
}

/** An array literal whose elements match a list pattern, or each match a node pattern. */
export function array<Elements extends Pattern = Pattern<never, NoCaptures>>(
  elements?: Elements,
): Pattern<ArrayLiteralExpression, ListCaptures<Elements>> {
  const items = elements ? [property('elements', wholeOrEach(elements))] : [];
  return patternOf(allOf([ofKind(SyntaxKind.ArrayLiteralExpression), ...items]));
}

/** An enum whose members are exactly `members`: their names, their initializers by name, or a list pattern. */
export function enumDeclaration<
  Named extends Name | Pattern,
  const Given extends Members | readonly string[] | Pattern = NoCaptures,
>(
  name: Named,
  members?: Given,
): Pattern<
  EnumDeclaration,
  All<
    | Place<CapturesOf<Named>, Identifier>
    | (Given extends Pattern ? ListCaptures<Given> : Given extends Members ? MemberCaptures<Given> : NoCaptures)
  >
> {
  const parts = [ofKind(SyntaxKind.EnumDeclaration), property('name', textOrPattern(name))];
  if (isPattern(members)) {
    parts.push(property('members', wholeOrEach(members)));
  } else if (members) {
    const anyValue = patternOf(nodeWhere(() => true));
    const byName = Array.isArray(members) ? Object.fromEntries(members.map((key) => [key, anyValue])) : members;
    parts.push(...membersMatch((node) => (node as ts.EnumDeclaration).members, byName as Members, false));
  }
  return patternOf(allOf(parts));
}
