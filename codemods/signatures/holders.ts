// A holder is what gives a function its name: its own declaration, a variable, a property or an export.
import { checker, SyntaxKind, ts, type File } from '../../core/index.js';

const HOLDERS = [
  SyntaxKind.FunctionDeclaration,
  SyntaxKind.MethodDeclaration,
  SyntaxKind.MethodSignature,
  SyntaxKind.ExportAssignment,
  SyntaxKind.BinaryExpression,
  SyntaxKind.PropertyAssignment,
  SyntaxKind.VariableDeclaration,
  SyntaxKind.PropertyDeclaration,
  SyntaxKind.PropertySignature,
];

function isFunctionValue(node: ts.Node | undefined): boolean {
  if (!node || ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return !!node;
  const wrappers = [ts.isParenthesizedExpression, ts.isAssertionExpression, ts.isSatisfiesExpression];
  return wrappers.some((isWrapper) => isWrapper(node)) && isFunctionValue((node as ts.AsExpression).expression);
}

const hasFlag = (node: ts.Node, flags: ts.ModifierFlags): boolean =>
  (ts.getCombinedModifierFlags(node as ts.Declaration) & flags) !== 0;

const isInFunction = (node: ts.Node): boolean => !!ts.findAncestor(node.parent, (outer) => ts.isFunctionLike(outer));

/** The implementation of overloads cannot be called. */
export function isImplementation(node: ts.Node): boolean {
  const hasBody = (each: ts.Node): boolean => !!(each as ts.FunctionDeclaration).body;
  const { statements, members } = node.parent as Partial<ts.Block & ts.ClassDeclaration>;
  const siblings: readonly ts.Node[] = (hasBody(node) && (statements ?? members)) || [];
  const previous = siblings[siblings.indexOf(node) - 1];
  if (previous?.kind !== node.kind || hasBody(previous) || nameOf(previous) !== nameOf(node)) return false;
  return hasFlag(previous, ts.ModifierFlags.Static) === hasFlag(node, ts.ModifierFlags.Static);
}

/** That is an import, and is found where it is declared. */
const isRequire = (value: ts.Expression): boolean =>
  ts.isPropertyAccessExpression(value)
    ? isRequire(value.expression)
    : ts.isCallExpression(value) && ts.isIdentifier(value.expression) && value.expression.text === 'require';

/** By its syntax alone. Of what a function declares, only other functions count. */
function mayHoldFunction(node: ts.Node): boolean {
  if (ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node)) return true;
  if (ts.isExportAssignment(node)) return isFunctionValue(node.expression);
  if (ts.isBinaryExpression(node))
    return (
      node.operatorToken.kind === SyntaxKind.EqualsToken &&
      isFunctionValue(node.right) &&
      ts.isPropertyAccessExpression(node.left) &&
      !isInFunction(node)
    );
  const { name, initializer } = node as ts.VariableDeclaration;
  if (!isFunctionValue(initializer) && (ts.isPropertyAssignment(node) || isInFunction(node))) return false;
  return (
    !(initializer && isRequire(initializer)) && !ts.isObjectBindingPattern(name) && !ts.isArrayBindingPattern(name)
  );
}

export interface Holder {
  file: File;
  holder: ts.Node;
}

export const holdersIn = (file: File): Holder[] =>
  file
    .nodesOfKind(...HOLDERS)
    .filter(mayHoldFunction)
    .map((holder) => ({ file, holder }));

/** The node whose type has a holder's signatures. */
export function valueOf(holder: ts.Node): ts.Node {
  if (ts.isBinaryExpression(holder)) return holder.right;
  if (ts.isExportAssignment(holder)) return holder.expression;
  return ts.isPropertyAssignment(holder) ? holder.initializer : holder;
}

export function nameOf(node: ts.Node): string | undefined {
  const name = ts.isBinaryExpression(node)
    ? (node.left as ts.PropertyAccessExpression).name
    : (node as ts.NamedDeclaration).name;
  if (name && (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name))) return undefined;
  return name && (ts.isStringLiteral(name) ? name.text : name.getText());
}

/** The class, interface, alias or variable that a member belongs to. */
export function ownerOf({ parent }: ts.Node): ts.Node | undefined {
  if (ts.isClassLike(parent) || ts.isInterfaceDeclaration(parent)) return parent;
  if (!ts.isObjectLiteralExpression(parent) && !ts.isTypeLiteralNode(parent)) return undefined;
  return ts.findAncestor(parent.parent, (outer) =>
    ts.isCallExpression(outer) ||
    (ts.isStatement(outer) && !ts.isTypeAliasDeclaration(outer) && !ts.isExportAssignment(outer))
      ? 'quit'
      : !!(outer as ts.NamedDeclaration).name || ts.isExportAssignment(outer),
  );
}

/** Whether another module can reach it. */
export function isExported(node: ts.Node): boolean {
  const { name } = node as ts.NamedDeclaration;
  const isHidden = hasFlag(node, ts.ModifierFlags.NonPublicAccessibilityModifier);
  if (isHidden || (name && ts.isPrivateIdentifier(name)) || isInFunction(node)) return false;
  if (ts.isBinaryExpression(node)) return /^(?:module\.)?exports\b/.test(node.left.getText());
  const owner = ownerOf(node);
  if (owner) return isExported(ts.isClassExpression(owner) ? owner.parent : owner);
  if (ts.isExportAssignment(node) || (ts.isModuleDeclaration(node) && ts.isStringLiteral(node.name))) return true;

  const scope = ts.findAncestor(node.parent, (outer) => ts.isSourceFile(outer) || ts.isModuleDeclaration(outer))!;
  if (ts.isModuleDeclaration(scope) && !(scope.flags & ts.NodeFlags.GlobalAugmentation) && !isExported(scope))
    return false;
  const exported = checker.exportsOf(scope);
  // What a declaration file declares outside a module is global.
  if (!exported) return node.getSourceFile().isDeclarationFile;
  const { fileName } = node.getSourceFile();
  return (
    hasFlag(node, ts.ModifierFlags.Export) ||
    exported.some((each) => each.absolutePath === fileName && each.kind === node.kind && each.compilerNode === node)
  );
}
