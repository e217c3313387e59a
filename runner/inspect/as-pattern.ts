import { code, SyntaxKind, ts } from '../../core/index.js';
import { childProperties, significant, tokenValue } from '../../core/patterns/same-code.js';
import { detailsOf, kindName } from './tree.js';

const WIDTH = 100;

function listed(open: string, items: readonly string[], close: string, padding = ''): string {
  const line = `${open}${padding}${items.join(', ')}${padding}${close}`;
  return line.length <= WIDTH && !line.includes('\n')
    ? line
    : [open, ...items.map((item) => `${item},`.replace(/^/gm, '  ')), close].join('\n');
}

/** The source of a builder pattern that matches the node. */
export function asPattern(node: ts.Node): string {
  const quoted = (text: string): string => code.string(text).toString();
  if (ts.isIdentifier(node)) return `ast.identifier(${quoted(node.text)})`;
  if (ts.isStringLiteralLike(node)) return `ast.string(${quoted(node.text)})`;
  if (ts.isNumericLiteral(node)) return `ast.number(${Number(node.text)})`;

  const kind = `SyntaxKind.${kindName(node.kind)}`;
  const children = [...childProperties(node)].filter(([key]) => key !== 'endOfFileToken');
  const props = [
    ...(tokenValue(node) === undefined ? [] : [`text: ${quoted((node as ts.LiteralLikeNode).text)}`]),
    ...detailsOf(node).map((detail) => detail.join(': ')),
    ...children.map(
      ([key, child]) =>
        `${key}: ${Array.isArray(child) ? listed('ast.tuple(', significant(child).map(asPattern), ')') : asPattern(child as ts.Node)}`,
    ),
    ...(node.kind === SyntaxKind.CallExpression && !children.some(([key]) => key === 'arguments')
      ? ['arguments: ast.tuple()']
      : []),
  ];
  return props.length === 0 ? `ast.kind(${kind})` : listed(`ast.node(${kind}, {`, props, '})', ' ');
}
