import { SyntaxKind, ts, walk, type SourceFile } from '../../core/index.js';
import { mayBeCallable, mayGiveFunction } from './callable.js';
import { sketchesOf } from './sketch.js';

/** One way to call something that a file declares. Each overload is one. */
export interface Declared {
  /** What gives it its name. */
  holder: ts.Node;
  /** Where it is shown. */
  place: ts.Node;
  name: string;
  /** With its class, interface or object, as in `Cart.add`. */
  qualifiedName: string;
  signature: ts.Signature;
  /** Its declaration, where the types written there are its own, and not those of a generic that it instantiates. */
  written: ts.SignatureDeclaration | undefined;
}

const HOLDERS = new Set([
  SyntaxKind.FunctionDeclaration,
  SyntaxKind.MethodDeclaration,
  SyntaxKind.MethodSignature,
  SyntaxKind.ExportAssignment,
  SyntaxKind.BinaryExpression,
  SyntaxKind.PropertyAssignment,
  SyntaxKind.VariableDeclaration,
  SyntaxKind.PropertyDeclaration,
  SyntaxKind.PropertySignature,
]);

function isFunctionValue(node: ts.Node | undefined): boolean {
  if (!node || ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return !!node;
  const wrappers = [ts.isParenthesizedExpression, ts.isAssertionExpression, ts.isSatisfiesExpression];
  return wrappers.some((isWrapper) => isWrapper(node)) && isFunctionValue((node as ts.AsExpression).expression);
}

const hasFlag = (node: ts.Node, flags: ts.ModifierFlags): boolean =>
  (ts.getCombinedModifierFlags(node as ts.Declaration) & flags) !== 0;

const isInFunction = (node: ts.Node): boolean => !!ts.findAncestor(node.parent, (outer) => ts.isFunctionLike(outer));

function signaturesOf(node: ts.Node, checker: ts.TypeChecker): readonly ts.Signature[] {
  const ofValue = (at: ts.Node): readonly ts.Signature[] => {
    const type = checker.getTypeAtLocation(at);
    return mayBeCallable(type) ? type.getNonNullableType().getCallSignatures() : [];
  };
  if (ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node) || ts.isMethodSignature(node)) {
    // The implementation of overloads cannot be called.
    const isHidden = !ts.isMethodSignature(node) && checker.isImplementationOfOverload(node);
    return isHidden || (ts.isMethodSignature(node) && isInFunction(node))
      ? []
      : [checker.getSignatureFromDeclaration(node) ?? []].flat();
  }
  if (ts.isExportAssignment(node)) return isFunctionValue(node.expression) ? ofValue(node.expression) : [];
  if (ts.isBinaryExpression(node)) {
    const isExport =
      node.operatorToken.kind === SyntaxKind.EqualsToken &&
      ts.isPropertyAccessExpression(node.left) &&
      !isInFunction(node);
    return isExport && isFunctionValue(node.right) ? ofValue(node.right) : [];
  }
  if (ts.isPropertyAssignment(node)) return isFunctionValue(node.initializer) ? ofValue(node.initializer) : [];
  if (!ts.isVariableDeclaration(node) && !ts.isPropertyDeclaration(node) && !ts.isPropertySignature(node)) return [];
  // That is an import, and is found where it is declared.
  if (ts.isVariableDeclaration(node) && /^require\([^()]*\)[.\w$]*$/.test(node.initializer?.getText() ?? '')) return [];
  const isFunction = !ts.isPropertySignature(node) && isFunctionValue(node.initializer);
  if (ts.isObjectBindingPattern(node.name) || ts.isArrayBindingPattern(node.name)) return [];
  if (!isFunction && isInFunction(node)) return [];
  const isInferred = !node.type && !(node.flags & ts.NodeFlags.JavaScriptFile);
  const value = isInferred && !ts.isPropertySignature(node) ? node.initializer : undefined;
  return !value || mayGiveFunction(value, checker) ? ofValue(node) : [];
}

function nameOf(node: ts.Node): string | undefined {
  const name = ts.isBinaryExpression(node)
    ? (node.left as ts.PropertyAccessExpression).name
    : (node as ts.NamedDeclaration).name;
  return name && (ts.isStringLiteral(name) ? name.text : name.getText());
}

