// What the checkers of TypeScript 6 and 7 have in common, and the few things that each does in its own way.
import type { ts } from '../compiler/index.js';
import type { Definition } from './info.js';

/** A node as the backend knows it. */
export type RawNode = object;

export interface RawSymbol {
  readonly name: string;
  readonly declarations?: readonly object[] | undefined;
}

export interface RawSignature {
  readonly declaration?: object | undefined;
  getParameters(): readonly RawSymbol[];
  getReturnType(): RawType;
}

export interface RawType {
  getSymbol(): RawSymbol | undefined;
  getProperties(): readonly RawSymbol[];
  getCallSignatures(): readonly RawSignature[];
  getNonNullableType(): RawType;
  getStringIndexType(): RawType | undefined;
  getNumberIndexType(): RawType | undefined;
}

export interface RawChecker {
  getTypeAtLocation(node: RawNode): RawType;
  getContextualType(node: RawNode): RawType | undefined;
  getSymbolAtLocation(node: RawNode): RawSymbol | undefined;
  getShorthandAssignmentValueSymbol(node: RawNode | undefined): RawSymbol | undefined;
  getResolvedSignature(node: RawNode): RawSignature | undefined;
  getSignatureFromDeclaration(node: RawNode): RawSignature | undefined;
  getConstantValue(node: RawNode): string | number | undefined;
  getAnyType(): RawType;
  getTypeOfSymbol(symbol: RawSymbol): RawType;
  getFullyQualifiedName(symbol: RawSymbol): string;
  getBaseTypeOfLiteralType(type: RawType): RawType;
  getBaseConstraintOfType(type: RawType): RawType | undefined;
  getAwaitedType(type: RawType): RawType | undefined;
  getTypeArguments(type: RawType): readonly RawType[];
  isArrayType(type: RawType): boolean;
  isTupleType(type: RawType): boolean;
  isArrayLikeType(type: RawType): boolean;
}

export interface Backend {
  readonly checker: RawChecker;
  readonly options: ts.CompilerOptions;
  /** Undefined if its parser sees no such node. */
  nodeFor(node: ts.Node): RawNode | undefined;
  definitionOf(declaration: object): Omit<Definition, 'name'>;
  resolveName(name: string, at: RawNode): RawSymbol | undefined;
  unaliased(symbol: RawSymbol): RawSymbol;
  flagsOf(type: RawType): ts.TypeFlags;
  textOf(type: RawType): string;
  /** Of a union or an intersection. */
  membersOf(type: RawType): readonly RawType[];
  isFresh(type: RawType): boolean;
  genericOf(type: RawType): RawType | undefined;
}

/** TypeScript 7 as a codemod's checker. The runner provides it. */
export interface NativeTypes {
  /** Undefined where the file's project needs TypeScript 6. `treeOf` gives the trees of definitions. */
  backendFor(path: string, treeOf: (path: string) => ts.SourceFile): (() => Backend) | undefined;
}
