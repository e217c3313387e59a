import { ts } from '../compiler/index.js';
import { skipTrivia } from '../compiler/internals.js';
import type { Edit } from '../edits/edit.js';
import { planRemoval, removeRange } from '../edits/remove.js';
import { declarationOf, identifiersOf, isReference, namesIn } from '../syntax/scope.js';
import { declaredBy, type Binding } from './bindings.js';

/** The uses of a name that mean whatever the top level declares under it. */
export function usesOf(tree: ts.SourceFile, name: string): ts.Identifier[] {
  const isUse = (node: ts.Identifier): boolean => {
    const declaration = isReference(node) && declarationOf(node);
    return declaration !== false && (!declaration || !!namesIn(tree).get(name)?.includes(declaration));
  };
  return identifiersOf(tree).get(name)?.filter(isUse) ?? [];
}

/** Takes bindings out of their statements, and a statement that is left with none out of the file. */
export function planBindingRemoval(bindings: readonly Binding[]): Edit[] {
  const statements = new Set(bindings.map(({ statement }) => statement));
  const nodes = new Set(bindings.map(({ node }) => node));
  const goes = (node: ts.Node): boolean => nodes.has(node);
  return [...statements].flatMap((statement) => {
    const tree = statement.getSourceFile();
    const own = declaredBy(statement).map(([node]): ts.Node => node);
    if (own.every(goes)) return planRemoval(statement, {});

    const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
    const comma = clause?.name && skipTrivia(tree.text, clause.name.end);
    const withoutRange = (start: number, end: number): Edit => removeRange(tree, { start, end }, {});
    if (comma && own.slice(1).every(goes)) return [withoutRange(comma, clause.end)];
    return own
      .filter(goes)
      .flatMap((node) =>
        node === clause ? [withoutRange(clause.name!.getStart(), comma! + 1)] : planRemoval(node, {}),
      );
  });
}
