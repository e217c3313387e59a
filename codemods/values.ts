// Where a value is written, as far as names lead there. It takes the type checker.
import { definitionsOf, Node, SyntaxKind } from '../core/index.js';

const MAX_STEPS = 30;

const assignedIn = (node: Node | undefined): Node | undefined =>
  Node.isBinaryExpression(node) && node.getOperatorToken().isKind(SyntaxKind.EqualsToken) ? node.getRight() : undefined;

/** What `require('./a')` gives. */
function requiredBy(call: Node): Node | undefined {
  const isRequire = Node.isCallExpression(call) && call.getExpression().getText() === 'require';
  const module = isRequire ? call.getArguments()[0]?.getSymbol() : undefined;
  return (module?.getExport('export=') ?? module)?.getDeclarations()[0];
}

/** The property that `const { a } = b` reads. */
export function propertyTakenBy(element: Node): Node | undefined {
  if (!Node.isBindingElement(element)) return undefined;
  const name = (element.getPropertyNameNode() ?? element.getNameNode()).getText();
  return element.getParent().getType().getProperty(name)?.getDeclarations()[0];
}

function stepFrom(node: Node): Node | undefined {
  if (
    Node.isParenthesizedExpression(node) ||
    Node.isAsExpression(node) ||
    Node.isSatisfiesExpression(node) ||
    Node.isNonNullExpression(node) ||
    Node.isAwaitExpression(node) ||
    Node.isExportAssignment(node)
  )
    return node.getExpression();
  if (Node.isVariableDeclaration(node) || Node.isPropertyAssignment(node) || Node.isPropertyDeclaration(node))
    return node.getInitializer();
  // `exports.a = b` declares by its left side.
  const parent = node.getParent();
  const isTarget = Node.isBinaryExpression(parent) && parent.getLeft() === node;
  const assigned = assignedIn(isTarget ? parent : node);
  if (assigned) return assigned;
  const isName =
    Node.isIdentifier(node) || Node.isPropertyAccessExpression(node) || Node.isShorthandPropertyAssignment(node);
  const definitions = isName ? definitionsOf(node).filter((each) => !Node.isTypeAliasDeclaration(each)) : [];
  return definitions.at(-1) ?? propertyTakenBy(node) ?? requiredBy(node);
}

/** The expression or declaration behind variables, properties, imports and `require`. It may be the node itself. */
export function valueOf(node: Node): Node {
  let value = node;
  for (let [next, steps] = [stepFrom(value), 0]; next && steps < MAX_STEPS; next = stepFrom(value), steps++)
    value = next;
  return value;
}

/** What a call of one of the project's functions returns. */
export function resultsOf(call: Node): Node[] {
  const callee = Node.isCallExpression(call) ? valueOf(call.getExpression()) : undefined;
  const body = Node.isBodied(callee) || Node.isBodyable(callee) ? callee.getBody() : undefined;
  if (!Node.isBlock(body)) return body ? [body] : [];
  return body
    .getDescendantsOfKind(SyntaxKind.ReturnStatement)
    .filter((statement) => statement.getFirstAncestor((each) => Node.isReturnTyped(each)) === callee)
    .flatMap((statement) => statement.getExpression() ?? []);
}
