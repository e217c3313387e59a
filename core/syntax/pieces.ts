import { moduleStatementsOf } from '../compiler/component-tree.js';
import { SyntaxKind, ts } from '../compiler/index.js';
import { isAccess, textOf } from './tree.js';

/** A top-level statement, or one of several variables that it declares. */
export type Piece = ts.Node;

export const piecesOf = (tree: ts.SourceFile): Piece[] =>
  moduleStatementsOf(tree, 'runs').flatMap((statement): Piece | readonly Piece[] =>
    ts.isVariableStatement(statement) && statement.declarationList.declarations.length > 1
      ? statement.declarationList.declarations
      : statement,
  );

export const pieceOf = (node: ts.Node): Piece =>
  ts.findAncestor(
    node,
    ({ parent }) =>
      ts.isSourceFile(parent) ||
      (ts.isVariableDeclarationList(parent) &&
        parent.declarations.length > 1 &&
        ts.isVariableStatement(parent.parent) &&
        ts.isSourceFile(parent.parent.parent)),
  )!;

/** The name in `a.b = …` or `Object.assign(a, …)`, where that is a whole statement. */
export function addedTo(piece: Piece): ts.Node | undefined {
  const value = ts.isExpressionStatement(piece) ? piece.expression : undefined;
  const isAssignment =
    value &&
    ts.isBinaryExpression(value) &&
    value.operatorToken.kind === SyntaxKind.EqualsToken &&
    isAccess(value.left);
  let node = isAssignment
    ? value.left
    : value && ts.isCallExpression(value) && /^Object\.\w+$/.test(textOf(value.expression))
      ? value.arguments[0]
      : undefined;
  while (node && isAccess(node)) node = node.expression;
  return node;
}
