// Where a type promises more than the program keeps.
import { definitionsOf, names, Node, SyntaxKind, type Type } from '../../core/index.js';

const MAX_ALIASES = 10;

export const isAccess = (node: Node | undefined): node is Node & { getExpression(): Node } =>
  Node.isPropertyAccessExpression(node) || Node.isElementAccessExpression(node);

const functionOf = (node: Node): Node | undefined =>
  node.getFirstAncestor((each) => Node.isSignaturedDeclaration(each));
const writesTo = (node: Node): Node[] =>
  Node.isIdentifier(node) ? names.referencesTo(node).filter(names.isAssigned) : [];

/** Whether a value may be missing although its type says otherwise, as `list[0]` may. */
export function mayBeMissing(node: Node, depth = 0): boolean {
  const follow = (next: Node | undefined): boolean => !!next && mayBeMissing(next, depth + 1);
  if (depth > MAX_ALIASES || node.getType().isAny()) return true;
  if (Node.isNonNullExpression(node) || Node.isTypeAssertion(node)) return true;
  if (Node.isAsExpression(node)) return node.getTypeNode()?.getText() !== 'const';
  if (Node.isParenthesizedExpression(node) || Node.isSatisfiesExpression(node) || Node.isAwaitExpression(node))
    return follow(node.getExpression());
  if (Node.isConditionalExpression(node)) return follow(node.getWhenTrue()) || follow(node.getWhenFalse());
  if (Node.isBinaryExpression(node)) {
    const operator = node.getOperatorToken().getText();
    return (
      /^(?:=|,|&&=?|\|\|=?|\?\?=?)$/.test(operator) &&
      (follow(node.getRight()) || (operator === '&&' && follow(node.getLeft())))
    );
  }
  if (!isAccess(node) && !Node.isIdentifier(node)) return false;

  const [declaration] = definitionsOf(node);
  if (!declaration || Node.isIndexSignatureDeclaration(declaration)) return true;
  if (Node.isExclamationTokenable(declaration) && declaration.hasExclamationToken()) return true;
  const initializer = Node.isInitializerExpressionGetable(declaration) ? declaration.getInitializer() : undefined;
  if (Node.isBindingElement(declaration) && !initializer) {
    const key = (declaration.getPropertyNameNode() ?? declaration.getNameNode()).getText();
    if (!declaration.getParent().getType().getProperty(key) || Node.isArrayBindingPattern(declaration.getParent()))
      return true;
  }
  const { strict, strictPropertyInitialization = strict } = node.getProject().getCompilerOptions();
  if (
    Node.isPropertyDeclaration(declaration) &&
    !initializer &&
    (strictPropertyInitialization === false || declaration.isStatic())
  )
    return true;
  if (Node.isVariableDeclaration(declaration) && !initializer && declaration.getVariableStatement()) return true;
  const assigned = writesTo(node).map((write) => write.getParentIfKind(SyntaxKind.BinaryExpression));
  return follow(initializer) || assigned.some((each) => each && follow(each));
}

/** The declared type of a name that a call may have changed since it was narrowed. */
export function unnarrowedType(node: Node): Type | undefined {
  const isVolatile = isAccess(node) || writesTo(node).some((write) => functionOf(write) !== functionOf(node));
  const symbol =
    isVolatile && definitionsOf(node).length > 0
      ? (Node.isElementAccessExpression(node) ? node.getArgumentExpressionOrThrow() : node).getSymbol()
      : undefined;
  const type = symbol?.getTypeAtLocation(node.getSourceFile());
  return type?.isUnion() ? type : undefined;
}

/** Whether a number is a count or a set of bits, and so is never `NaN`. */
export function isInteger(node: Node): boolean {
  if (Node.isParenthesizedExpression(node)) return isInteger(node.getExpression());
  if (Node.isBinaryExpression(node)) return /^(?:[&|^]|<<|>>>?)=?$/.test(node.getOperatorToken().getText());
  if (Node.isPrefixUnaryExpression(node)) return node.getOperatorToken() === SyntaxKind.TildeToken;
  const member = Node.isCallExpression(node) ? node.getExpression() : node;
  if (
    !Node.isPropertyAccessExpression(member) ||
    !/^(?:length|size|byteLength|indexOf|localeCompare)$/.test(member.getName())
  )
    return false;
  const declarations = definitionsOf(member);
  return (
    declarations.length > 0 &&
    declarations.every(
      (each) => each.getSourceFile().getBaseName().startsWith('lib.') && each.getSourceFile().isDeclarationFile(),
    )
  );
}
