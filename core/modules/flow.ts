import { SyntaxKind, ts } from '../compiler/index.js';
import { isAssignmentTarget } from '../compiler/internals.js';
import { mockerMethod } from '../imports/loads.js';
import { memberAccess } from '../syntax/origin.js';
import { referencesTo } from '../syntax/scope.js';
import { hasModifier, isWrapper } from '../syntax/tree.js';
import type { UseKind } from './types.js';

// Follows a module object through one file. Wherever it cannot be followed, that is a `whole` use.

/** `passed-on` is the module object being exported under `name`, which the graph follows further. */
export interface LocalUse {
  kind: UseKind | 'passed-on';
  name?: string;
  node: ts.Node;
}

const whole = (node: ts.Node): LocalUse[] => [{ kind: 'whole', node }];

/** A type that spells out the module's members would go stale when one is renamed. */
const tellsNothing = (type: ts.TypeNode | undefined): boolean =>
  !type ||
  type.kind === SyntaxKind.AnyKeyword ||
  type.kind === SyntaxKind.UnknownKeyword ||
  (ts.isImportTypeNode(type) && !type.qualifier);

function outsideWrappers(node: ts.Node): ts.Node {
  while (
    isWrapper(node.parent) &&
    node.parent.expression === node &&
    tellsNothing((node.parent as { type?: ts.TypeNode }).type)
  )
    node = node.parent;
  return node;
}

const isDiscarded = ({ parent }: ts.Node): boolean => ts.isExpressionStatement(parent) || ts.isVoidExpression(parent);

/** The name under which an identifier is exported where it stands. */
export function exportedAs({ parent }: ts.Node): string | undefined {
  if (ts.isExportSpecifier(parent)) return parent.name.text;
  return ts.isExportAssignment(parent) && !parent.isExportEquals ? 'default' : undefined;
}

/** The uses of an expression or a type name that is a module object. */
export function usesOfObject(value: ts.Node): LocalUse[] {
  const node = outsideWrappers(value);
  const { parent } = node;
  const access = memberAccess(parent);
  if (access?.object === node) return [{ kind: 'member', name: access.key.text, node: access.key }];
  if (ts.isVariableDeclaration(parent) && parent.initializer === node) return usesOfBinding(parent, usesOfObject);
  if (ts.isTypeQueryNode(parent)) return usesOfType(parent);
  const name = exportedAs(node);
  if (name !== undefined) return [{ kind: 'passed-on', name, node }];
  if (isDiscarded(node) || (ts.isSpreadAssignment(parent) && isInMockFactory(parent))) return [];

  const method = (parent as Partial<ts.CallExpression>).arguments?.[0] === node ? mockerMethod(parent) : undefined;
  const key = method === 'spyOn' ? (parent as ts.CallExpression).arguments[1] : undefined;
  if (key && ts.isStringLiteralLike(key)) return [{ kind: 'member', name: key.text, node: key }];
  return method === 'mocked' ? usesOfObject(parent) : whole(value);
}

/** The factory's own keys are uses of the mocked module, so spreading the real one beside them hides nothing. */
function isInMockFactory({ parent: object }: ts.SpreadAssignment): boolean {
  const { parent } = outsideWrappers(object);
  const factory = ts.isReturnStatement(parent) ? ts.findAncestor(parent, ts.isFunctionLike) : parent;
  return !!factory && ts.isFunctionLike(factory) && /mock/i.test(mockerMethod(factory.parent) ?? '');
}

