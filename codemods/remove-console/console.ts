import { ast, checker, names, Node, SyntaxKind, ts, type Definition, type TypeInfo } from '../../core/index.js';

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

/** The places where a file uses a name that another gives to the console or to one of its methods, or that hides it. */
export const importedAliases = new WeakSet<Node>();

export const isOnlyDeclared = ({ absolutePath }: Definition): boolean => /\.d\.[cm]?ts$/.test(absolutePath);
const isAmbient = (node: Node): boolean => Node.isAmbientable(node) && node.isAmbient();
const statementOf = (declaration: Node): Node =>
  Node.isVariableDeclaration(declaration) ? (declaration.getVariableStatement() ?? declaration) : declaration;

/** The global interface, and not a namesake from a module. */
function isConsoleType(given: TypeInfo): boolean {
  return given.nonNullable.definitions.some(
    (each) =>
      each.kind === SyntaxKind.InterfaceDeclaration &&
      isOnlyDeclared(each) &&
      /^(?:global\.)?Console$|^"(?:node:)?console"\.(?:\w+\.)?Console$/.test(each.name),
  );
}

/** What a name stands for, if that is in its own file or is known to be an alias. Most names need no checker. */
function declarationOf(node: Node): Node | undefined {
  if (importedAliases.has(node)) return checker.definitionsOf(node)[0]?.node;
  return Node.isIdentifier(node) ? names.declarationsOf(node)[0] : undefined;
}

/** The values that a variable is given, by its declaration and by `=`. */
function valuesOf(declaration: Node): Node[] {
  const name = Node.hasName(declaration) ? declaration.getNameNode() : undefined;
  const isConstant = ts.getCombinedNodeFlags(declaration.compilerNode) & ts.NodeFlags.Const;
  const writes = Node.isIdentifier(name) && !isConstant ? names.referencesTo(name).filter(names.isAssigned) : [];
  const initializer = Node.isInitializerExpressionGetable(declaration) ? declaration.getInitializer() : undefined;
  const assigned = writes.map(
    (write) => write.getParentIfKind(SyntaxKind.BinaryExpression)?.getRight() ?? write.getParent(),
  );
  return [...(initializer ? [initializer] : []), ...assigned];
}

export function isConsole(given: Node, depth = 0): boolean {
  if (depth > MAX_ALIASES) return false;
  const node = bare(given);
  if (consoleModule.match(node)) return true;
  if (ownObject.match(node) || Node.isLiteralExpression(node) || Node.isArrayLiteralExpression(node)) return false;
  const isOwnVariable = (each: Definition): boolean =>
    each.kind === SyntaxKind.VariableDeclaration && !isOnlyDeclared(each) && !isAmbient(statementOf(each.node));
  if (globalConsole.match(node) && !importedAliases.has(node)) return true;
  if (globalConsole.match(node) || (Node.isIdentifier(node) && node.getText() === 'console')) {
    const definitions = checker.definitionsOf(node);
    const isVariable = definitions[0]?.kind === SyntaxKind.VariableDeclaration;
    if (!definitions.some(isOwnVariable) && (isVariable || globalConsole.match(node))) return true;
  }

  const near = declarationOf(node);
  const hasType = (): boolean => isConsoleType(checker.typeOf(node));
  if (!Node.isVariableDeclaration(near) && !hasType()) return false;
  const declaration = Node.isVariableDeclaration(near) ? near : checker.definitionsOf(node)[0]?.node;
  const values = declaration ? valuesOf(declaration) : [];
  // Whatever its type says, a variable that is given anything else is the user's own.
  if (Node.isVariableDeclaration(declaration) && values.length > 0)
    return values.every((value) => isConsole(value, depth + 1));
  // Node's `Console` class is imported to write somewhere else.
  const annotation = Node.isTyped(declaration) ? declaration.getTypeNode() : undefined;
  const isImported = annotation
    ?.getDescendantsOfKind(SyntaxKind.Identifier)
    .some((name) => name.getText() === 'Console' && names.declarationsOf(name).length > 0);
  return !isImported && hasType() && !values.some((value) => ownObject.match(value));
}

/** The names that a key may have. There are none if its type does not say. */
function keysOf(access: Node): string[] {
  if (Node.isPropertyAccessExpression(access)) return [access.getName()];
  const key = access.asKindOrThrow(SyntaxKind.ElementAccessExpression).getArgumentExpressionOrThrow();
  const values = checker.typeOf(key).alternatives.map(({ value }) => value);
  return values.every((value) => typeof value === 'string') ? values : [];
}

const isIndex = (key: Node): boolean =>
  Node.isNumericLiteral(key) || (Node.isBinaryExpression(key) && /^[-*/%]$/.test(key.getOperatorToken().getText()));

/** Which of the console's methods an expression may be. The list is empty where any is possible. */
export function methodsOf(given: Node, depth = 0): string[] | undefined {
  if (depth > MAX_ALIASES) return undefined;
  const node = bare(given);
  const bound = Node.isCallExpression(node)
    ? node.getExpression().asKind(SyntaxKind.PropertyAccessExpression)
    : undefined;
  if (bound) return bound.getName() === 'bind' ? methodsOf(bound.getExpression(), depth + 1) : undefined;
  if (
    (Node.isElementAccessExpression(node) && !isIndex(node.getArgumentExpressionOrThrow())) ||
    (Node.isPropertyAccessExpression(node) && METHODS.includes(node.getName()))
  ) {
    const keys = isConsole(node.getExpression(), depth + 1) ? keysOf(node) : undefined;
    return keys?.every((key) => METHODS.includes(key)) ? keys : undefined;
  }
  if (!Node.isIdentifier(node)) return undefined;
  const imported = importedMethod.match(node) && METHODS.find((name) => ast.importedFrom('console', name).match(node));
  if (imported) return [imported];

  const declaration = declarationOf(node);
  if (!Node.isVariableDeclaration(declaration) && !Node.isBindingElement(declaration)) return undefined;
  const values = valuesOf(declaration);
  if (Node.isVariableDeclaration(declaration))
    return values.length === 1 ? methodsOf(values[0]!, depth + 1) : undefined;
  if (declaration.getDotDotDotToken() || values.length > 0) return undefined;
  const key = (declaration.getPropertyNameNode() ?? declaration.getNameNode()).getText().replace(/['"]/g, '');
  if (!METHODS.includes(key)) return undefined;
  const owner = declaration.getParent().getParent();
  const source = Node.isVariableDeclaration(owner) ? owner.getInitializer() : undefined;
  const isFromConsole = source ? isConsole(source) : isConsoleType(checker.typeOf(declaration.getParent()));
  return isFromConsole ? [key] : undefined;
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
