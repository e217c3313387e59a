import { moduleStatementsOf } from '../compiler/component-tree.js';
import { SyntaxKind, ts } from '../compiler/index.js';
import { hasModifier } from '../syntax/tree.js';

export interface OwnExport {
  name: string;
  node: ts.Node;
  local: string | undefined;
}

/** What a module exports by name. Overloads and merged declarations give one entry each. */
export function ownExports(tree: ts.SourceFile): OwnExport[] {
  // A declaration file exports all that it declares, unless it lists its exports.
  const exportsAll =
    tree.isDeclarationFile &&
    ts.isExternalModule(tree) &&
    !tree.statements.some((statement) => ts.isExportAssignment(statement) || ts.isExportDeclaration(statement));
  return moduleStatementsOf(tree, 'exports').flatMap((node): OwnExport[] => {
    if (ts.isExportAssignment(node)) {
      return [
        {
          name: node.isExportEquals ? '*' : 'default',
          node,
          local: ts.isIdentifier(node.expression) ? node.expression.text : undefined,
        },
      ];
    }
    if (ts.isExportDeclaration(node)) {
      const clause = node.exportClause;
      if (!clause || ts.isNamespaceExport(clause))
        return clause ? [{ name: clause.name.text, node: clause, local: undefined }] : [];
      return clause.elements.map((element) => ({
        name: element.name.text,
        node: element,
        local: node.moduleSpecifier ? undefined : (element.propertyName ?? element.name).text,
      }));
    }
    if (!hasModifier(node, SyntaxKind.ExportKeyword) && !(exportsAll && !ts.isImportEqualsDeclaration(node))) return [];
    const declarations = ts.isVariableStatement(node) ? node.declarationList.declarations.flatMap(declaredIn) : [node];
    return declarations.flatMap((declaration) => {
      const { name } = declaration as ts.NamedDeclaration;
      const local =
        name && ts.isIdentifier(name) && !(declaration.flags & ts.NodeFlags.GlobalAugmentation) ? name.text : undefined;
      const outward = hasModifier(node, SyntaxKind.DefaultKeyword) ? 'default' : local;
      return outward === undefined ? [] : [{ name: outward, node: declaration, local }];
    });
  });
}

function declaredIn(binding: ts.VariableDeclaration | ts.ArrayBindingElement): ts.Node[] {
  if (ts.isOmittedExpression(binding)) return [];
  return ts.isIdentifier(binding.name) ? [binding] : [...binding.name.elements].flatMap(declaredIn);
}
