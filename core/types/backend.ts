// What the checkers of TypeScript 6 and 7 have in common, and the few things that each does in its own way.
import type { Node, ts } from '../compiler/index.js';
import type { TypeInfo } from './info.js';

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
  isOptionalParameter(node: RawNode): boolean;
  getAnyType(): RawType;
  getStringType(): RawType;
  getNumberType(): RawType;
  getBooleanType(): RawType;
  getBigIntType(): RawType;
  getESSymbolType(): RawType;
  getNonPrimitiveType(): RawType;
  getUnknownType(): RawType;
  getNeverType(): RawType;
  getVoidType(): RawType;
  getNullType(): RawType;
  getUndefinedType(): RawType;
  getTypeOfSymbol(symbol: RawSymbol): RawType;
  getFullyQualifiedName(symbol: RawSymbol): string;
  getBaseTypeOfLiteralType(type: RawType): RawType;
  getBaseConstraintOfType(type: RawType): RawType | undefined;
  getAwaitedType(type: RawType): RawType | undefined;
  getTypeArguments(type: RawType): readonly RawType[];
  isArrayType(type: RawType): boolean;
  isTupleType(type: RawType): boolean;
  isArrayLikeType(type: RawType): boolean;
  isTypeAssignableTo(source: RawType, target: RawType): boolean;
}

export interface RawDefinition {
  readonly kind: ts.SyntaxKind;
  readonly absolutePath: string;
  node(): Node;
  compilerNode(): ts.Node;
}

/** A file's tree as the backend has it, in the form of ts-morph's compiler. */
export interface UnparsedFile {
  readonly tree: ts.SourceFile;
  nodesOfKind(kinds: readonly ts.SyntaxKind[]): ts.Node[];
}

export interface Backend {
  readonly checker: RawChecker;
  readonly options: ts.CompilerOptions;
  /** Undefined if its parser sees no such node. */
  nodeFor(node: ts.Node): RawNode | undefined;
  typesAt(nodes: readonly RawNode[]): RawType[];
  /** Undefined where the file has to be parsed. */
  unparsed(path: string): UnparsedFile | undefined;
  /** Of the program's files, libraries included, whose text matches. */
  treesMatching(expression: RegExp): ts.SourceFile[];
  definitionOf(declaration: object): RawDefinition;
  resolveName(name: string, at: RawNode): RawSymbol | undefined;
  unaliased(symbol: RawSymbol): RawSymbol;
  isOptional(property: RawSymbol): boolean;
  /** With `export =`. Undefined for a script. */
  exportsOf(module: RawNode): readonly RawSymbol[] | undefined;
  signatureTextOf(signature: RawSignature): string;
  flagsOf(type: RawType): ts.TypeFlags;
  textOf(type: RawType): string;
  /** Of a union or an intersection. */
  membersOf(type: RawType): readonly RawType[];
  isFresh(type: RawType): boolean;
  genericOf(type: RawType): RawType | undefined;
  isClassOrInterface(type: RawType): boolean;
  aliasOf(type: RawType): { name: string; typeArguments(): readonly RawType[] } | undefined;
  tupleOf(type: RawType): TypeInfo['tuple'];
}

/** TypeScript 7 as a codemod's checker. The runner provides it. */
export interface NativeTypes {
  /** Undefined where the file's project needs TypeScript 6. `treeOf` gives the trees of definitions. */
  backendFor(path: string, treeOf: (path: string) => ts.SourceFile): (() => Backend) | undefined;
}
