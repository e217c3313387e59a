// Captures that there is no way to write in their hole. Unlike a hazard, this cannot be allowed.
import { ts } from '../compiler/index.js';
import { isIdentifierName } from '../compiler/internals.js';
import { Refusal } from '../errors.js';
import { isAttributeValue, isIntrinsicName, isTagName } from '../syntax/jsx.js';
import { memberAccess } from '../syntax/origin.js';
import { keyOf } from '../syntax/props.js';
import type { Snippet } from '../syntax/snippet.js';
import { LINE_BREAK } from '../syntax/text.js';
import { isJsxChild, isValue, textOf } from '../syntax/tree.js';
import { isAmongJsxChildren, needsValue, type FilledHole, type Site } from './site.js';

export function checkFit(hole: FilledHole, snippet: Snippet, site: Site): void {
  const { token, node, fill } = hole;
  const [first] = fill;
  if (!token) return;
  if (!node) {
    if (ts.isMemberName(token) && !fitsInName(hole, token))
      throw new Refusal('not-a-name', `"${textOf(first)}" cannot be part of a name.`);
    return;
  }
  const written = ts.isJsxAttributes(node.parent) ? node.parent.properties.map(keyOf) : [];
  const twice = fill.filter(ts.isJsxAttribute).find((prop) => written.includes(keyOf(prop)));
  if (twice) throw new Refusal('prop-exists', `It has "${keyOf(twice)}" already, which the new code sets too.`);
  // `{a}` among JSX children would turn into an object, and text into names.
  const isMarkupOnly = (each: ts.Node): boolean =>
    isJsxChild(each) && (fill.length > 1 || ts.isJsxText(each) || ts.isJsxExpression(each));
  if (fill.some(isMarkupOnly) && !isAmongJsxChildren(hole) && !ts.isJsxAttribute(node.parent))
    throw new Refusal('not-an-expression', 'JSX children cannot stand where the new code needs an expression.');
  const isBody =
    ts.isBlock(first) &&
    fill.length === 1 &&
    ts.isArrowFunction((node === snippet.nodes[0] ? (site.node ?? node) : node).parent);
  if (needsValue(hole, snippet, site) && (ts.isStatement(first) || ts.isBlock(first)) && !isBody)
    throw new Refusal('not-an-expression', 'A statement cannot stand where the new code needs an expression.');
  if (
    needsValue(hole, snippet, site) &&
    ts.isStringLiteral(first) &&
    isAttributeValue(first) &&
    LINE_BREAK.test(first.text)
  )
    throw new Refusal('not-an-expression', 'Compilers differ on the value of an attribute that spans lines.');
  // `a.${b + c}` would read as `a.b + c`.
  if (
    memberAccess(token.parent)?.key === token &&
    !(fill.length === 1 && /^#?[\p{ID_Continue}$\\]+$/u.test(textOf(first)))
  )
    throw new Refusal('not-a-name', `"${textOf(first)}" cannot be the name of a property.`);
  if (ts.isShorthandPropertyAssignment(node) && isValue(first) && !ts.isIdentifier(first))
    throw new Refusal('not-a-name', `"${textOf(first)}" cannot be the name of a property.`);
  if (isTagName(token) && !(fill.length === 1 && fitsAsTag(first)))
    throw new Refusal('not-a-name', `"${textOf(first)}" cannot be a JSX tag, or would mean something else as one.`);
}

function fitsInName({ fill, start }: FilledHole, name: ts.Node): boolean {
  const text = textOf(fill[0]);
  return fill.length === 1 && isIdentifierName(start === name.getStart() ? text : `_${text}`);
}

/** `<item />` is the element "item", and not the variable. */
function fitsAsTag(node: ts.Node): boolean {
  if (isTagName(node)) return true;
  if (ts.isStringLiteralLike(node)) return isIntrinsicName(node.text);
  const text = textOf(node);
  return text.split('.').every(isIdentifierName) && !(isValue(node) && isIntrinsicName(text));
}
