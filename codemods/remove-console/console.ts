import { ast, definitionsOf, names, Node, SyntaxKind, type Type } from '../../core/index.js';

/** The methods that only write. Others, such as `createTask`, return something that the program needs. */
// prettier-ignore
export const METHODS = [
  'assert', 'clear', 'count', 'countReset', 'debug', 'dir', 'dirxml', 'error', 'group', 'groupCollapsed', 'groupEnd',
  'info', 'log', 'profile', 'profileEnd', 'table', 'time', 'timeEnd', 'timeLog', 'timeStamp', 'trace', 'warn',
];

const MAX_ALIASES = 20;
const globalConsole = ast.global('console');
const consoleModule = ast.union(ast.importedFrom('console', 'default'), ast.importedFrom('console', '*'));
const importedMethod = ast.importedFrom('console');
const ownObject = ast.unwrap(ast.union(ast.kind(SyntaxKind.NewExpression), ast.object({}, true)));
const anyWrapped = ast.unwrap(ast.ref('inner'));

export const bare = (node: Node): Node => anyWrapped.match(node)!.captures.inner;

const isAmbient = (node: Node): boolean => Node.isAmbientable(node) && node.isAmbient();
const statementOf = (declaration: Node): Node =>
  Node.isVariableDeclaration(declaration) ? (declaration.getVariableStatement() ?? declaration) : declaration;

/** The global interface, and not a namesake from a module. */
function isConsoleType(given: Type): boolean {
  const symbol = given.getNonNullableType().getSymbol();
  const isGlobal = (declaration: Node): boolean =>
    Node.isInterfaceDeclaration(declaration) && declaration.getSourceFile().isDeclarationFile();
  return (
    /^(?:global\.)?Console$|^"(?:node:)?console"\.(?:\w+\.)?Console$/.test(symbol?.getFullyQualifiedName() ?? '') &&
    symbol!.getDeclarations().some(isGlobal)
  );
}

/** The values that a variable is given, by its declaration and by `=`. */
function valuesOf(declaration: Node): Node[] {
  const name = Node.hasName(declaration) ? declaration.getNameNode() : undefined;
  const writes = Node.isIdentifier(name) ? names.referencesTo(name).filter(names.isAssigned) : [];
  const initializer = Node.isInitializerExpressionGetable(declaration) ? declaration.getInitializer() : undefined;
  const assigned = writes.map(
    (write) => write.getParentIfKind(SyntaxKind.BinaryExpression)?.getRight() ?? write.getParent(),
  );
  return [...(initializer ? [initializer] : []), ...assigned];
}

export function isConsole(given: Node, depth = 0): boolean {
  if (depth > MAX_ALIASES) return false;
  const node = bare(given);
  const declarations = definitionsOf(node);
  const isDeclaredOnly = declarations.every(
    (each) => isAmbient(statementOf(each)) || !Node.isVariableDeclaration(each),
  );
  if ((globalConsole.match(node) && isDeclaredOnly) || consoleModule.match(node)) return true;

  const [declaration] = declarations;
  const values = declaration ? valuesOf(declaration) : [];
  if (Node.isVariableDeclaration(declaration)) {
    if (declaration.getName() === 'console' && isDeclaredOnly && Node.isIdentifier(node)) return true;
    if (values.length > 0 && values.every((value) => isConsole(value, depth + 1))) return true;
    // Whatever its type says, such a variable is the user's own.
    if (values.length > 0) return false;
  }
  // Node's `Console` class is imported to write somewhere else.
  const annotation = Node.isTyped(declaration) ? declaration.getTypeNode() : undefined;
  const isImported = annotation
    ?.getDescendantsOfKind(SyntaxKind.Identifier)
    .some((name) => name.getText() === 'Console' && names.declarationsOf(name).length > 0);
  return !isImported && isConsoleType(node.getType()) && ![node, ...values].some((value) => ownObject.match(value));
}

/** The names that a key may have. There are none if its type does not say. */
function keysOf(access: Node): string[] {
  if (Node.isPropertyAccessExpression(access)) return [access.getName()];
  const type = access.asKindOrThrow(SyntaxKind.ElementAccessExpression).getArgumentExpressionOrThrow().getType();
  const members = type.isUnion() ? type.getUnionTypes() : [type];
  return members.every((member) => member.isStringLiteral())
    ? members.map((member) => member.getLiteralValue() as string)
    : [];
}

/** Which of the console's methods an expression may be. The list is empty where any is possible. */
export function methodsOf(given: Node, depth = 0): string[] | undefined {
  if (depth > MAX_ALIASES) return undefined;
  const node = bare(given);
  const bound = Node.isCallExpression(node)
    ? node.getExpression().asKind(SyntaxKind.PropertyAccessExpression)
    : undefined;
  if (bound) return bound.getName() === 'bind' ? methodsOf(bound.getExpression(), depth + 1) : undefined;
  if (Node.isPropertyAccessExpression(node) || Node.isElementAccessExpression(node)) {
    const keys = keysOf(node);
    if (keys.every((key) => METHODS.includes(key)) && isConsole(node.getExpression())) return keys;
  }
  if (!Node.isIdentifier(node)) return undefined;
  const imported = importedMethod.match(node) && METHODS.find((name) => ast.importedFrom('console', name).match(node));
  if (imported) return [imported];

  const [declaration] = definitionsOf(node);
  const values = declaration ? valuesOf(declaration) : [];
  if (Node.isVariableDeclaration(declaration))
    return values.length === 1 ? methodsOf(values[0]!, depth + 1) : undefined;
  if (!Node.isBindingElement(declaration) || declaration.getDotDotDotToken() || values.length > 0) return undefined;
  const key = (declaration.getPropertyNameNode() ?? declaration.getNameNode()).getText().replace(/['"]/g, '');
  const owner = declaration.getParent().getParent();
  const source = Node.isVariableDeclaration(owner) ? owner.getInitializer() : undefined;
  const isFromConsole = source ? isConsole(source) : isConsoleType(declaration.getParent().getType());
  return METHODS.includes(key) && isFromConsole ? [key] : undefined;
}

/** The same for what a call runs, through `call` and `apply` too. */
export function calledMethodsOf(callee: Node): string[] | undefined {
  const isIndirect = Node.isPropertyAccessExpression(callee) && /^(?:call|apply)$/.test(callee.getName());
  return methodsOf(isIndirect ? callee.getExpression() : callee);
}

/** Whether a call stands in what replaces one of the console's methods, and so passes on what others log. */
export const isInPatch = (call: Node): boolean =>
  call
    .getAncestors()
    .some(
      (outer) =>
        Node.isBinaryExpression(outer) &&
        names.isAssigned(outer.getLeft()) &&
        !Node.isIdentifier(outer.getLeft()) &&
        methodsOf(outer.getLeft()),
    );
