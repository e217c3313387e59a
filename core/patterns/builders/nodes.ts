import type { CompilerNodeToWrappedType, Identifier, KindToNodeMappings } from 'ts-morph';
import { SyntaxKind, ts, type Node } from '../../compiler/index.js';
import { wrap } from '../../compiler/wrap.js';
import type { All, NoCaptures, Place, Unplaced } from '../captures.js';
import { allOf, anything, isNode, isSearched, nodeWhere, property, type Matcher } from '../matcher.js';
import { isPattern, matcherOf, patternOf, type CapturesOf, type Pattern } from '../pattern.js';
import { tokenValue } from '../same-code.js';
import { sequence } from '../sequence.js';
import { hasString, hasWord } from '../words.js';

/** A name, exactly or by a regular expression. */
export type Name = string | RegExp;

/** A pattern, a list of them, or a plain value: a name or text, a token's kind, a flag. */
type Expected = Pattern | readonly Pattern[] | Name | number | boolean | undefined;
type AnyProps = Record<string, Expected>;

type CompilerNodeOf<Found> = Found extends Node<infer Compiler> ? Compiler : unknown;
type PropsOf<Compiler> = {
  [Key in Exclude<keyof Compiler, keyof ts.Node | `_${string}`>]?: Expected;
};
type Exactly<Given, Allowed> = Given & Record<Exclude<keyof Given, keyof Allowed>, never>;

type Wrapped<Value> = Value extends readonly (infer Item)[]
  ? Wrapped<Item>[]
  : Value extends ts.Node
    ? CompilerNodeToWrappedType<Value>
    : Node;
type PropType<Compiler, Key> = Key extends keyof Compiler ? Wrapped<NonNullable<Compiler[Key]>> : Node;
type PropCaptures<Compiler, Given> = All<
  {
    [Key in keyof Given]: Given[Key] extends readonly (infer Item)[]
      ? Place<CapturesOf<Item>, Node>
      : Place<CapturesOf<Given[Key]>, PropType<Compiler, Key>>;
  }[keyof Given]
>;

export function fitsName(name: Name, text: string | undefined): boolean {
  // `search` ignores the `lastIndex` that a global expression would carry between calls.
  return text !== undefined && (typeof name === 'string' ? name === text : text.search(name) >= 0);
}

/** Matches a name or string by its text, or anything by a pattern. */
export function textOrPattern(expected: Name | Pattern): Matcher {
  if (isPattern(expected)) return matcherOf(expected);
  return nodeWhere(
    (node) => fitsName(expected, tokenValue(node)),
    undefined,
    typeof expected === 'string' && !/^\d/.test(expected) ? hasString(expected) : undefined,
  );
}

export const ofKind = (...kinds: SyntaxKind[]): Matcher => nodeWhere(() => true, kinds);

function propMatcher(key: string, expected: NonNullable<Expected>): Matcher {
  const flags =
    isPattern(expected) && /^(?:is[A-Z]|multiLine$|postfix$)/.test(key) ? matcherOf(expected).flags : undefined;
  if (flags) return nodeWhere((node) => flags.includes(Boolean((node as unknown as Record<string, unknown>)[key])));
  if (isPattern(expected)) return property(key, matcherOf(expected));
  if (Array.isArray(expected)) return property(key, sequence(expected.map(matcherOf)));
  return nodeWhere((node) => {
    const value = (node as unknown as Record<string, unknown>)[key];
    if (typeof expected === 'boolean') return Boolean(value) === expected;
    const child = typeof value === 'object' && value !== null ? (value as ts.Node) : undefined;
    if (typeof expected === 'number') return (child?.kind ?? value) === expected;
    return fitsName(expected as Name, typeof value === 'string' ? value : child && tokenValue(child));
  });
}

const propMatchers = (props: AnyProps = {}): Matcher[] =>
  Object.entries(props).flatMap(([key, expected]) => (expected === undefined ? [] : [propMatcher(key, expected)]));

