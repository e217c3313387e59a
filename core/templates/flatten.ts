import { Node, ts } from '../compiler/index.js';
import { wrappingFor } from '../edits/fit.js';
import { slotOf } from '../edits/slot.js';
import { Refusal } from '../errors.js';
import { significant } from '../patterns/same-code.js';
import { separatorAround, withTerminator, type Separator } from '../syntax/lists.js';
import {
  ALL_CONTEXTS,
  type Context,
  contextOf,
  firstReading,
  type Hole,
  parseSnippet,
  placeholder,
  readLoosely,
  type Snippet,
} from '../syntax/snippet.js';
import { endsLine, indentAt, startsLine, withEol } from '../syntax/text.js';
import { isJsxChild, isJsxLayout, isValue, placeInList } from '../syntax/tree.js';
import { Code, type CodeValue } from './code.js';
import { dedented, indented } from './indentation.js';

/** The nodes that fill a hole: one, or neighbours in a list, which bring what stands between them. */
export type Fill = readonly [ts.Node, ...ts.Node[]];

/** Code with a numbered placeholder for each fill, and no other holes. */
export interface FlatTemplate {
  text: string;
  fills: Fill[];
}

/** Writes out nested templates, strings and loose lists. `contexts` says how the whole is likely to be read. */
export function flatten(content: CodeValue, contexts: readonly Context[]): FlatTemplate {
  const fills: Fill[] = [];
  return { text: flattenInto(fills, content, contexts), fills };
}

/** Holes that are written out are numbered apart from those that stay. */
const FIRST_PENDING = 1_000_000;

function flattenInto(fills: Fill[], content: CodeValue, contexts: readonly Context[]): string {
  if (typeof content === 'string') return dedented(withEol(content, '\n'));
  const { strings, values } = content instanceof Code ? content : { strings: ['', ''], values: [content] };
  const pending: CodeValue[] = [];
  const spelled = values.map((value) => {
    if (typeof value === 'string' && !/[\r\n]/.test(value)) return value;
    const fill = fillOf(value);
    if (!fill) return placeholder(FIRST_PENDING + pending.push(value) - 1);
    // An opening and a closing tag parse only with the same placeholder.
    const same = fills.findIndex((other) => other[0] === fill[0] && other.length === fill.length);
    return placeholder(same < 0 ? fills.push(fill) - 1 : same);
  });
  let text = dedented(withEol(strings.map((string, index) => string + (spelled[index] ?? '')).join(''), '\n'));
  pending.forEach((value, index) => {
    text = writeOut(fills, text, FIRST_PENDING + index, value, contexts);
  });
  return text;
}

function fillOf(value: CodeValue): Fill | undefined {
  if (value instanceof Node) return [value.compilerNode];
  if (Array.isArray(value)) {
    if (value.length === 0 || !value.every((item) => item instanceof Node)) return undefined;
    const nodes = value.map((item) => item.compilerNode) as [ts.Node, ...ts.Node[]];
    return areNeighbours(nodes) ? nodes : undefined;
  }
  if (value instanceof Code || ['string', 'number', 'bigint', 'boolean'].includes(typeof value)) return undefined;
  const what = value === undefined || value === null ? String(value) : `a value of type ${typeof value}`;
  throw new TypeError(`New code is made of nodes, lists, strings and code templates, but this one holds ${what}.`);
}

function areNeighbours(nodes: Fill): boolean {
  if (nodes.length === 1) return true;
  const place = placeInList(nodes[0]);
  if (!place) return false;
  const following = place.list.slice(place.index);
  const siblings = nodes.some(isJsxLayout) ? following : significant(following);
  return nodes.every((node, index) => node === siblings[index]);
}

