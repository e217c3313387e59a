import { componentOf, scriptAt } from '../compiler/component-tree.js';
import { Node, ts } from '../compiler/index.js';
import { UsageError } from '../errors.js';
import { getOrCreate, perObject } from '../memo.js';
import type { Backend, RawChecker, RawNode, RawSymbol, RawType } from './backend.js';
import { classicBackend } from './classic-backend.js';
import { listedExportsIn, TYPE_DECLARATIONS, typeNamesIn } from './declarations.js';
import { Describer } from './describer.js';
import type { Definition, SignatureInfo, TypeInfo } from './info.js';

const sourceOf = perObject<ts.SourceFile, { backend?: () => Backend }>(() => ({}));
const answersOf = perObject((backend: Backend) => new Answers(backend));

/** Says who answers questions about a tree, unless that is settled. */
export function answerWith(tree: ts.SourceFile, backend: () => Backend): void {
  sourceOf(tree).backend ??= backend;
}

export function answersFor(node: Node | ts.Node): Answers {
  const isWrapped = node instanceof Node;
  const backend = sourceOf((isWrapped ? node.compilerNode : node).getSourceFile()).backend?.();
  if (backend) return answersOf(backend);
  // A mutation gives a file a new tree, and without types ts-morph's program refuses.
  if (isWrapped) return answersOf(classicBackend(node.getProject()));
  throw new UsageError('It asks the type checker, but does not declare "types: true".');
}

/** In some markup, the checker would take a name for what the script declares, and be wrong. */
function hasOtherType(node: ts.Node): boolean {
  const text = componentOf(node.getSourceFile());
  return !!text?.component.unwrapsValues && !scriptAt(text, node.getStart());
}

const KEYWORD_TYPES = {
  any: (checker) => checker.getAnyType(),
  unknown: (checker) => checker.getUnknownType(),
  never: (checker) => checker.getNeverType(),
  void: (checker) => checker.getVoidType(),
  null: (checker) => checker.getNullType(),
  undefined: (checker) => checker.getUndefinedType(),
  string: (checker) => checker.getStringType(),
  number: (checker) => checker.getNumberType(),
  boolean: (checker) => checker.getBooleanType(),
  bigint: (checker) => checker.getBigIntType(),
  symbol: (checker) => checker.getESSymbolType(),
  object: (checker) => checker.getNonPrimitiveType(),
} satisfies Record<string, (checker: RawChecker) => RawType>;

export type TypeKeyword = keyof typeof KEYWORD_TYPES;

/** Version 6 throws for some of the nodes that have no type. */
const isTyped = (node: ts.Node): boolean =>
  !ts.isSourceFile(node) && !(ts.isImportClause(node) && !node.name) && !hasOtherType(node);

/** In `const { a } = b`, the checker has a type for the pattern, and none for the declaration. */
const bearerOf = (node: ts.Node): ts.Node =>
  (ts.isVariableDeclaration(node) || ts.isBindingElement(node)) && !ts.isIdentifier(node.name) ? node.name : node;

class Answers {
  readonly #backend: Backend;
  readonly #describer: Describer;
  readonly #types = new Map<ts.Node, TypeInfo>();
  readonly #keywords = new Map<TypeKeyword, TypeInfo>();
  readonly #exports = new Map<ts.Node, Definition[] | undefined>();

  constructor(backend: Backend) {
    this.#backend = backend;
    this.#describer = new Describer(backend, (tree) => answerWith(tree, () => backend));
  }

  get options(): ts.CompilerOptions {
    return this.#backend.options;
  }