/** The uses of `typeof import('./a')` or `typeof ns`. */
export function usesOfType(type: ts.Node): LocalUse[] {
  const { parent } = type;
  if (ts.isParenthesizedTypeNode(parent)) return usesOfType(parent);
  const key =
    ts.isIndexedAccessTypeNode(parent) && parent.objectType === type
      ? (parent.indexType as ts.LiteralTypeNode).literal
      : undefined;
  if (key && ts.isStringLiteralLike(key)) return [{ kind: 'member', name: key.text, node: key }];
  // It only describes a value that is loaded right there, and that value is followed.
  const described = ts.isCallExpression(parent)
    ? parent
    : ts.isAsExpression(parent)
      ? parent.expression
      : (parent as ts.VariableDeclaration).initializer;
  return described && /\b(?:import\w*|require\w*)\s*[(<]/.test(described.getText()) ? [] : whole(type);
}

type Binding = ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement;

/** The uses of a variable or parameter, whose references `follow` is given. */
export function usesOfBinding(binding: Binding, follow: (value: ts.Node) => LocalUse[]): LocalUse[] {
  const { name } = binding;
  const isExported = ts.isVariableDeclaration(binding) && hasModifier(binding.parent.parent, SyntaxKind.ExportKeyword);
  const isPlain = ts.isVariableDeclaration(binding) || !(binding.dotDotDotToken || binding.initializer);
  if (isExported || !isPlain || !tellsNothing((binding as ts.VariableDeclaration).type)) return whole(name);
  if (ts.isIdentifier(name)) {
    const references = referencesTo(binding, name.text);
    return references.some(isAssignmentTarget) ? whole(name) : references.flatMap(follow);
  }
  if (follow !== usesOfObject || !ts.isObjectBindingPattern(name)) return whole(name);
  return name.elements.flatMap((element) => {
    const key = element.propertyName ?? element.name;
    const isNamed = !element.dotDotDotToken && (ts.isIdentifier(key) || ts.isStringLiteral(key));
    return isNamed ? [{ kind: 'destructure', name: key.text, node: element }] : whole(element);
  });
}

/** Where the result of a promise goes: to an `await`, to a callback's parameter, or nowhere. */
function settled(promise: ts.Node): { value: ts.Node } | { parameter: Binding | undefined } | undefined {
  const node = outsideWrappers(promise);
  const { parent } = node;
  if (ts.isAwaitExpression(parent)) return { value: parent };
  if (isDiscarded(node)) return { parameter: undefined };
  const call = parent.parent;
  if (!ts.isPropertyAccessExpression(parent) || !ts.isCallExpression(call) || call.expression !== parent)
    return undefined;
  if (parent.name.text === 'finally') return settled(call);
  // What `catch` gives in the module's place cannot be renamed along with it.
  if (parent.name.text === 'catch')
    return isDiscarded(ts.isAwaitExpression(call.parent) ? call.parent : call) ? { parameter: undefined } : undefined;
  const callback = parent.name.text === 'then' ? call.arguments[0] : undefined;
  const isReadable =
    callback &&
    (ts.isArrowFunction(callback) || (ts.isFunctionExpression(callback) && !/\barguments\b/.test(callback.getText())));
  return isReadable ? { parameter: callback.parameters[0] } : undefined;
}

/** The uses of an expression that is a promise of a module object. */
export function usesOfPromise(promise: ts.Node): LocalUse[] {
  const result = settled(promise);
  if (result)
    return 'value' in result
      ? usesOfObject(result.value)
      : result.parameter
        ? usesOfBinding(result.parameter, usesOfObject)
        : [];
  const node = outsideWrappers(promise);
  const { parent } = node;
  if (ts.isVariableDeclaration(parent) && parent.initializer === node) return usesOfBinding(parent, usesOfPromise);
  return (ts.isArrayLiteralExpression(parent) && usesAmongAll(parent, node)) || whole(promise);
}

/** `const [a, b] = await Promise.all([import('./a'), import('./b')])` */
function usesAmongAll(list: ts.ArrayLiteralExpression, item: ts.Node): LocalUse[] | undefined {
  const isAll = ts.isCallExpression(list.parent) && list.parent.expression.getText() === 'Promise.all';
  const result = isAll && !list.elements.some(ts.isSpreadElement) ? settled(list.parent) : undefined;
  if (!result) return undefined;
  if ('value' in result ? isDiscarded(result.value) : !result.parameter) return [];
  const binding = 'value' in result ? result.value.parent : result.parameter!;
  if (
    !(ts.isVariableDeclaration(binding) || ts.isParameter(binding)) ||
    binding.type ||
    !ts.isArrayBindingPattern(binding.name)
  )
    return undefined;
  const { elements } = binding.name;
  if (elements.some((element) => ts.isBindingElement(element) && element.dotDotDotToken)) return undefined;
  const element = elements[list.elements.indexOf(item as ts.Expression)];
  return element && ts.isBindingElement(element) ? usesOfBinding(element, usesOfObject) : [];
}
