// Parsing a file again costs far more than reading some of the tree that TypeScript 7 has. A mirror shows a node of that
// tree as one of version 6's, so that the compiler's functions and the checker take it. Children are made when read.
import type { Node as NativeNode } from 'typescript/ast';
import { SyntaxKind, ts } from '../../core/compiler/index.js';
import { nodePrototypes } from '../../core/compiler/internals.js';
import { getOrCreate } from '../../core/memo.js';
import { nodesOfKinds } from '../runtime/native-tree.js';
import type { Enums } from './enums.js';

/** Members that have the same name in both versions. */
const CHILDREN =
  `argument argumentExpression arguments assertsModifier asteriskToken attributes awaitModifier block body
  caseBlock catchClause checkType children clauses closingElement closingFragment colonToken condition constraint
  declarationList declarations dotDotDotToken elements elementType elseStatement endOfFileToken equalsGreaterThanToken
  equalsToken exclamationToken exportClause expression exprName extendsType falseType finallyBlock head heritageClauses
  importClause incrementor indexType initializer label left literal members modifiers moduleReference moduleSpecifier
  name namedBindings namespace nameType objectAssignmentInitializer objectType openingElement openingFragment operand
  operatorToken parameterName parameters properties propertyName qualifier questionDotToken questionToken readonlyToken
  right statement statements tag tagName template templateSpans thenStatement trueType tryBlock type typeArguments
  typeName typeParameter typeParameters types value variableDeclaration whenFalse whenTrue`.split(/\s+/);
const KINDS = ['keywordToken', 'operator', 'phaseModifier', 'token'];
/** The client reads all of these from one bit, whatever the kind. */
const SWITCHES: Record<string, readonly ts.SyntaxKind[]> = {
  containsOnlyTriviaWhiteSpaces: [SyntaxKind.JsxText],
  isExportEquals: [SyntaxKind.ExportAssignment],
  isTypeOf: [SyntaxKind.ImportType],
  isTypeOnly: [
    SyntaxKind.ImportSpecifier,
    SyntaxKind.ExportSpecifier,
    SyntaxKind.ImportEqualsDeclaration,
    SyntaxKind.ExportDeclaration,
  ],
  multiLine: [
    SyntaxKind.Block,
    SyntaxKind.ArrayLiteralExpression,
    SyntaxKind.ObjectLiteralExpression,
    SyntaxKind.ImportAttributes,
  ],
};
/** The compiler copies a file by its own members, so the root has these itself. */
const OF_FILE = [
  'text',
  'languageVariant',
  'scriptKind',
  'isDeclarationFile',
  'referencedFiles',
  'typeReferenceDirectives',
  'libReferenceDirectives',
];

type Members = Readonly<Record<string, unknown>>;
type NativeList = readonly NativeNode[] & ts.ReadonlyTextRange & { hasTrailingComma: boolean };

/** What an interface extends, or a class implements, is a type's name to version 7, and an expression to version 6. */
const AS_HERITAGE = new Map<ts.SyntaxKind, [kind: ts.SyntaxKind, ...parents: ts.SyntaxKind[]]>([
  [SyntaxKind.TypeReference, [SyntaxKind.ExpressionWithTypeArguments, SyntaxKind.HeritageClause]],
  [
    SyntaxKind.QualifiedName,
    [SyntaxKind.PropertyAccessExpression, SyntaxKind.ExpressionWithTypeArguments, SyntaxKind.PropertyAccessExpression],
  ],
]);

class Mirror {
  readonly kind: ts.SyntaxKind;
  readonly pos: number;
  readonly end: number;
  readonly parent: Mirror | undefined;
  readonly native: NativeNode & Members;
  readonly file: MirroredFile;
  #text: string | undefined;

  constructor(native: NativeNode, parent: Mirror | undefined, file: MirroredFile) {
    const kind = file.enums.kindOf(native.kind);
    const heritage = AS_HERITAGE.get(kind);
    const isHole = kind === SyntaxKind.BindingElement && native.pos === native.end;
    this.kind = isHole ? SyntaxKind.OmittedExpression : heritage?.includes(parent!.kind, 1) ? heritage[0] : kind;
    this.pos = native.pos;
    this.end = native.end;
    this.parent = parent;
    this.native = native as NativeNode & Members;
    this.file = file;
  }

  getSourceFile(): ts.SourceFile {
    return this.file.tree;
  }

  get flags(): ts.NodeFlags {
    const { native, file, kind, parent } = this;
    const flags = file.enums.nodeFlagsOf(native.flags);
    if (kind !== SyntaxKind.ModuleDeclaration) return flags;
    const { Namespace, NestedNamespace, GlobalAugmentation, OptionalChain } = ts.NodeFlags;
    if (parent!.kind === kind) return (flags & ~OptionalChain) | (parent!.flags & Namespace) | NestedNamespace;
    const { name, modifiers } = this as unknown as ts.ModuleDeclaration;
    if (name.pos === (modifiers?.end ?? this.pos)) return flags | GlobalAugmentation;
    return file.enums.kindOf(native.keyword as number) === SyntaxKind.NamespaceKeyword ? flags | Namespace : flags;
  }