  typeOf(node: ts.Node): TypeInfo {
    return getOrCreate(this.#types, node, () => {
      const place = this.#placeOfType(node);
      return place ? this.#describer.type(this.#backend.checker.getTypeAtLocation(place)) : this.keywordType('any');
    });
  }

  /** Has the types of these nodes ready. */
  readAhead(nodes: readonly ts.Node[]): void {
    const unknown = [...new Set(nodes)].flatMap((node) => {
      const place = this.#types.has(node) ? undefined : this.#placeOfType(node);
      return place ? { node, place } : [];
    });
    const types = this.#backend.typesAt(unknown.map(({ place }) => place));
    for (const [index, { node }] of unknown.entries()) this.#types.set(node, this.#describer.type(types[index]!));
  }

  declaredTypeOf(node: ts.Node): TypeInfo | undefined {
    const symbol = hasOtherType(node) ? undefined : this.#symbolAt(node);
    return symbol && this.#describer.typeOfSymbol(symbol);
  }

  expectedTypeOf(node: ts.Node): TypeInfo | undefined {
    const type = node.parent && this.#ask(node, (raw) => this.#backend.checker.getContextualType(raw));
    return type && this.#describer.type(type);
  }

  signatureOf(node: ts.Node): SignatureInfo | undefined {
    const { checker } = this.#backend;
    const signature = ts.isCallLikeExpression(node)
      ? this.#ask(node, (raw) => checker.getResolvedSignature(raw))
      : ts.isFunctionLike(node) && this.#ask(node, (raw) => checker.getSignatureFromDeclaration(raw));
    return signature ? this.#describer.signature(signature) : undefined;
  }

  definitionsOf(node: ts.Node): Definition[] {
    return this.#describer.definitions(this.#symbolAt(node));
  }

  lookUp(name: string, at: ts.Node): Definition[] {
    return this.#describer.definitions(this.#ask(at, (raw) => this.#backend.resolveName(name, raw)));
  }

  typesNamed(name: string): Definition[] {
    const declaration = new RegExp(String.raw`\b(?:class|interface|type|enum)\s+${name.replace(/\W/g, '.')}(?![\w$])`);
    const trees = this.#backend.treesMatching(declaration);
    for (const tree of trees) answerWith(tree, () => this.#backend);
    const found = trees.flatMap(typeNamesIn).flatMap((each) => (each.text === name ? this.definitionsOf(each) : []));
    return [...new Set(found)].filter(({ kind }) => TYPE_DECLARATIONS.has(kind));
  }

  keywordType(keyword: TypeKeyword): TypeInfo {
    if (!Object.hasOwn(KEYWORD_TYPES, keyword))
      throw new UsageError(`"${keyword}" is none of ${Object.keys(KEYWORD_TYPES).join(', ')}.`);
    return getOrCreate(this.#keywords, keyword, () =>
      this.#describer.type(KEYWORD_TYPES[keyword](this.#backend.checker)),
    );
  }

  exportsOf(module: ts.Node): Definition[] | undefined {
    if (!ts.isSourceFile(module) && !ts.isModuleDeclaration(module)) return undefined;
    return getOrCreate(this.#exports, module, () => {
      const symbols = this.#ask(module, (raw) => this.#backend.exportsOf(raw));
      const listed = ts.isSourceFile(module) ? listedExportsIn(module).map((name) => this.#symbolAt(name)) : [];
      return symbols && [...new Set([...symbols, ...listed].flatMap((symbol) => this.#describer.definitions(symbol)))];
    });
  }

  constantOf(member: ts.Node): string | number | undefined {
    return this.#ask(member, (raw) => this.#backend.checker.getConstantValue(raw));
  }

  #placeOfType(node: ts.Node): RawNode | undefined {
    return isTyped(node) ? this.#backend.nodeFor(bearerOf(node)) : undefined;
  }

  /** In `{ a }`, the name means the variable. In `a[key]`, only a literal key names a member. */
  #symbolAt(node: ts.Node): RawSymbol | undefined {
    const { checker } = this.#backend;
    const shorthand = [node, node.parent].find(
      (each) => each && ts.isShorthandPropertyAssignment(each) && (each === node || each.name === node),
    );
    if (shorthand) return this.#ask(shorthand, (raw) => checker.getShorthandAssignmentValueSymbol(raw));
    const key = ts.isElementAccessExpression(node) ? node.argumentExpression : node;
    return key === node || ts.isLiteralExpression(key)
      ? this.#ask(key, (raw) => checker.getSymbolAtLocation(raw))
      : undefined;
  }

  #ask<Answer>(node: ts.Node, question: (raw: RawNode) => Answer): Answer | undefined {
    const raw = this.#backend.nodeFor(node);
    return raw && question(raw);
  }
}
