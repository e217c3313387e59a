import { posix } from 'node:path';
import { checker, SyntaxKind, ts, type Definition, type File, type Project } from '../../core/index.js';
import { idOf, type Enum } from './enum.js';
import { insert, isJavaScript, leftmostOf } from '../syntax.js';
import type { Widening } from './widening.js';

/** Gives what the enum is called at a place, importing it if need be. Undefined if it cannot be named there. */
export function nameAt({ file, source }: Widening, found: Enum, project: Project): (() => string) | undefined {
  const isEnum = (definitions: readonly Definition[]): boolean =>
    definitions.some(
      (each) => each.absolutePath === found.file.absolutePath && idOf(each.node.compilerNode) === idOf(found.node),
    );
  const qualifier =
    ts.isPropertyAccessExpression(source) || ts.isElementAccessExpression(source) ? source.expression : undefined;
  const isVariable = ({ kind }: Definition): boolean =>
    [SyntaxKind.VariableDeclaration, SyntaxKind.BindingElement, SyntaxKind.Parameter].includes(kind);
  if (
    qualifier &&
    isEnum(checker.definitionsOf(qualifier)) &&
    !checker.definitionsOf(leftmostOf(qualifier)).some(isVariable)
  )
    return () => qualifier.getText();
  const inScope = [...importedNamesIn(source.getSourceFile()), found.name].find((name) =>
    isEnum(checker.lookUp(name, source)),
  );
  if (inScope) return () => inScope;

  const exported = project.modules
    .exportsOf(found.file)
    .find(({ local, file: owner }) => local === found.name && owner === found.file);
  const isNear = project.modules.packageOf(file)?.folder === project.modules.packageOf(found.file)?.folder;
  if (!exported || !isNear || !ts.isSourceFile(found.node.parent)) return undefined;
  const specifier = specifierFor(found.file, file, project);
  return isJavaScript(file)
    ? () => `import('${specifier}').${exported.name}`
    : () => file.addImport(specifier, exported.name, { typeOnly: true });
}

function importedNamesIn({ statements }: ts.SourceFile): string[] {
  return statements.flatMap((statement) => {
    if (ts.isImportEqualsDeclaration(statement)) return statement.name.text;
    const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
    const named = clause?.namedBindings && ts.isNamedImports(clause.namedBindings) ? clause.namedBindings.elements : [];
    return [clause, ...named].flatMap((binding) => binding?.name?.text ?? []);
  });
}

function specifierFor(target: File, from: File, { modules }: Project): string {
  const imports = modules
    .importsOf(from)
    .filter(({ kind, resolution }) => kind === 'import' && resolution === 'project');
  const direct = imports.find(({ targets }) => targets.includes(target));
  if (direct) return direct.specifier;
  const path = posix.relative(posix.dirname(from.absolutePath), target.absolutePath).replace(/^(?!\.\.\/)/, './');
  const style = imports.map(({ specifier }) => /\.[cm]?([jt])sx?$/.exec(specifier)?.[1]).find(Boolean);
  return style === 't'
    ? path
    : path.replace(/\.([cm]?)tsx?$/, (_, flavour: string) => (style || flavour ? `.${flavour}js` : ''));
}

export function annotate({ file, node, how, type }: Widening, name: string): void {
  if (how === 'annotate') {
    const first = file.sourceFile.getDescendantAtPos(node.getStart())!;
    return file.setType(
      first.getFirstAncestorOrThrow(({ compilerNode }) => compilerNode === node),
      type(name),
    );
  }
  const { parent } = node;
  const key = ts.isShorthandPropertyAssignment(parent) ? `${node.getText()}: ` : '';
  const isOperand =
    (parent as ts.PropertyAccessExpression).expression === node &&
    ts.isLeftHandSideExpression(parent) &&
    !ts.isParenthesizedExpression(parent);
  const [before, after] = isJavaScript(file)
    ? [`/** @type {${type(name)}} */ (`, ')']
    : isOperand
      ? ['(', ` as ${type(name)})`]
      : ['', ` as ${type(name)}`];
  if (key + before) insert(file, node.getStart(), key + before);
  insert(file, node.end, after);
}
