// What a file declares for others, as far as its syntax tells.
import { ts } from '../compiler/index.js';

export const TYPE_DECLARATIONS = new Set([
  ts.SyntaxKind.ClassDeclaration,
  ts.SyntaxKind.InterfaceDeclaration,
  ts.SyntaxKind.TypeAliasDeclaration,
  ts.SyntaxKind.EnumDeclaration,
]);

/** The names of the types that a file declares outside functions. */
export function typeNamesIn(node: ts.Node): ts.Identifier[] {
  if (ts.isSourceFile(node) || ts.isModuleBlock(node)) return node.statements.flatMap(typeNamesIn);
  if (ts.isModuleDeclaration(node)) return node.body ? typeNamesIn(node.body) : [];
  return TYPE_DECLARATIONS.has(node.kind) ? [(node as ts.ClassDeclaration).name ?? []].flat() : [];
}

function wholeExportOf(statement: ts.Statement): ts.Expression | undefined {
  if (ts.isExportAssignment(statement)) return statement.isExportEquals ? statement.expression : undefined;
  const assignment = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  return assignment && ts.isBinaryExpression(assignment) && assignment.left.getText() === 'module.exports'
    ? assignment.right
    : undefined;
}

/** The names of what `module.exports = { a, b: c, d() {} }` lists. To the checker, those are mere properties. */
export const listedExportsIn = (tree: ts.SourceFile): ts.Node[] =>
  tree.statements
    .flatMap((statement) => wholeExportOf(statement) ?? [])
    .flatMap((value) => (ts.isObjectLiteralExpression(value) ? value.properties : []))
    .flatMap((each) =>
      ts.isPropertyAssignment(each) && ts.isIdentifier(each.initializer) ? each.initializer : (each.name ?? []),
    );