  /** The client decodes it each time that it is read, and takes a U+FEFF at its start for a byte order mark. */
  get text(): string | undefined {
    if (this.#text !== undefined) return this.#text;
    const [node, text] = [this as unknown as ts.Node, this.native.text as string | undefined];
    const hasMark =
      (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) && /^.(?:\uFEFF|\\u\{?feff)/i.test(node.getText());
    return (this.#text = hasMark ? text!.replace(/^\uFEFF?/, '\uFEFF') : text);
  }

  get rawText(): unknown {
    const node = this as unknown as ts.Node;
    return ts.isNoSubstitutionTemplateLiteral(node) ? node.getText().slice(1, -1) : this.native.rawText;
  }

  get escapedText(): ts.__String | undefined {
    return ts.isMemberName(this as unknown as ts.Node) ? ts.escapeLeadingUnderscores(this.text!) : undefined;
  }
}

function postfix({ native, file }: Mirror, kind: ts.SyntaxKind): unknown {
  const token = native.postfixToken as NativeNode | undefined;
  return token && file.enums.kindOf(token.kind) === kind ? token : undefined;
}

/** Where version 7 keeps a child under another name. */
const RENAMED: Record<string, (mirror: Mirror) => unknown> = {
  default: ({ native }) => native.defaultType,
  assertClause: ({ native }) => native.moduleSpecifier && native.attributes,
  questionToken: (mirror) => mirror.native.questionToken ?? postfix(mirror, SyntaxKind.QuestionToken),
  exclamationToken: (mirror) => mirror.native.exclamationToken ?? postfix(mirror, SyntaxKind.ExclamationToken),
  elements: ({ native, kind }) => (kind === SyntaxKind.ImportAttributes ? native.attributes : native.elements),
  name: ({ native, kind }) => native.name ?? (kind === SyntaxKind.PropertyAccessExpression ? native.right : undefined),
  expression: ({ native, kind }) =>
    native.expression ??
    (kind === SyntaxKind.ExpressionWithTypeArguments
      ? native.typeName
      : kind === SyntaxKind.PropertyAccessExpression
        ? native.left
        : undefined),
  // Version 7 gives the `B` of `namespace A.B` an `export` that is not written.
  modifiers: ({ native, parent }) => (parent?.kind === SyntaxKind.ModuleDeclaration ? undefined : native.modifiers),
};

function define(name: string, read: (mirror: Mirror) => unknown): void {
  Object.defineProperty(Mirror.prototype, name, {
    get(this: Mirror) {
      return read(this);
    },
  });
}

Object.setPrototypeOf(Mirror.prototype, nodePrototypes().node);
for (const name of new Set([...CHILDREN, ...Object.keys(RENAMED)])) {
  const read = RENAMED[name] ?? (({ native }: Mirror): unknown => native[name]);
  define(name, (mirror) => {
    const child = read(mirror) as NativeNode | NativeList | undefined;
    return (
      child && (Array.isArray(child) ? mirror.file.listOf(child as NativeList) : mirror.file.of(child as NativeNode))
    );
  });
}
for (const name of KINDS) define(name, ({ native, file }) => native[name] && file.enums.kindOf(native[name] as number));
for (const [name, kinds] of Object.entries(SWITCHES))
  define(name, ({ native, kind, file }) => {
    if (kind !== SyntaxKind.ImportClause || name !== 'isTypeOnly')
      return kinds.includes(kind) ? native[name] : undefined;
    return file.enums.kindOf(native.phaseModifier as number) === SyntaxKind.TypeKeyword;
  });

export const nativeNodeOf = (node: ts.Node): NativeNode | undefined =>
  node instanceof Mirror ? node.native : undefined;

/** The mirrors of one TypeScript file. It has no JSDoc. */
export class MirroredFile {
  readonly enums: Enums;
  readonly tree: ts.SourceFile;
  readonly #root: NativeNode;
  readonly #mirrors = new Map<object, unknown>();

  constructor(root: NativeNode, fileName: string, enums: Enums) {
    this.enums = enums;
    this.#root = root;
    this.tree = this.of(root) as ts.SourceFile;
    const native = root as NativeNode & Members;
    for (const name of OF_FILE) Object.defineProperty(this.tree, name, { get: () => native[name], enumerable: true });
    const { constructor: _, ...methods } = Object.getOwnPropertyDescriptors(nodePrototypes().sourceFile);
    Object.assign(Object.defineProperties(this.tree, methods), {
      fileName,
      languageVersion: ts.ScriptTarget.Latest,
      externalModuleIndicator: native.externalModuleIndicator && true,
    });
  }

  of(native: NativeNode): ts.Node {
    const create = (): Mirror =>
      new Mirror(native, native.parent && (this.of(native.parent) as unknown as Mirror), this);
    return getOrCreate(this.#mirrors, native, create) as ts.Node;
  }

  listOf(natives: NativeList): readonly ts.Node[] {
    return getOrCreate(this.#mirrors, natives, () => {
      const { pos, end, hasTrailingComma } = natives;
      return Object.assign(
        Array.from(natives, (each) => this.of(each)),
        { pos, end, hasTrailingComma },
      );
    }) as ts.Node[];
  }

  nodesOfKind(kinds: readonly ts.SyntaxKind[]): ts.Node[] {
    const sources = [
      ...kinds,
      ...[...AS_HERITAGE].flatMap(([source, [kind]]) => (kinds.includes(kind) ? source : [])),
      ...(kinds.includes(SyntaxKind.OmittedExpression) ? [SyntaxKind.BindingElement] : []),
    ];
    const { JSDoc } = ts.NodeFlags;
    return nodesOfKinds(this.#root, new Set(sources.map(this.enums.nativeKindOf)))
      .filter(({ flags }) => !(this.enums.nodeFlagsOf(flags) & JSDoc))
      .map((each) => this.of(each))
      .filter(
        ({ kind, parent }) =>
          kinds.includes(kind) && !(kind === SyntaxKind.ExportKeyword && parent.flags & ts.NodeFlags.NestedNamespace),
      );
  }
}
