import type {
  BinaryExpression,
  CallExpression,
  ConditionalExpression,
  ElementAccessExpression,
  Expression,
  PropertyAccessExpression,
} from 'ts-morph';
import { SyntaxKind, ts } from '../../compiler/index.js';
import { UsageError } from '../../errors.js';
import type { All, NoCaptures, Place } from '../captures.js';
import { allOf, nodeWhere, property, type Matcher } from '../matcher.js';
import { isPattern, matcherOf, patternOf, type CapturesOf, type Pattern } from '../pattern.js';
import { sequence } from '../sequence.js';
import { hasWord } from '../words.js';
import { identifier, ofKind, textOrPattern } from './nodes.js';
import { literal } from './values.js';

type ExpressionCaptures<Parts> = Place<All<CapturesOf<Parts>>, Expression>;

const withOptional = (optional: boolean, kind: SyntaxKind): Matcher =>
  nodeWhere((node) => !!(node as ts.PropertyAccessExpression).questionDotToken === optional, [kind]);

/** Matches `a`, `this.b`, `a.b.c` or `a?.b`, as written. */
function dottedName(name: string): Matcher {
  if (!/^[\p{ID_Continue}$]+(?:\??\.#?[\p{ID_Continue}$]+)*$/u.test(name))
    throw new UsageError(`"${name}" is not a dotted name such as "a.b". For other code, use pattern('…').`);
  if (/^(?:import\.meta|new\.target)$/.test(name))
    return nodeWhere((node) => node.getText() === name, [SyntaxKind.MetaProperty]);
  const [, object, dot, member] = /^(.+?)(\??\.)([^.]+)$/.exec(name) ?? [];
  if (object === undefined) {
    const keyword = { this: SyntaxKind.ThisKeyword, super: SyntaxKind.SuperKeyword, import: SyntaxKind.ImportKeyword };
    return Object.hasOwn(keyword, name) ? ofKind(keyword[name as keyof typeof keyword]) : matcherOf(identifier(name));
  }
  return allOf([
    withOptional(dot === '?.', SyntaxKind.PropertyAccessExpression),
    property('name', { ...textOrPattern(member!), mayMatch: hasWord(member!.replace(/^#/, '')) }),
    property('expression', dottedName(object)),
  ]);
}

const target = (name: string | Pattern): Matcher => (isPattern(name) ? matcherOf(name) : dottedName(name));

/** A call of a dotted name or a pattern. Without `args` it takes any arguments, and a lone list pattern stands for all. */
export function callExpression<Callee extends string | Pattern, Args extends readonly Pattern[]>(
  callee: Callee,
  ...args: Args
): Pattern<CallExpression, ExpressionCaptures<Callee | Args[number]>> {
  const steps = args.map(matcherOf);
  const isList = steps.length === 1 && steps[0]!.takes === 'list';
  const list = steps.length > 0 ? [property('arguments', isList ? steps[0]! : sequence(steps))] : [];
  return patternOf(
    allOf([withOptional(false, SyntaxKind.CallExpression), property('expression', target(callee)), ...list]),
  );
}

/** A dotted name such as `process.env`. */
export function propertyAccessExpression(name: string): Pattern<PropertyAccessExpression, NoCaptures> {
  if (typeof name !== 'string')
    throw new UsageError("ast.propertyAccessExpression takes a dotted name. For a pattern, use pattern('$A.b').");
  if (!name.includes('.'))
    throw new UsageError(`ast.propertyAccessExpression takes a dotted name such as "a.${name}".`);
  return patternOf(dottedName(name));
}

/** `object[key]`. A string or number as `key` is that literal. */
export function elementAccessExpression<
  Target extends string | Pattern,
  Key extends string | number | Pattern = string,
>(object: Target, key?: Key): Pattern<ElementAccessExpression, ExpressionCaptures<Target | Key>> {
  const argument =
    key === undefined ? [] : [property('argumentExpression', matcherOf(isPattern(key) ? key : literal(key)))];
  return patternOf(
    allOf([
      withOptional(false, SyntaxKind.ElementAccessExpression),
      property('expression', target(object)),
      ...argument,
    ]),
  );
}

export function conditionalExpression<Condition extends Pattern, WhenTrue extends Pattern, WhenFalse extends Pattern>(
  condition: Condition,
  whenTrue: WhenTrue,
  whenFalse: WhenFalse,
): Pattern<ConditionalExpression, ExpressionCaptures<Condition | WhenTrue | WhenFalse>> {
  const parts = Object.entries({ condition, whenTrue, whenFalse }).map(([key, value]) =>
    property(key, matcherOf(value)),
  );
  return patternOf(allOf([ofKind(SyntaxKind.ConditionalExpression), ...parts]));
}

/** The operator is its text (`'==='`), its kind, or a pattern for its token. */
export function binaryExpression<
  Left extends Pattern,
  Operator extends string | SyntaxKind | Pattern,
  Right extends Pattern,
>(
  left: Left,
  operator: Operator,
  right: Right,
): Pattern<BinaryExpression, All<ExpressionCaptures<Left | Right> | CapturesOf<Operator>>> {
  const isOperator = ({ kind }: ts.Node): boolean => kind === operator || ts.tokenToString(kind) === operator;
  return patternOf(
    allOf([
      ofKind(SyntaxKind.BinaryExpression),
      property('operatorToken', isPattern(operator) ? matcherOf(operator) : nodeWhere(isOperator)),
      property('left', matcherOf(left)),
      property('right', matcherOf(right)),
    ]),
  );
}