function checkedKind(syntaxKind: SyntaxKind): Matcher {
  if (typeof syntaxKind !== 'number') throw new TypeError(`Expected a SyntaxKind, but got ${String(syntaxKind)}.`);
  return ofKind(syntaxKind);
}

/** Any node of a kind. */
export function kind<Kind extends SyntaxKind>(syntaxKind: Kind): Pattern<KindToNodeMappings[Kind], NoCaptures> {
  return patternOf(checkedKind(syntaxKind));
}

/** A node of a kind whose properties, named as the compiler names them, match `props`. */
export function node<
  Kind extends SyntaxKind,
  const Given extends PropsOf<CompilerNodeOf<KindToNodeMappings[Kind]>> = NoCaptures,
>(
  syntaxKind: Kind,
  props?: Exactly<Given, PropsOf<CompilerNodeOf<KindToNodeMappings[Kind]>>>,
): Pattern<KindToNodeMappings[Kind], PropCaptures<CompilerNodeOf<KindToNodeMappings[Kind]>, Given>> {
  return patternOf(allOf([checkedKind(syntaxKind), ...propMatchers(props as AnyProps)]));
}

/** What a pattern, or a guard such as `Node.isCallExpression`, matches, if its properties match `props` too. */
export function is<Found, Captures = NoCaptures, const Given extends AnyProps = NoCaptures>(
  base: Pattern<Found, Captures> | ((node: Node) => node is Found & Node),
  props?: Given,
): Pattern<Found, All<Captures | PropCaptures<CompilerNodeOf<Found>, Given>>> {
  const matcher = isPattern(base) ? matcherOf(base) : nodeWhere((candidate) => base(wrap(candidate)));
  return patternOf(allOf([matcher, ...propMatchers(props)]));
}

/** A node of any kind whose properties match `props`. */
export function withProps<const Given extends AnyProps>(props: Given): Pattern<Node, PropCaptures<unknown, Given>> {
  return patternOf(allOf([nodeWhere(() => true), ...propMatchers(props)]));
}

/** Any node or list that is present. */
export function any(): Pattern<Unplaced, NoCaptures> {
  return patternOf(anything);
}

/** Captures whatever stands here. */
export function ref<const Key extends string>(name: Key): Pattern<Unplaced, Record<Key, Unplaced>> {
  return any().ref(name) as Pattern<Unplaced, Record<Key, Unplaced>>;
}

/** A property that is absent, or that matches. */
export function maybeNode<Found = Node, Captures = NoCaptures>(
  present?: Pattern<Found, Captures>,
): Pattern<Found | undefined, Partial<Captures>> {
  const matcher = present ? matcherOf(present) : anything;
  return patternOf({
    names: matcher.names,
    test: (subject, bindings, next) =>
      subject === undefined ? next(bindings, subject) : matcher.test(subject, bindings, next),
  });
}

/** A declaration, member or property access with this name, or a bare use of the name. */
export function named(name: Name): Pattern<Node, NoCaptures> {
  const hasName = (candidate: ts.Node): boolean => {
    const own = (candidate as ts.NamedDeclaration).name;
    if (isNode(own)) return fitsName(name, tokenValue(own));
    const namesParent = (candidate.parent as ts.NamedDeclaration | undefined)?.name === candidate;
    // A search has found the declaration already.
    return (namesParent ? !isSearched(candidate) : ts.isMemberName(candidate)) && fitsName(name, tokenValue(candidate));
  };
  return patternOf(nodeWhere(hasName, undefined, textOrPattern(name).mayMatch));
}

export function identifier(name?: Name): Pattern<Identifier, NoCaptures> {
  const fits = (candidate: ts.Node): boolean => name === undefined || fitsName(name, tokenValue(candidate));
  return patternOf(nodeWhere(fits, [SyntaxKind.Identifier], typeof name === 'string' ? hasWord(name) : undefined));
}
