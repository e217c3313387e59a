// Questions about the name in `export default name`.
import { names, Node, SyntaxKind, ts, type File, type Identifier, type ModuleGraph } from '../../core/index.js';

export const statementOf = (declaration: Node): Node =>
  Node.isVariableDeclaration(declaration) ? declaration.getParent().getParentOrThrow() : declaration;

export function isType(declaration: Node): boolean {
  const { compilerNode } = declaration;
  return (
    ts.isInterfaceDeclaration(compilerNode) ||
    ts.isTypeAliasDeclaration(compilerNode) ||
    ts.isTypeOnlyImportDeclaration(compilerNode)
  );
}

/** Where `export` goes: after any decorators. */
export function startOfKeywords(statement: Node): number {
  const parts = statement.compilerNode
    .getChildren()
    .flatMap((part) => (part.kind === SyntaxKind.SyntaxList ? part.getChildren() : [part]));
  return parts.find((part) => !ts.isDecorator(part) && !ts.isJSDoc(part))!.getStart();
}

export const hasComments = (statement: Node): boolean =>
  statement.getLeadingCommentRanges().length > 0 ||
  statement.getTrailingCommentRanges().length > 0 ||
  statement.getText().includes('/');

/** Whether an `export` before each declaration would export this name and nothing else. */
export function canExportInPlace(declarations: readonly Node[]): boolean {
  const statements = declarations.map(statementOf);
  const standsAlone = ({ compilerNode: node }: Node): boolean => {
    if (!ts.isSourceFile(node.parent) || ts.isImportEqualsDeclaration(node)) return false;
    if (!ts.isVariableStatement(node)) return true;
    return node.declarationList.declarations.length === 1 && !(node.declarationList.flags & ts.NodeFlags.Using);
  };
  if (!statements.every(standsAlone) || declarations.filter(Node.isVariableDeclaration).length > 1) return false;
  // A declaration file that has no export statement left exports everything in it.
  const sourceFile = declarations[0]?.getSourceFile();
  const isPrivate = (other: Node): boolean =>
    !statements.includes(other) && !/^(?:import|export)\b/.test(other.getText());
  return !sourceFile?.isDeclarationFile() || !sourceFile.getStatements().some(isPrivate);
}

/** A default export is the value at one moment, and a named export is live. This says whether the two can differ. */
export function isSnapshot(name: Identifier, file: File, modules: ModuleGraph): boolean {
  const declarations = names.declarationsOf(name);
  const isAmbient = (declaration: Node): boolean =>
    /^declare\b/.test(statementOf(declaration).getText()) && !isType(declaration);
  if (declarations.length === 0 || (!file.sourceFile.isDeclarationFile() && declarations.every(isAmbient))) return true;
  const isSetLater = (declaration: Node): boolean =>
    Node.isVariableDeclaration(declaration) && declaration.hasInitializer() && declaration.getStart() > name.getStart();
  return (
    changesAfter(name, name.getStart()) ||
    declarations.some((each) => isSetLater(each) || importsVariable(each, file, modules))
  );
}

function changesAfter(name: Identifier, offset: number): boolean {
  const mayRunLater = (use: Node): boolean =>
    use.getStart() > offset ||
    !!ts.findAncestor(use.compilerNode, (outer) => ts.isFunctionLike(outer) || ts.isClassLike(outer));
  return names.referencesTo(name).some((use) => names.isAssigned(use) && mayRunLater(use));
}

/** Whether a specifier leads, through any re-exports, to a variable that a function assigns to. */
function importsVariable(link: Node, file: File, modules: ModuleGraph, seen = new Set<Node>()): boolean {
  if ((!Node.isImportSpecifier(link) && !Node.isExportSpecifier(link)) || seen.has(link)) return false;
  seen.add(link);
  const statement = link.getFirstAncestor(
    (outer) => Node.isImportDeclaration(outer) || Node.isExportDeclaration(outer),
  );
  const targets = modules.importsOf(file).find(({ node }) => node === statement)?.targets ?? [];
  return targets
    .flatMap((target) => modules.exportsOf(target))
    .filter(({ name }) => name === link.getName())
    .some(({ node, file: owner, local }) => {
      if (local === undefined) return importsVariable(node, owner, modules, seen);
      const variable =
        Node.isVariableDeclaration(node) || Node.isExportSpecifier(node) ? node.getNameNode() : undefined;
      return Node.isIdentifier(variable) && changesAfter(variable, Infinity);
    });
}
