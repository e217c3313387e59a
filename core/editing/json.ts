// A JSON file is edited by path, one request after another, so that each finds what the last one left.
import { ts } from '../compiler/index.js';
import { skipTrivia } from '../compiler/internals.js';
import { syntaxProblem } from '../compiler/parse.js';
import { Refusal } from '../errors.js';
import { keyOf } from '../syntax/props.js';
import { indentUnit } from '../syntax/style.js';
import {
  blanksAfter,
  endsLine,
  eolAt,
  indentAt,
  LINE_BREAK,
  lineStart,
  nextLineStart,
  splice,
  startsLine,
  withEol,
  type Splice,
} from '../syntax/text.js';

export type Json = string | number | boolean | null | readonly Json[] | { readonly [key: string]: Json | undefined };
/** Keys and indexes, from the top. */
export type JsonPath = readonly (string | number)[];

export interface JsonRequest {
  keys: JsonPath;
  /** Undefined removes it. */
  value: Json | undefined;
}

type Container = ts.ObjectLiteralExpression | ts.ArrayLiteralExpression;

const isContainer = (node: ts.Node): node is Container =>
  ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
const itemsOf = (node: Container): ts.NodeArray<ts.Node> =>
  ts.isObjectLiteralExpression(node) ? node.properties : node.elements;
const valueIn = (item: ts.Node): ts.Node => (item as ts.PropertyAssignment).initializer ?? item;

function parseJson(text: string): { tree: ts.JsonSourceFile; root: ts.Node } {
  const tree = ts.parseJsonText('file.json', text);
  const [problem, root] = [syntaxProblem(tree), tree.statements[0]?.expression];
  if (problem || !root) throw new Refusal('parse-error', `It is not JSON: ${problem?.message ?? 'it is empty.'}`);
  return { tree, root };
}

function itemAt(node: ts.Node, key: string | number): ts.Node | undefined {
  if (ts.isObjectLiteralExpression(node)) return node.properties.findLast((each) => keyOf(each) === String(key));
  return ts.isArrayLiteralExpression(node) && typeof key === 'number' ? node.elements[key] : undefined;
}

export function readJson(text: string, keys: JsonPath): unknown {
  const value: unknown = ts.convertToObject(parseJson(text).tree, []);
  return keys.reduce(
    (holder, key) =>
      typeof holder === 'object' && holder && Object.hasOwn(holder, key)
        ? (holder as Record<string, unknown>)[key]
        : undefined,
    value,
  );
}

export function editJson(text: string, { keys, value }: JsonRequest): string {
  if (JSON.stringify(readJson(text, keys)) === JSON.stringify(value)) return text;
  const { tree, root } = parseJson(text);
  const file = new JsonText(tree);
  let [holder, item] = [root, root];
  for (const [depth, key] of keys.entries()) {
    holder = valueIn(item);
    const next = itemAt(holder, key);
    if (next) item = next;
    else if (
      ts.isObjectLiteralExpression(holder) ||
      (ts.isArrayLiteralExpression(holder) && key === holder.elements.length)
    ) {
      const nested = keys
        .slice(depth + 1)
        .reduceRight((inner, each) => (each === 0 ? [inner] : { [each]: inner }), value!);
      return splice(text, file.addition(holder, String(key), nested));
    } else throw new Refusal('does-not-fit', `${keys.slice(0, depth).join('.') || 'The file'} cannot hold "${key}".`);
  }
  return splice(
    text,
    value === undefined ? file.removal(holder as Container, item) : [file.replacement(valueIn(item), value)],
  );
}

class JsonText {
  readonly #tree: ts.SourceFile;
  readonly #text: string;

