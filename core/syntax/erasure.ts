// What is gone once the types are.
import { SyntaxKind, ts } from '../compiler/index.js';
import { meaningOf } from './scope.js';
import { hasModifier } from './tree.js';

/** Whether a declaration gives its name no value. */
export function isOnlyType(node: ts.Node): boolean {
  if (ts.isImportEqualsDeclaration(node) && ts.isModuleBlock(node.parent))
    return !hasModifier(node, SyntaxKind.ExportKeyword);
  if (!ts.isModuleDeclaration(node))
    return ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isTypeOnlyImportDeclaration(node);
  return !node.body || (ts.isModuleBlock(node.body) ? node.body.statements.every(isOnlyType) : isOnlyType(node.body));
}

const leavesNoCode = (node: ts.Node): boolean =>
  (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) ||
  ts.isInterfaceDeclaration(node) ||
  ts.isTypeOnlyExportDeclaration(node) ||
  hasModifier(node, SyntaxKind.DeclareKeyword) ||
  (ts.isClassElement(node) && hasModifier(node, SyntaxKind.AbstractKeyword));

/** Whether a use of a name stands in a type or in what is only declared. */
export function isErased(use: ts.Identifier): boolean {
  if (use.flags & ts.NodeFlags.JSDoc || !/^(?:value|any)$/.test(meaningOf(use))) return true;
  // The decorator of a field that is only declared still runs.
  const holder = ts.findAncestor(use, (outer) => ts.isDecorator(outer) || leavesNoCode(outer));
  return !!holder && !ts.isDecorator(holder);
}
