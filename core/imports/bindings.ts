import { ts } from '../compiler/index.js';
import { importedName, loadedModule } from '../syntax/origin.js';
import { importBindings } from '../syntax/scope.js';

/** One name that a file imports. `imported` is `default` or `*` for those forms. */
export interface Imported {
  module: string;
  imported: string;
  local: string;
  typeOnly: boolean;
}

export interface Binding extends Imported {
  /** The declaration of the local name. */
  node: ts.Node;
  statement: ts.Statement;
}

export interface AddImport extends Partial<Imported> {
  action: 'add';
  module: string;
  /** The name that a template gives it, which it gets if that is free. */
  preferred?: string | undefined;
  /** Whether to leave it out when the edits that use it are held back. */
  onlyIfUsed?: boolean;
  /** The name of an import that is to go. This one gets it if the edits leave no use of the other. */
  succeeds?: string;
}

export interface RemoveImport {
  action: 'remove';
  module: string;
  /** The exported or local name. Without one, everything from the module goes. */
  name: string | undefined;
  /** Whether it may stay without a word, if it is still used. */
  isQuiet?: boolean;
  /** Whether it goes although the file's JSX compiles to it. */
  mayLoseFactory?: boolean;
}

/** Names of one module that edits take uses from. Each goes if they leave it none. */
export interface TidyImport {
  action: 'tidy';
  module: string;
  locals: string[];
  /** Whether the module ran for their sake, and has to go on running. */
  keepsLoading: boolean;
}

export type ImportRequest = AddImport | RemoveImport | TidyImport;

/** The module that a top-level `import` or `const … = require(…)` loads. */
export function moduleOf(statement: ts.Statement): string | undefined {
  if (ts.isImportDeclaration(statement)) return (statement.moduleSpecifier as ts.StringLiteral).text;
  if (ts.isImportEqualsDeclaration(statement)) {
    const reference = statement.moduleReference;
    return ts.isExternalModuleReference(reference) ? (reference.expression as ts.StringLiteral).text : undefined;
  }
  const isPlainVariable =
    ts.isVariableStatement(statement) && !statement.modifiers && statement.declarationList.declarations.length === 1;
  const value = isPlainVariable
    ? statement.declarationList.declarations[0]!.initializer
    : ts.isExpressionStatement(statement)
      ? statement.expression
      : undefined;
  return value && ts.isCallExpression(value) ? loadedModule(value) : undefined;
}

export function bindingsOf(tree: ts.SourceFile): Binding[] {
  return tree.statements.flatMap((statement) => {
    const module = moduleOf(statement);
    if (module === undefined) return [];
    return declaredBy(statement).map(([node, imported]) => ({
      module,
      imported,
      local: (node.name as ts.Identifier).text,
      typeOnly: ts.isTypeOnlyImportDeclaration(node),
      node,
      statement,
    }));
  });
}

export function declaredBy(statement: ts.Statement): [ts.NamedDeclaration, string][] {
  if (ts.isImportDeclaration(statement)) return importBindings(statement).map((node) => [node, importedName(node)]);
  if (ts.isImportEqualsDeclaration(statement)) return [[statement, '*']];
  if (!ts.isVariableStatement(statement)) return [];
  const variable = statement.declarationList.declarations[0]!;
  if (ts.isIdentifier(variable.name)) return [[variable, '*']];
  if (!ts.isObjectBindingPattern(variable.name)) return [];
  const elements = variable.name.elements;
  const isPlain = elements.every(
    ({ name, propertyName, dotDotDotToken, initializer }) =>
      ts.isIdentifier(name) && ts.isIdentifier(propertyName ?? name) && !dotDotDotToken && !initializer,
  );
  return isPlain
    ? elements.map((element) => [element, ((element.propertyName ?? element.name) as ts.Identifier).text])
    : [];
}

export function bindingsToRemove(tree: ts.SourceFile, { module, name }: RemoveImport): Binding[] {
  const all = bindingsOf(tree).filter((binding) => binding.module === module);
  if (name === undefined) return all;
  const byExport = all.filter(({ imported }) => imported === name);
  return byExport.length > 0 ? byExport : all.filter(({ local }) => local === name);
}
