import { SyntaxKind, ts } from '../compiler/index.js';
import { isAssignmentTarget } from '../compiler/internals.js';
import { declarationOf, isReference, referencesTo, type ImportBinding } from './scope.js';
import { unwrapped } from './tree.js';

/** Where a value comes from: an export of a module, `*` for the module itself, or a global when there is no module. */
export interface Origin {
  module: string | undefined;
  name: string;
  /** Whether it is a member of the default export, which for many packages holds all the others. */
  isOfDefault?: boolean;
}

const GLOBAL_OBJECTS = new Set(['globalThis', 'window', 'self', 'global']);
const MAX_ALIASES = 20;

export const isSameModule = (a: string, b: string): boolean => a.replace(/^node:/, '') === b.replace(/^node:/, '');

export function importedName(binding: ImportBinding): string {
  if (ts.isImportSpecifier(binding)) return (binding.propertyName ?? binding.name).text;
  return ts.isNamespaceImport(binding) ? '*' : 'default';
}

/** Splits `a.b`, `a['b']` and the type name `a.b` into the object and the member's name. */
export function memberAccess(
  node: ts.Node,
): { object: ts.Node; key: ts.MemberName | ts.StringLiteralLike } | undefined {
  if (ts.isPropertyAccessExpression(node)) return { object: node.expression, key: node.name };
  if (ts.isQualifiedName(node)) return { object: node.left, key: node.right };
  if (!ts.isElementAccessExpression(node) || !ts.isStringLiteralLike(node.argumentExpression)) return undefined;
  return { object: node.expression, key: node.argumentExpression };
}

/** The module named in `require('…')`, or in an `import('…')` that is awaited. */
export function loadedModule(node: ts.Node): string | undefined {
  const call = ts.isAwaitExpression(node) ? unwrapped(node.expression) : node;
  if (!ts.isCallExpression(call) || !call.arguments[0] || !ts.isStringLiteralLike(call.arguments[0])) return undefined;
  const callee = call.expression;
  const loads =
    call === node ? ts.isIdentifier(callee) && callee.text === 'require' : callee.kind === SyntaxKind.ImportKeyword;
  return loads ? call.arguments[0].text : undefined;
}

/** Follows imports, `require`, namespaces and constant aliases, without a type checker. */
export function originOf(expression: ts.Node, depth = 0): Origin | undefined {
  if (depth > MAX_ALIASES) return undefined;
  const node = unwrapped(expression);
  const access = memberAccess(node);
  if (access) return memberOf(originOf(access.object, depth + 1), access.key.text);
  if (!ts.isIdentifier(node)) {
    const module = loadedModule(node);
    return module === undefined ? undefined : { module, name: '*' };
  }
  if (!isReference(node)) return undefined;
  const declaration = declarationOf(node);
  if (!declaration) return { module: undefined, name: node.text };
  const origin = originOfBinding(declaration, depth + 1);
  return origin && isReassigned(declaration, node.text) ? undefined : origin;
}

const isReassigned = (declaration: ts.Node, name: string): boolean =>
  (ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration)) &&
  !(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) &&
  referencesTo(declaration, name).some(isAssignmentTarget);

function memberOf(object: Origin | undefined, name: string): Origin | undefined {
  if (object?.module !== undefined && object.name === 'default')
    return { module: object.module, name, isOfDefault: true };
  const hasMembers = object && (object.module === undefined ? GLOBAL_OBJECTS.has(object.name) : object.name === '*');
  return hasMembers ? { module: object.module, name } : undefined;
}

export function originOfBinding(declaration: ts.Node, depth = 0): Origin | undefined {
  const statement = ts.findAncestor(declaration, ts.isStatement);
  if (statement && ts.isImportDeclaration(statement)) {
    return {
      module: (statement.moduleSpecifier as ts.StringLiteral).text,
      name: importedName(declaration as ImportBinding),
    };
  }
  if (ts.isImportEqualsDeclaration(declaration)) {
    const reference = declaration.moduleReference;
    if (!ts.isExternalModuleReference(reference)) return originOf(reference, depth);
    return { module: (reference.expression as ts.StringLiteral).text, name: '*' };
  }
  if (ts.isBindingElement(declaration)) {
    const key = declaration.propertyName ?? declaration.name;
    const isPlain =
      ts.isObjectBindingPattern(declaration.parent) && !declaration.dotDotDotToken && !declaration.initializer;
    if (!isPlain || !(ts.isIdentifier(key) || ts.isStringLiteral(key))) return undefined;
    return memberOf(originOfBinding(declaration.parent.parent, depth), key.text);
  }
  if (!ts.isVariableDeclaration(declaration) || !declaration.initializer) return undefined;
  // `var x = require('x')` is as good as constant in the code that writes it.
  const isConstant =
    declaration.parent.flags & ts.NodeFlags.Const || /^require\b/.test(declaration.initializer.getText());
  return isConstant ? originOf(declaration.initializer, depth) : undefined;
}
