// Where a type promises more than the program keeps.
import { definitionsOf, names, Node, SyntaxKind, type Type } from '../../core/index.js';

const MAX_ALIASES = 10;
const MAKES_VALUE =
  /^(?:String|Number|BigInt|trim\w*|to[A-Z]\w*|join|slice|substring|replace(?:All)?|charAt|indexOf|localeCompare)$/;
const ALWAYS_VALUES = new Set([
  SyntaxKind.StringLiteral,
  SyntaxKind.NumericLiteral,
  SyntaxKind.BigIntLiteral,
  SyntaxKind.NoSubstitutionTemplateLiteral,
  SyntaxKind.TemplateExpression,
  SyntaxKind.TypeOfExpression,
  SyntaxKind.PrefixUnaryExpression,
  SyntaxKind.PostfixUnaryExpression,
]);

export const isAccess = (node: Node | undefined): node is Node & { getExpression(): Node } =>
  Node.isPropertyAccessExpression(node) || Node.isElementAccessExpression(node);

const functionOf = (node: Node): Node | undefined =>
  node.getFirstAncestor((each) => Node.isSignaturedDeclaration(each));
const writesTo = (node: Node): Node[] =>
  Node.isIdentifier(node) ? names.referencesTo(node).filter(names.isAssigned) : [];

const isStandard = (node: Node): boolean => {
  const declarations = definitionsOf(node);
  return (
    declarations.length > 0 && declarations.every((each) => /^lib\..*\.d\.ts$/.test(each.getSourceFile().getBaseName()))
  );
};

const isGuarded = (node: Node): boolean =>
  (isAccess(node) || Node.isCallExpression(node)) &&
  (!!node.getFirstChildByKind(SyntaxKind.QuestionDotToken) || isGuarded(node.getExpression()));

/**
 * Whether a value is there for certain. A type alone does not say so: `list[0]`, parsed JSON and whatever is derived
 * from them are often missing, and that is just what a condition tests. Only a parameter is taken at its word.
 */
export function isPresent(node: Node, depth = 0): boolean {
  const follow = (next: Node | undefined): boolean => !!next && isPresent(next, depth + 1);
  if (depth > MAX_ALIASES || node.getType().isAny() || isGuarded(node)) return false;
  if (
    Node.isParenthesizedExpression(node) ||
    Node.isSatisfiesExpression(node) ||
    Node.isAsExpression(node) ||
    Node.isTypeAssertion(node) ||
    Node.isNonNullExpression(node)
  )
    return follow(node.getExpression());
  if (Node.isConditionalExpression(node)) return follow(node.getWhenTrue()) && follow(node.getWhenFalse());
  if (Node.isBinaryExpression(node)) {
    const operator = node.getOperatorToken().getText();
    if (/^&&=?$/.test(operator)) return isStrict(node) && follow(node.getLeft()) && follow(node.getRight());
    return !/^(?:=|,|\|\|=?|\?\?=?)$/.test(operator) || follow(node.getRight());
  }
  if (Node.isCallExpression(node))
    return isStandard(node.getExpression()) && MAKES_VALUE.test(node.getExpression().getSymbol()!.getName());
  if (!Node.isIdentifier(node)) return ALWAYS_VALUES.has(node.getKind()) || isInteger(node);

  const [declaration] = definitionsOf(node);
  const isAssignedWell = writesTo(node).every((write) => follow(write.getParent()));
  if (Node.isVariableDeclaration(declaration)) return isAssignedWell && follow(declaration.getInitializer());
  if (!Node.isParameterDeclaration(declaration) || !isStrict(node)) return false;
  // A callback gets its arguments from code that the compiler may not have checked.
  const isCallback = Node.isCallExpression(declaration.getParent().getParent());
  return isAssignedWell && !isCallback && !!(declaration.getTypeNode() ?? declaration.getInitializer());
}

export function isStrict(node: Node): boolean {
  const { strict, strictNullChecks = strict } = node.getProject().getCompilerOptions();
  return strictNullChecks !== false;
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
  return isStandard(member);
}