  constructor(tree: ts.SourceFile) {
    [this.#tree, this.#text] = [tree, tree.text];
  }

  #isBroken = (node: ts.Node): boolean => LINE_BREAK.test(this.#text.slice(node.getStart(this.#tree), node.end));

  /** On lines of its own if `indent` is given. A short list of plain values stays on one, as formatters have it. */
  #print(value: Json, indent: string | undefined): string {
    const inline = JSON.stringify(value, null, 1)
      .replace(/(?<=\[)\n *|\n *(?=\])/g, '')
      .replace(/\n */g, ' ');
    const isShortList =
      Array.isArray(value) && inline.length < 50 && !inline.includes('{') && !/\[\s*[\r\n]\s*"/.test(this.#text);
    if (indent === undefined || isShortList) return inline;
    const broken = JSON.stringify(value, null, indentUnit(this.#text) ?? '  ');
    return withEol(broken.replaceAll('\n', `\n${indent}`), eolAt(this.#text, 0));
  }

  replacement(node: ts.Node, value: Json): Splice {
    const start = node.getStart(this.#tree);
    const isInline =
      isContainer(node) && itemsOf(node).length > 0 ? !this.#isBroken(node) : !LINE_BREAK.test(this.#text.trim());
    return { start, end: node.end, text: this.#print(value, isInline ? undefined : indentAt(this.#text, start)) };
  }

  addition(holder: Container, key: string, value: Json): Splice[] {
    const [text, items, isObject] = [this.#text, itemsOf(holder), ts.isObjectLiteralExpression(holder)];
    const colon = /":[^\s]/.test(text) && !text.includes('": ') ? ':' : ': ';
    const written = (indent: string | undefined): string =>
      (isObject ? JSON.stringify(key) + colon : '') + this.#print(value, indent);
    const [eol, at] = [
      eolAt(text, items.pos),
      (start: number, added: string): Splice => ({ start, end: start, text: added }),
    ];
    const last = items.at(-1);
    if (!last) {
      const [closer, outer] = [holder.end - 1, indentAt(text, items.pos)];
      const [start, indent] = [text.slice(0, closer).trimEnd().length, outer + (indentUnit(text) ?? '  ')];
      const isInline = !isObject && start === items.pos && typeof value !== 'object';
      return [
        { start, end: closer, text: isInline ? written(undefined) : eol + indent + written(indent) + eol + outer },
      ];
    }
    const indent = startsLine(text, last.getStart(this.#tree))
      ? indentAt(text, last.end - 1).slice(0, indentAt(text, last.getStart(this.#tree)).length)
      : undefined;
    const space = indent !== undefined ? eol + indent : colon.slice(1);
    // Keys that are in order stay so, as package managers keep them.
    const names = isObject ? items.map((each) => keyOf(each)!) : [];
    const isSorted =
      names.every((name, index) => index === 0 || names[index - 1]!.localeCompare(name, 'en') < 0) &&
      (names.length > 2 || /ependencies"\s*:\s*$/.test(text.slice(0, holder.getStart(this.#tree))));
    const following = isSorted ? names.findIndex((name) => name.localeCompare(key, 'en') > 0) : -1;
    if (following === 0)
      return [
        at(
          indent === undefined ? skipTrivia(text, items.pos) : this.#lineEndAfter(items.pos),
          indent === undefined ? `${written(indent)},${space}` : `${space}${written(indent)},`,
        ),
      ];

    const before = following < 0 ? last : items[following - 1]!;
    const comma = this.#commaAfter(before);
    const end =
      indent === undefined ? (comma ?? before.end - 1) + 1 : this.#lineEndAfter((comma ?? before.end - 1) + 1);
    if (comma !== undefined) return [at(end, `${space}${written(indent)},`)];
    return end === before.end
      ? [at(end, `,${space}${written(indent)}`)]
      : [at(before.end, ','), at(end, space + written(indent))];
  }

  /** The comment at the end of its line goes with it. Those above it stay. */
  removal(holder: Container, item: ts.Node): Splice[] {
    const [text, items] = [this.#text, itemsOf(holder)];
    const [start, comma, previous] = [
      item.getStart(this.#tree),
      this.#commaAfter(item),
      items[items.indexOf(item) - 1],
    ];
    const end = (comma ?? item.end - 1) + 1;
    const cut = (from: number, to: number): Splice => ({ start: from, end: to, text: '' });
    if (items.length === 1 && (text.slice(items.pos, start) + text.slice(end, holder.end - 1)).trim() === '')
      return [cut(items.pos, holder.end - 1)];
    const dangling = comma === undefined && previous ? this.#commaAfter(previous) : undefined;
    if (startsLine(text, start) && endsLine(text, this.#lineEndAfter(end)))
      return [
        ...(dangling === undefined ? [] : [cut(dangling, dangling + 1)]),
        cut(lineStart(text, start), nextLineStart(text, this.#lineEndAfter(end))),
      ];
    if (dangling === undefined) return [cut(start, blanksAfter(text, end))];
    return text.slice(dangling + 1, start).trim() === ''
      ? [cut(dangling, end)]
      : [cut(dangling, dangling + 1), cut(start, end)];
  }

  #commaAfter(item: ts.Node): number | undefined {
    const next = skipTrivia(this.#text, item.end);
    return this.#text[next] === ',' ? next : undefined;
  }

  /** Past the comments that follow an offset on its line. */
  #lineEndAfter(offset: number): number {
    return ts.getTrailingCommentRanges(this.#text, offset)?.at(-1)?.end ?? offset;
  }
}
