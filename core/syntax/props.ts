// The props of a JSX element, and the properties of an object literal.
import { SyntaxKind, ts } from '../compiler/index.js';
import { isAssignmentTarget } from '../compiler/internals.js';
import { declarationOf, referencesTo } from './scope.js';
import { textOf, unwrapped } from './tree.js';

export type Element = ts.JsxElement | ts.JsxSelfClosingElement;

export const isElement = (node: ts.Node): node is Element => ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node);
export const openingOf = (element: Element): ts.JsxOpeningLikeElement =>
  ts.isJsxElement(element) ? element.openingElement : element;

/** Undefined for a spread, and for a key that is computed. */
export function keyOf(member: ts.Node): string | undefined {
  const name: ts.Node | undefined = (member as ts.BindingElement).propertyName ?? (member as ts.NamedDeclaration).name;
  if (!name || ts.isJsxNamespacedName(name)) return name && textOf(name);
  if (!ts.isComputedPropertyName(name)) return (name as ts.Identifier).text;
  return ts.isStringLiteralLike(name.expression) ? name.expression.text : undefined;
}

/** Without an attribute's braces. An attribute with no value has none, and a method is its own. */
export function valueOf(member: ts.Node): ts.Node | undefined {
  if (ts.isShorthandPropertyAssignment(member)) return member.name;
  const { initializer } = member as ts.PropertyAssignment | ts.JsxAttribute;
  if (!ts.isJsxAttribute(member)) return initializer ?? member;
  return initializer && ts.isJsxExpression(initializer) ? initializer.expression : initializer;
}

/** Whether a spread, or a computed key, may give the prop. */
export function mayHide(member: ts.Node, name: string, depth = 0): boolean {
  if (ts.isJsxSpreadAttribute(member) || ts.isSpreadAssignment(member)) return mayHold(member.expression, name, depth);
  return keyOf(member) === undefined;
}

const MAX_ALIASES = 8;

function mayHold(expression: ts.Node, name: string, depth: number): boolean {
  const node = unwrapped(expression);
  const may = (part: ts.Node): boolean => depth > MAX_ALIASES || mayHold(part, name, depth + 1);
  if (ts.isObjectLiteralExpression(node))
    return node.properties.some((each) => keyOf(each) === name || mayHide(each, name, depth + 1));
  if (ts.isConditionalExpression(node)) return may(node.whenTrue) || may(node.whenFalse);
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === SyntaxKind.AmpersandAmpersandToken)
    return may(node.right);
  if (!ts.isIdentifier(node)) return node.kind !== SyntaxKind.NullKeyword;
  const declaration = declarationOf(node);
  if (!declaration) return node.text !== 'undefined';
  const isOnlyRead = referencesTo(declaration, node.text).every(
    (use) =>
      !isAssignmentTarget(use) &&
      (ts.isJsxSpreadAttribute(use.parent) ||
        ts.isSpreadAssignment(use.parent) ||
        (ts.isPropertyAccessExpression(use.parent) && !isAssignmentTarget(use.parent))),
  );
  if (!isOnlyRead) return true;
  // In `{ kind, ...rest }`, the rest has no `kind`.
  if (ts.isBindingElement(declaration) && declaration.dotDotDotToken)
    return !declaration.parent.elements.some((each) => each !== declaration && keyOf(each) === name);
  return !ts.isVariableDeclaration(declaration) || !declaration.initializer || may(declaration.initializer);
}
