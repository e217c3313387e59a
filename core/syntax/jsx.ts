import { ts } from '../compiler/index.js';
import { parseText } from '../compiler/parse.js';
import { getOrCreate } from '../memo.js';
import { commentsIn, governsNextLine } from './comments.js';
import { startsLine } from './text.js';
import { isJsxLayout, placeInList, rangeOf } from './tree.js';

/** What JSX text renders, but for its entities: lines are trimmed where they meet, and joined with a space. */
export function renderedJsxText(text: string): string {
  return text
    .split(/[ \t]*[\r\n]\s*/)
    .filter(Boolean)
    .join(' ');
}

const entities = new Map<string, string>();

/** The compiler knows the entities of JSX, and shows them only in what it emits. */
function characterOf(entity: string): string {
  const emitted = ts.transpile(`<a>${entity}</a>`, { jsx: ts.JsxEmit.React }, 'entity.tsx');
  const { expression } = parseText('entity.js', emitted).statements.at(-1) as ts.ExpressionStatement;
  return ((expression as ts.CallExpression).arguments[2] as ts.StringLiteral).text;
}

export const withoutEntities = (text: string): string =>
  text.replace(/&#?\w+;/g, (entity) => getOrCreate(entities, entity, () => characterOf(entity)));

export const isAttributeValue = (node: ts.Node): boolean =>
  !!node.parent && ts.isJsxAttribute(node.parent) && node.parent.initializer === node;

export const isTagName = (node: ts.Node): boolean =>
  (node.parent as Partial<ts.JsxOpeningElement> | undefined)?.tagName === node;

/** Such a tag is a string, where any other is a variable. */
export const isIntrinsicName = (name: string): boolean => /^[a-z][\w:-]*$|^[\w$]+[:-][\w:-]*$/.test(name);

export const isEmptyBraces = (node: ts.Node): boolean => ts.isJsxExpression(node) && !node.expression;

/** The braces above a child that hold a directive for its line, such as `eslint-disable-next-line`. */
export function directivesAbove(child: ts.Node): ts.Node[] {
  const tree = child.getSourceFile();
  if (ts.isJsxText(child) || !startsLine(tree.text, rangeOf(child).start)) return [];
  const { list, index } = placeInList(child)!;
  const directives: ts.Node[] = [];
  for (let at = index - 1; at >= 0; at--) {
    const above = list[at]!;
    if (isJsxLayout(above)) continue;
    if (!isEmptyBraces(above) || !commentsIn(tree, rangeOf(above)).some(governsNextLine)) break;
    directives.unshift(above);
  }
  return directives;
}
