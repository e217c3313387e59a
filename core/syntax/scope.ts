import { componentOf, realmAt, scopesAt } from '../compiler/component-tree.js';
import { SyntaxKind, ts } from '../compiler/index.js';
import { jsDocOf } from '../compiler/internals.js';
import { nodeAt, walk } from '../compiler/walk.js';
import { getOrCreate, groupedBy, perObject } from '../memo.js';
import { isValue } from './tree.js';

/** Values and types live side by side under one name. Before a dot in a type, only a namespace will do. */
export type Meaning = 'value' | 'type' | 'namespace' | 'any';

type Names = Map<string, ts.Node[]>;

/** The declaration that `name` means at `at`, or undefined for a global. It needs no type checker. */
export function resolveName(name: string, at: ts.Node, meaning: Meaning): ts.Node | undefined {
  for (let scope: ts.Node | undefined = at; scope; scope = scope.parent) {
    if (!isScope(scope)) continue;
    const declaration = (scope.parent ? namesIn(scope).get(name) : topLevelAt(scope as ts.SourceFile, name, at))?.find(
      (candidate) => hasMeaning(candidate, meaning),
    );
    if (declaration) return declaration;
  }
  return undefined;
}

/** In a component, the loops and slots of the markup come first, and a script sees only those of its realm. */
function topLevelAt(tree: ts.SourceFile, name: string, at: ts.Node): readonly ts.Node[] | undefined {
  const [text, all] = [componentOf(tree), namesIn(tree).get(name)];
  if (!text || at === tree) return all;
  const arrows = scopesAt(text, at.getStart()).flatMap(
    (start) => ts.findAncestor(nodeAt(tree, start), ts.isArrowFunction) ?? [],
  );
  const realm = realmAt(text, at.getStart());
  return [
    ...arrows.flatMap((arrow) => namesIn(arrow).get(name) ?? []),
    ...(all ?? []).filter((each) => realmAt(text, each.getStart()) === realm),
  ];
}

export function declarationOf(reference: ts.Identifier): ts.Node | undefined {
  return resolveName(reference.text, reference, meaningOf(reference));
}

/** Whether the identifier uses a variable or type, as opposed to declaring one or naming a property or label. */
export function isReference(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isExportSpecifier(parent)) {
    return !parent.parent.parent.moduleSpecifier && (parent.propertyName ?? parent.name) === node;
  }
  if (ts.isQualifiedName(parent)) return parent.left === node && !isImportQualifier(parent);
  if (ts.isJsxOpeningLikeElement(parent) || ts.isJsxClosingElement(parent)) return !/^[a-z]|-/.test(node.text);
  if (ts.isImportEqualsDeclaration(parent)) return parent.moduleReference === node;
  if (ts.isTypePredicateNode(parent) || ts.isTypeReferenceNode(parent) || ts.isTypeQueryNode(parent)) return true;
  return isValue(node);
}

function isImportQualifier(name: ts.Node): boolean {
  while (ts.isQualifiedName(name)) name = name.parent;
  return ts.isImportTypeNode(name);
}

export function meaningOf(reference: ts.Identifier): Meaning {
  let name: ts.Node = reference;
  while (ts.isQualifiedName(name.parent) || ts.isPropertyAccessExpression(name.parent)) name = name.parent;
  const { parent } = name;
  if (ts.isExportSpecifier(parent) || ts.isExportAssignment(parent) || ts.isImportEqualsDeclaration(parent))
    return 'any';
  const isType =
    ts.isTypeReferenceNode(parent) || (ts.isExpressionWithTypeArguments(parent) && ts.isPartOfTypeNode(parent));
  if (!isType) return 'value';
  // JSDoc may use any value as a type.
  if (reference.flags & ts.NodeFlags.JSDoc) return 'any';
  return name === reference ? 'type' : 'namespace';
}

