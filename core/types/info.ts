import type { Node, ts } from '../compiler/index.js';

/** A type. The same type is the same object, within the files of one tsconfig. */
export interface TypeInfo {
  /** As the compiler writes it, in full. */
  readonly text: string;
  /** Of a class, an interface, an enum or its member, or a type parameter: `Map` for `Map<K, V>`. */
  readonly name: string | undefined;
  /** The alias that the checker knows it by. */
  readonly alias: { readonly name: string; readonly typeArguments: readonly TypeInfo[] } | undefined;
  /** False for a type of another tsconfig. */
  isAssignableTo(other: TypeInfo): boolean;
  /** Whether it has any of the flags. */
  is(flags: ts.TypeFlags): boolean;
  /** The members of a union, or else the type itself. */
  readonly alternatives: readonly TypeInfo[];
  /** The members of an intersection, or else the type itself. */
  readonly parts: readonly TypeInfo[];
  /** Of a class, an interface, an enum or its member, a function or a literal object. */
  readonly definitions: readonly Definition[];

  /** Of a string or number literal. */
  readonly value: string | number | undefined;
  /** Whether it is a literal that `let` would widen, as opposed to one that is written as a type. */
  readonly widens: boolean;
  /** `number` for `1`, and an enum for its member. */
  readonly widened: TypeInfo;
  readonly nonNullable: TypeInfo;
  readonly awaited: TypeInfo;
  /** What a type parameter extends, or else the type itself. */
  readonly constraint: TypeInfo;

  readonly isArray: boolean;
  readonly isTuple: boolean;
  /** Of a tuple. It has flags for each of its type arguments. */
  readonly tuple: { readonly elementFlags: readonly ts.ElementFlags[]; readonly isReadonly: boolean } | undefined;
  /** An array, a tuple, or whatever extends one. */
  readonly isArrayLike: boolean;
  /** `Map` for `Map<K, V>`. */
  readonly generic: TypeInfo | undefined;
  readonly typeArguments: readonly TypeInfo[];
  readonly propertyNames: readonly string[];
  property(name: string): TypeInfo | undefined;
  isOptional(property: string): boolean;
  /** What an index signature gives. */
  indexedBy(key: 'string' | 'number'): TypeInfo | undefined;
  /** The ways to call it. */
  readonly signatures: readonly SignatureInfo[];
}

export interface ParameterInfo {
  readonly name: string;
  readonly type: TypeInfo;
  /** Whether it has a `?` or a default. */
  readonly isOptional: boolean;
  readonly isRest: boolean;
  readonly definition: Definition | undefined;
}

export interface SignatureInfo {
  /** As the compiler writes it: `<T>(list: T[]): T`. */
  readonly text: string;
  /** Without `this`. */
  readonly parameters: readonly ParameterInfo[];
  readonly returnType: TypeInfo;
  readonly definition: Definition | undefined;
}

/** A declaration, which may be in a library. Only reading `node` has its file parsed. */
export interface Definition {
  /** With what it is a member of: `Array.push`. It is empty for a signature. */
  readonly name: string;
  readonly kind: ts.SyntaxKind;
  readonly absolutePath: string;
  readonly node: Node;
  /** The same as `file.nodesOfKind` gives for it. */
  readonly compilerNode: ts.Node;
}
