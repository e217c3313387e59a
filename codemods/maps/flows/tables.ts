// A call in a loop over a table stands for one call with each of its rows.
import { definitionsOf, Node, SyntaxKind } from '../../../core/index.js';
import { propertyTakenBy, valueOf } from '../../values.js';

/** The rows that `[path, router]` stands for, in a loop over pairs or over `Object.entries(…)`. */
function pairsOf(pattern: Node): Node[][] {
  const owner = pattern.getParentOrThrow().getParentOrThrow().getParent();
  const callee = owner?.asKind(SyntaxKind.CallExpression)?.getExpressionIfKind(SyntaxKind.PropertyAccessExpression);
  const list = (owner?.asKind(SyntaxKind.ForOfStatement) ?? callee)?.getExpression();
  const table = list && valueOf(list);
  if (Node.isArrayLiteralExpression(table))
    return table.getElements().map((row) => row.asKind(SyntaxKind.ArrayLiteralExpression)?.getElements() ?? []);
  const isEntries = Node.isCallExpression(table) && table.getExpression().getText() === 'Object.entries';
  const [entries] = isEntries ? table.getArguments().map(valueOf) : [];
  const properties = entries?.getChildrenOfKind(SyntaxKind.PropertyAssignment) ?? [];
  return properties.map((each) => [each.getNameNode(), each]);
}

/** What an argument is in each turn of a loop over a table, such as `[{ path, router }, …]`. */
function columnOf(node: Node): (Node | undefined)[] | undefined {
  const [definition] = definitionsOf(node);
  const pattern = definition?.getParentIfKind(SyntaxKind.ArrayBindingPattern);
  if (pattern)
    return pairsOf(pattern).map((row) => row[pattern.getElements().findIndex((each) => each === definition)]);
  const property = (definition && propertyTakenBy(definition)) ?? definition;
  const table = property?.getParentIfKind(SyntaxKind.ObjectLiteralExpression)?.getParent();
  if (!Node.isArrayLiteralExpression(table) || !Node.hasName(property!)) return undefined;
  return table
    .getElements()
    .map((row) => row.asKind(SyntaxKind.ObjectLiteralExpression)?.getProperty(property.getName()));
}

export function rowsOf(given: readonly Node[]): (readonly Node[])[] {
  const columns = given.map(columnOf);
  const cellsAt = (row: number): Node[] =>
    given.flatMap((node, at) => (columns[at] ? [columns[at][row] ?? []].flat().map(valueOf) : node));
  return columns.find((each) => each?.length)?.map((_, row) => cellsAt(row)) ?? [given];
}
