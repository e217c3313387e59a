import { SyntaxKind, ts } from '../../core/compiler.js';
import { parseText } from '../../core/syntax/parse.js';
import { declarationOf, isReference } from '../../core/syntax/scope.js';
import { isAccess, unwrapped, walk } from '../../core/syntax/tree.js';

const PURE_MODULES = /^(?:morphkit(?:\/\w+)?|ts-morph|(?:node:)?(?:path|util|url))$/;
const SHARED_GLOBALS = /^(?:globalThis|global|process|require|console)$/;
const READS = /^(?:has|get|includes|indexOf|some|every|find|map|filter|flatMap|join|keys|values|entries|length|size)$/;

/**
 * Whether a codemod's module plainly carries nothing from one file to the next. Each thread has its own copy of the
 * module, so a counter or a set of seen names would make the result depend on the number of threads.
 */
export function looksStateless(fileName: string, text: string): boolean {
  const tree = parseText(fileName, text);
  let isStateless = true;
  walk(tree, (node) => {
    const imports =
      ts.isImportDeclaration(node) || ts.isExportDeclaration(node)
        ? (node.moduleSpecifier as ts.StringLiteral | undefined)
        : undefined;
    const isShared = ts.isIdentifier(node) && isReference(node) && mayHoldState(node, tree);
    const isForeign = (imports && !PURE_MODULES.test(imports.text)) || node.kind === SyntaxKind.ImportKeyword;
    if (isShared || isForeign || node.kind === SyntaxKind.ThisKeyword || ts.isClassLike(node)) isStateless = false;
    return isStateless;
  });
  // `export default makeCodemod()` may close over anything.
  const exported = tree.statements.find(ts.isExportAssignment)?.expression;
  return isStateless && !!exported && /^defineCodemod\(\s*\{|^\{/.test(exported.getText());
}

function mayHoldState(reference: ts.Identifier, tree: ts.SourceFile): boolean {
  const declaration = declarationOf(reference);
  if (!declaration) return SHARED_GLOBALS.test(reference.text);
  if (ts.findAncestor(declaration.parent, (outer) => ts.isFunctionLike(outer) || outer === tree) !== tree) return false;
  if (ts.isFunctionDeclaration(declaration))
    return isAccess(reference.parent) && reference.parent.expression === reference;
  if (!ts.isVariableDeclaration(declaration)) return ts.isBindingElement(declaration);
  if (!(declaration.parent.flags & ts.NodeFlags.Const) || !declaration.initializer) return true;

  const value = unwrapped(declaration.initializer);
  if (ts.isRegularExpressionLiteral(value)) return /[gy]\w*$/.test(value.text.slice(value.text.lastIndexOf('/')));
  if (ts.isLiteralExpression(value) || ts.isArrowFunction(value) || /^(?:pattern\(|ast\.|code\b)/.test(value.getText()))
    return false;
  // A table of literals that is only looked into.
  const isTable =
    /^(?:new (?:Set|Map)(?:<[^(]*>)?\()?[[{](?:\s|[,:[\]]|'[^'\\]*'|"[^"\\]*"|[\w$]+(?=\s*:)|\d)+[\]}]\)?$/.test(
      value.getText(),
    );
  const { parent } = reference;
  const isRead =
    ts.isPropertyAccessExpression(parent) && READS.test(parent.name.text) && !/\[\s*\]/.test(value.getText());
  return !isTable || !isRead;
}