export function hasMeaning(declaration: ts.Node, meaning: Meaning): boolean {
  if (meaning === 'any') return true;
  switch (declaration.kind) {
    case SyntaxKind.InterfaceDeclaration:
    case SyntaxKind.TypeAliasDeclaration:
    case SyntaxKind.TypeParameter:
      return meaning === 'type';
    case SyntaxKind.VariableDeclaration:
    case SyntaxKind.BindingElement:
    case SyntaxKind.Parameter:
    case SyntaxKind.FunctionDeclaration:
    case SyntaxKind.FunctionExpression:
    case SyntaxKind.EnumMember:
      return meaning === 'value';
    case SyntaxKind.ClassDeclaration:
    case SyntaxKind.ClassExpression:
      return meaning !== 'namespace';
    case SyntaxKind.ModuleDeclaration:
      return meaning !== 'type';
    default:
      return true;
  }
}

const SCOPE_KINDS = new Set([
  SyntaxKind.SourceFile,
  SyntaxKind.Block,
  SyntaxKind.ModuleBlock,
  SyntaxKind.CaseBlock,
  SyntaxKind.CatchClause,
  SyntaxKind.ForStatement,
  SyntaxKind.ForInStatement,
  SyntaxKind.ForOfStatement,
  SyntaxKind.ClassDeclaration,
  SyntaxKind.ClassExpression,
  SyntaxKind.InterfaceDeclaration,
  SyntaxKind.TypeAliasDeclaration,
  SyntaxKind.EnumDeclaration,
  SyntaxKind.MappedType,
  SyntaxKind.ConditionalType,
]);

export const isScope = (node: ts.Node): boolean => SCOPE_KINDS.has(node.kind) || ts.isFunctionLike(node);

/** The declarations that a scope holds directly, by name. */
export const namesIn = perObject((scope: ts.Node): Names => {
  const names: Names = new Map();
  const declare = (declaration: ts.Node): void => {
    const { name } = declaration as ts.NamedDeclaration;
    if (name && ts.isIdentifier(name)) getOrCreate(names, name.text, () => []).push(declaration);
    else if (name && (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name)))
      name.elements.forEach(declare);
  };
  declarationsIn(scope).forEach(declare);
  return names;
});

function declarationsIn(scope: ts.Node): readonly ts.Node[] {
  const { typeParameters = [] } = scope as { typeParameters?: readonly ts.Node[] };
  if (ts.isFunctionLike(scope)) {
    return [...scope.parameters, ...typeParameters, ...(ts.isFunctionExpression(scope) ? [scope] : [])];
  }
  if (ts.isSourceFile(scope) || ts.isBlock(scope) || ts.isModuleBlock(scope)) {
    const hoists = !ts.isBlock(scope) || isFunctionBoundary(scope.parent);
    return [
      ...scope.statements.flatMap(declaredBy),
      ...(hoists ? hoistedVariables(scope) : []),
      ...jsDocImports(scope),
    ];
  }
  if (ts.isCaseBlock(scope)) return scope.clauses.flatMap((clause) => clause.statements.flatMap(declaredBy));
  if (ts.isCatchClause(scope)) return scope.variableDeclaration ? [scope.variableDeclaration] : [];
  if (ts.isForStatement(scope) || ts.isForInStatement(scope) || ts.isForOfStatement(scope)) {
    return scope.initializer ? blockScopedVariables(scope.initializer) : [];
  }
  if (ts.isEnumDeclaration(scope)) return scope.members;
  if (ts.isMappedTypeNode(scope)) return [scope.typeParameter];
  if (ts.isConditionalTypeNode(scope)) return inferredTypes(scope.extendsType);
  return ts.isClassExpression(scope) ? [...typeParameters, scope] : typeParameters;
}

function declaredBy(statement: ts.Statement): readonly ts.Node[] {
  if (ts.isVariableStatement(statement)) return blockScopedVariables(statement.declarationList);
  if (ts.isImportDeclaration(statement)) return importBindings(statement);
  const isGlobalAugmentation = ts.isModuleDeclaration(statement) && statement.flags & ts.NodeFlags.GlobalAugmentation;
  return isGlobalAugmentation || ts.isNamespaceExportDeclaration(statement) ? [] : [statement];
}

export type ImportBinding = (ts.ImportClause & { name: ts.Identifier }) | ts.NamespaceImport | ts.ImportSpecifier;