/** The class, interface, alias or variable that a member belongs to. */
function ownerOf({ parent }: ts.Node): ts.Node | undefined {
  if (ts.isClassLike(parent) || ts.isInterfaceDeclaration(parent)) return parent;
  if (!ts.isObjectLiteralExpression(parent) && !ts.isTypeLiteralNode(parent)) return undefined;
  return ts.findAncestor(parent.parent, (outer) =>
    ts.isCallExpression(outer) ||
    (ts.isStatement(outer) && !ts.isTypeAliasDeclaration(outer) && !ts.isExportAssignment(outer))
      ? 'quit'
      : !!(outer as ts.NamedDeclaration).name || ts.isExportAssignment(outer),
  );
}

/** Without those whose written signature `mayFit` rules out. */
export function declaredIn(
  tree: SourceFile,
  checker: ts.TypeChecker,
  mayFit: (written: ts.SignatureDeclaration) => boolean,
  onlyExported = false,
): Declared[] {
  const found: Declared[] = [];
  walk(tree.compilerNode, (holder) => {
    if (!HOLDERS.has(holder.kind)) return;
    if (onlyExported && ts.isVariableDeclaration(holder) && !isExported(holder, tree, checker)) return;
    if (sketchesOf(holder, checker)?.some(mayFit) === false) return;
    for (const signature of signaturesOf(holder, checker)) {
      if (onlyExported && !isExported(holder, tree, checker)) return;
      const { declaration } = signature;
      const own =
        declaration &&
        !ts.isJSDocSignature(declaration) &&
        !(declaration.flags & ts.NodeFlags.JavaScriptFile) &&
        checker.getSignatureFromDeclaration(declaration) === signature;
      const isOverload =
        declaration &&
        ts.isCallSignatureDeclaration(declaration) &&
        ts.findAncestor(declaration, (outer) => outer === holder);
      const [name, owner] = [nameOf(holder) ?? 'default', ownerOf(holder)];
      const qualifiedName = owner && nameOf(owner) ? `${nameOf(owner)}.${name}` : name;
      const place = isOverload ? declaration : ((holder as ts.NamedDeclaration).name ?? holder);
      found.push({ holder, place, name, qualifiedName, signature, written: own ? declaration : undefined });
    }
  });
  return found;
}

/** Whether another module can reach it. */
export function isExported(node: ts.Node, tree: SourceFile, checker: ts.TypeChecker): boolean {
  const { name } = node as ts.NamedDeclaration;
  const isHidden = hasFlag(node, ts.ModifierFlags.NonPublicAccessibilityModifier);
  if (isHidden || (name && ts.isPrivateIdentifier(name)) || isInFunction(node)) return false;
  if (ts.isBinaryExpression(node)) return /^(?:module\.)?exports\b/.test(node.left.getText());
  const owner = ownerOf(node);
  if (owner) return isExported(ts.isClassExpression(owner) ? owner.parent : owner, tree, checker);
  if (ts.isExportAssignment(node) || (ts.isModuleDeclaration(node) && ts.isStringLiteral(node.name))) return true;

  const scope = ts.findAncestor(node.parent, (outer) => ts.isSourceFile(outer) || ts.isModuleDeclaration(outer))!;
  if (
    ts.isModuleDeclaration(scope) &&
    !(scope.flags & ts.NodeFlags.GlobalAugmentation) &&
    !isExported(scope, tree, checker)
  )
    return false;
  const module = ts.isModuleDeclaration(scope)
    ? checker.getSymbolAtLocation(scope.name)
    : tree.getSymbol()?.compilerSymbol;
  // What a declaration file declares outside a module is global.
  if (!module) return node.getSourceFile().isDeclarationFile;
  if (hasFlag(node, ts.ModifierFlags.Export)) return true;
  const exported = [...(module.exports?.values() ?? []), ...checker.getExportsOfModule(module)];
  return exported.some((symbol) =>
    (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol).declarations?.includes(
      node as ts.Declaration,
    ),
  );
}