/** Any fragment, such as `a + `, reads as JSX text, in which its holes would get braces. */
export const contextsFor = (text: string): readonly Context[] =>
  /[<{]/.test(text) ? ALL_CONTEXTS : ALL_CONTEXTS.filter((each) => each !== 'jsxChild');

function writeOut(fills: Fill[], text: string, index: number, value: CodeValue, contexts: readonly Context[]): string {
  const start = text.indexOf(placeholder(index));
  const [before, after] = [text.slice(0, start), text.slice(start + placeholder(index).length)];
  const snippet = firstReading(text, [...contexts, ...contextsFor(text)]) ?? readLoosely(text);
  const hole = snippet.holes.find((candidate) => candidate.index === index)!;
  if (Array.isArray(value) && value.length !== 1 && takesOneValue(hole, snippet, value.length)) {
    const what = value.length === 0 ? 'an empty list' : 'a list';
    throw new Refusal('not-an-expression', `The new code needs exactly one value where it would get ${what}.`);
  }
  if (Array.isArray(value) && value.length === 0) return withoutItem(before, after);

  const isInLiteral = !hole.node && hole.token && !ts.isJsxText(hole.token);
  if (isInLiteral && typeof value === 'string') return before + withEol(value, '\n') + after;

  const inner = Array.isArray(value)
    ? value.map((item: CodeValue) => fitted(fills, item, hole)).join(joiner(hole, startsLine(text, start)))
    : fitted(fills, value, hole);
  return before + (isInLiteral ? inner : indented(inner, indentAt(text, start))) + after;
}

function takesOneValue({ token, node }: Hole, snippet: Snippet, count: number): boolean {
  if (!snippet.context || !token || !node || node === snippet.nodes[0] || ts.isJsxText(token) || !isValue(token))
    return false;
  const { parent } = token;
  const mayBeEmpty =
    ts.isReturnStatement(parent) ||
    ts.isYieldExpression(parent) ||
    ts.isForStatement(parent) ||
    (ts.isJsxExpression(parent) && isJsxChild(parent));
  return !separatorAround(withTerminator(node)) && !ts.isExpressionStatement(parent) && !(count === 0 && mayBeEmpty);
}

/** A nested template gets the parentheses that a node would. A string is taken as it is. */
function fitted(fills: Fill[], value: CodeValue, { node, token }: Hole): string {
  const own = node && contextOf(node);
  const isScalar = typeof value !== 'object' && typeof value !== 'string';
  const text = isScalar ? String(value) : flattenInto(fills, value, own ? [own] : []);
  if (!isScalar && !(value instanceof Code)) return text;

  const place = token && ts.isJsxText(token) ? token : node && (ts.isExpressionStatement(node) ? token : node);
  const slot = place && slotOf(place, true);
  const inner = slot && parseSnippet(text, slot.syntax === 'type' ? 'type' : 'expression');
  if (!slot || inner?.nodes.length !== 1 || inner.holes.some((hole) => hole.node === inner.nodes[0])) return text;
  // Among arguments, `a, b` means two of them.
  if (separatorAround(place) === ',' && parseSnippet(text, 'element')?.nodes.length !== 1) return text;
  if (ts.isExpressionStatement(place.parent) || (slot.syntax === 'jsx-child' && text.startsWith('{'))) return text;
  const wrapping = wrappingFor(text, slot);
  return wrapping === 'parentheses' ? `(${text})` : wrapping ? `{${text}}` : text;
}

function joiner({ node, token }: Hole, onOwnLine: boolean): string {
  const isChildren = token && ts.isJsxText(token);
  const separator: Separator = isChildren ? 'none' : ((node && separatorAround(withTerminator(node))) ?? ',');
  if (separator === 'line') return '\n';
  const space = onOwnLine ? '\n' : separator === 'none' ? '' : ' ';
  return separator === ',' ? `,${space}` : separator === '|' || separator === '&' ? `${space}${separator} ` : space;
}

/** An empty list takes along its comma or semicolon, and its line. */
export function withoutItem(before: string, after: string): string {
  const terminator = /^[ \t]*[,;]/.exec(after)?.[0];
  const isStatement = /(?:^|[{;}\n])[ \t]*$/.test(before);
  const rest = terminator && (terminator.endsWith(',') || isStatement) ? after.slice(terminator.length) : after;
  const head =
    rest === after ? before.replace(/,(\s*)$/, (_, space: string) => (space.includes('\n') ? space : '')) : before;
  if (startsLine(head, head.length) && endsLine(rest, 0)) return head.trimEnd() + rest.replace(/^[ \t]+/, '');
  if (/[([{]\s*$/.test(head) && /^\s*[)\]}]/.test(rest)) return head.trimEnd() + rest.trimStart();
  if (head.endsWith(' ') && /^[>)\];]/.test(rest)) return head.trimEnd() + rest;
  return /(?:^|[\s([])$/.test(head) ? head + rest.replace(/^[ \t]+/, '') : head + rest;
}