export function importBindings({ importClause: clause }: ts.ImportDeclaration | ts.JSDocImportTag): ImportBinding[] {
  const named = clause?.namedBindings;
  return [
    ...(clause?.name ? [clause as ImportBinding] : []),
    ...(named ? (ts.isNamespaceImport(named) ? [named] : named.elements) : []),
  ];
}

function jsDocImports(scope: ts.Node): ImportBinding[] {
  if (!ts.isSourceFile(scope) || !scope.text.includes('@import')) return [];
  const docs = [...scope.statements, scope.endOfFileToken].flatMap(jsDocOf);
  return docs.flatMap(({ tags = [] }) => [...tags].filter(ts.isJSDocImportTag).flatMap(importBindings));
}

const isBlockScoped = (list: ts.Node): boolean => (list.flags & ts.NodeFlags.BlockScoped) !== 0;

function blockScopedVariables(list: ts.Node): readonly ts.Node[] {
  return ts.isVariableDeclarationList(list) && isBlockScoped(list) ? list.declarations : [];
}

export const isFunctionBoundary = (node: ts.Node): boolean =>
  ts.isFunctionLike(node) || ts.isClassStaticBlockDeclaration(node);

function hoistedVariables(scope: ts.Node): ts.Node[] {
  const variables: ts.Node[] = [];
  walk(scope, (node) => {
    if (ts.isVariableDeclarationList(node) && !isBlockScoped(node)) variables.push(...node.declarations);
    return node === scope || !(isFunctionBoundary(node) || ts.isModuleBlock(node) || ts.isExpression(node));
  });
  return variables;
}

function inferredTypes(type: ts.Node): ts.Node[] {
  const parameters: ts.Node[] = [];
  walk(type, (node) => {
    if (ts.isInferTypeNode(node)) parameters.push(node.typeParameter);
  });
  return parameters;
}

/** Every identifier of a file by its text, those in JSDoc types included. */
export const identifiersOf = perObject((tree: ts.SourceFile): Map<string, ts.Identifier[]> => {
  const identifiers = new Map<string, ts.Identifier[]>();
  const visit = (node: ts.Node): void => {
    if (ts.isIdentifier(node)) getOrCreate(identifiers, node.text, () => []).push(node);
    jsDocOf(node).forEach((doc) => walk(doc, visit));
  };
  walk(tree, visit);
  return identifiers;
});

/** The scope into which the identifier brings a variable or type, if it declares one. */
export function scopeOfName(node: ts.Identifier): ts.Node | undefined {
  const declaration = node.parent;
  if ((declaration as ts.NamedDeclaration).name !== node) return undefined;
  return ts.findAncestor(
    declaration,
    (scope) => isScope(scope) && !!namesIn(scope).get(node.text)?.includes(declaration),
  );
}

export const isBindingName = (node: ts.Identifier): boolean => scopeOfName(node) !== undefined;

/** Every declaration of the name that an identifier declares or uses, in its one scope. None for a global. */
export function declarationsOf(node: ts.Identifier): readonly ts.Node[] {
  const name = isBindingName(node)
    ? node
    : isReference(node)
      ? (declarationOf(node) as ts.NamedDeclaration | undefined)?.name
      : undefined;
  const scope = name && scopeOfName(name as ts.Identifier)!;
  if (!scope) return [];
  const all = namesIn(scope).get(node.text)!;
  const text = scope.parent ? undefined : componentOf(scope as ts.SourceFile);
  return text ? all.filter((each) => realmAt(text, each.getStart()) === realmAt(text, name.getStart())) : all;
}

const usesIn = perObject(() => new Map<string, Map<ts.Node | undefined, ts.Identifier[]>>());

/** A name such as `error` may be declared thousands of times in a file, so all its uses are resolved at once. */
export function referencesTo(declaration: ts.Node, name: string): ts.Identifier[] {
  const tree = declaration.getSourceFile();
  const byDeclaration = getOrCreate(usesIn(tree), name, () =>
    groupedBy(identifiersOf(tree).get(name)?.filter(isReference) ?? [], (node) => declarationOf(node)),
  );
  return [...(byDeclaration.get(declaration) ?? [])];
}
