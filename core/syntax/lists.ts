import { SyntaxKind, ts } from '../compiler/index.js';
import { isJsxChild, placeInList } from './tree.js';

/** What stands between the items of a list. Statements and members stand on lines of their own. */
export type Separator = ',' | '|' | '&' | 'line' | 'space' | 'none';

export function separatorAround(item: ts.Node): Separator | undefined {
  if (!placeInList(item)) return undefined;
  const { parent } = item;
  if (isJsxChild(item)) return 'none';
  if (ts.isUnionTypeNode(parent)) return '|';
  if (ts.isIntersectionTypeNode(parent)) return '&';
  if (ts.isModifierLike(item) || ts.isJsxAttributes(parent) || ts.isHeritageClause(item)) return 'space';
  if (ts.isTemplateSpan(item) || ts.isTemplateLiteralTypeSpan(item)) return undefined;
  return standsOnLines(item) ? 'line' : ',';
}

function standsOnLines(item: ts.Node): boolean {
  if (ts.isObjectLiteralExpression(item.parent)) return false;
  return ts.isStatement(item) || ts.isClassElement(item) || ts.isTypeElement(item) || ts.isCaseOrDefaultClause(item);
}

/** Whether the node is the one statement that an `if`, a loop or a label governs. */
export const isSoleStatement = (node: ts.Node): boolean => ts.isStatement(node) && !placeInList(node);

const TERMINATED_KINDS = new Set([
  SyntaxKind.ExpressionStatement,
  SyntaxKind.VariableStatement,
  SyntaxKind.ReturnStatement,
  SyntaxKind.ThrowStatement,
  SyntaxKind.BreakStatement,
  SyntaxKind.ContinueStatement,
  SyntaxKind.DebuggerStatement,
  SyntaxKind.ImportDeclaration,
  SyntaxKind.ImportEqualsDeclaration,
  SyntaxKind.ExportDeclaration,
  SyntaxKind.ExportAssignment,
  SyntaxKind.TypeAliasDeclaration,
  SyntaxKind.PropertyDeclaration,
]);

/** Whether the node ends with a semicolon in code that writes them. */
export const takesSemicolon = (node: ts.Node): boolean => TERMINATED_KINDS.has(node.kind);

/** A hole with the `;` or `,` that ends it counts as the whole statement or member. */
export function withTerminator(node: ts.Node): ts.Node {
  const { parent } = node;
  const rest = parent.getSourceFile().text.slice(node.end, parent.end).trim();
  return parent.pos === node.pos && (rest === ';' || rest === ',') ? parent : node;
}
