import { SyntaxKind, ts } from '../compiler/index.js';
import { skipTrivia } from '../compiler/internals.js';
import { parseText, syntaxProblem } from '../compiler/parse.js';
import { nodeAt, walk } from '../compiler/walk.js';
import { getOrCreate } from '../memo.js';
import type { Range } from './text.js';
import { isJsxChild, isJsxLayout, isValue, outermost, rangeOf } from './tree.js';

const BODY = 'async function*_(){';

/** Every place where a piece of code can stand: the text around it there, and what it may then be. */
const CONTEXTS = {
  expression: [`${BODY}(`, '\n)}', ts.isExpression],
  statement: [BODY, '\n}', ts.isStatement],
  type: ['type _=()=>', '\n;', ts.isTypeNode],
  element: [`${BODY}[`, '\n]}', ts.isExpression],
  tupleElement: ['type _=[', '\n]', ts.isTypeNode],
  classMember: ['class _{', '\n}', ts.isClassElement],
  objectMember: [`${BODY}({`, '\n})}', ts.isObjectLiteralElement],
  typeMember: ['interface _{', '\n}', ts.isTypeElement],
  enumMember: ['enum _{', '\n}', ts.isEnumMember],
  jsxAttribute: [`${BODY}<_ `, '\n/>}', ts.isJsxAttributeLike],
  jsxChild: [`${BODY}<>`, '</>}', ts.isJsxChild],
  switchClause: [`${BODY}switch(_){`, '\n}}', ts.isCaseOrDefaultClause],
  catchClause: [`${BODY}try{}`, '\n}', ts.isCatchClause],
  decorator: ['export ', '\nclass _{}', ts.isDecorator],
  importSpecifier: ['import{', "\n}from''", ts.isImportSpecifier],
  exportSpecifier: ['export{', '\n}', ts.isExportSpecifier],
  parameter: ['function _(', '\n){}', ts.isParameter],
  variable: [`${BODY}let `, '\n}', ts.isVariableDeclaration],
  variables: [`${BODY}for(`, '\n;;);}', ts.isVariableDeclarationList],
  bindingElement: ['let{', '\n}=_', ts.isBindingElement],
} satisfies Record<string, [string, string, (node: ts.Node) => boolean]>;

export type Context = keyof typeof CONTEXTS;
export const ALL_CONTEXTS = Object.keys(CONTEXTS) as Context[];

/** An identifier that stands for hole number `index`, in a letter that no program uses. */
export const placeholder = (index: number): string => `\uA66E${index}\uA66E`;
export const PLACEHOLDER = /\uA66E(\d+)\uA66E/g;

export interface Hole extends Range {
  index: number;
  /** The token that is, or holds, the placeholder. It is missing in a comment. */
  token: ts.Node | undefined;
  /** The outermost node that is nothing but the hole. It is missing when the hole is part of a token. */
  node: ts.Node | undefined;
}

/** A piece of code, parsed in a context. All offsets are into `tree.text`. */
export interface Snippet extends Range {
  /** Missing when the code was read loosely. */
  context: Context | undefined;
  tree: ts.SourceFile;
  nodes: ts.Node[];
  holes: Hole[];
}

export interface Misreading {
  /** How many characters of the code were read before the problem. */
  progress: number;
  message: string;
}

const CACHE_SIZE = 2000;
const cache = new Map<string, Snippet | Misreading>();

export const isSnippet = (reading: Snippet | Misreading): reading is Snippet => 'tree' in reading;

/** Reads code that may hold placeholders, with JSX or else with `<T>x` assertions. */
export function readSnippet(code: string, context: Context): Snippet | Misreading {
  if (cache.size > CACHE_SIZE) cache.clear();
  return getOrCreate(cache, `${context} ${code}`, () => {
    const first = readOnce(code, context, true);
    if (isSnippet(first)) return first;
    const respelled = respell(code, context);
    const retries = [
      ...(respelled === code ? [] : [readOnce(respelled, context, true)]),
      ...(code.includes('<') && !context.startsWith('jsx') ? [readOnce(respelled, context, false)] : []),
    ];
    return retries.find(isSnippet) ?? first;
  });
}

export function parseSnippet(code: string, context: Context): Snippet | undefined {
  const reading = readSnippet(code, context);
  return isSnippet(reading) ? reading : undefined;
}

/** The first of `contexts` in which the code is readable. */
export function firstReading(code: string, contexts: readonly Context[]): Snippet | undefined {
  for (const context of contexts) {
    const snippet = parseSnippet(code, context);
    if (snippet) return snippet;
  }
  return undefined;
}

/** A best effort for a fragment such as `await `, good for telling its literals from its code. */
export function readLoosely(code: string): Snippet {
  const tree = parseText('snippet.tsx', code);
  return { context: undefined, tree, start: 0, end: code.length, nodes: [], holes: holesIn(tree) };
}

/** The context in which a replacement for `node` is read. Names, tokens and clauses have none. */
export function contextOf(node: ts.Node): Context | undefined {
  const { parent } = node;
  if (!parent) return undefined;
  if (isJsxChild(node)) return 'jsxChild';
  if (ts.isSpreadElement(node)) return 'element';
  if (isValue(node) && !ts.isJsxExpression(node)) return 'expression';
  if (ts.isObjectLiteralExpression(parent)) return 'objectMember';
  if (ts.isClassLike(parent) && ts.isClassElement(node)) return 'classMember';
  if (ts.isBlock(node)) return 'statement';
  if (ts.isNamedTupleMember(node) || ts.isRestTypeNode(node) || ts.isOptionalTypeNode(node)) return 'tupleElement';
  if (ts.isExpressionWithTypeArguments(node) || ts.isLiteralTypeNode(parent)) return undefined;
  const unambiguous = ALL_CONTEXTS.filter((context) => !AMBIGUOUS_CONTEXTS.has(context));
  return unambiguous.find((context) => CONTEXTS[context][2](node));
}

const AMBIGUOUS_CONTEXTS = new Set<Context>(['expression', 'element', 'classMember', 'objectMember', 'jsxChild']);

/** The parser's complaint from the context in which it got furthest. */
export function whyUnreadable(code: string, contexts: readonly Context[]): string {
  const failures = contexts.map((context) => readSnippet(code, context)).filter((reading) => !isSnippet(reading));
  const furthest = (failures as Misreading[]).toSorted((a, b) => b.progress - a.progress)[0];
  return furthest?.message ?? 'it is incomplete.';
}

// An identifier cannot stand for a JSX attribute's value or a switch's clauses, so those holes are spelled out.
const MARK = '/*\uA66E*/';
const BARE_VALUE = /(?<=(?:^|\s)[\w$:-]+=)\uA66E\d+\uA66E/g;
const BARE_CLAUSES = /(?<=\bswitch\s*\(.*\)\s*\{\s*)\uA66E\d+\uA66E(?!\s*:)/g;
const RESPELLED_OR_PLAIN = /(?:\{|case )\/\*\uA66E\*\/\uA66E(\d+)\uA66E[}:]|\uA66E(\d+)\uA66E/g;

function respell(code: string, context: Context): string {
  const hasJsx = context === 'jsxAttribute' || code.includes('<');
  return (hasJsx ? code.replace(BARE_VALUE, `{${MARK}$&}`) : code).replace(BARE_CLAUSES, `case ${MARK}$&:`);
}

/** Parses without the cache, for code that is seen once. */
export function readOnce(code: string, context: Context, jsx: boolean): Snippet | Misreading {
  const [before, after, accepts] = CONTEXTS[context];
  const tree = parseText(jsx ? 'snippet.tsx' : 'snippet.ts', before + code + after);
  const [start, end] = [before.length, before.length + code.length];
  const problem = syntaxProblem(tree) ?? bodilessMethod(tree);
  if (problem) {
    return { progress: problem.offset - start, message: problem.offset >= end ? 'it is incomplete.' : problem.message };
  }
  const nodes = nodesBetween(tree, start, end);
  const parent = nodes[0]?.parent;
  const escapes = parent && skipTrivia(tree.text, parent.end) < end;
  if (escapes || !nodes.every((node) => node.parent === parent && accepts(node))) {
    return { progress: 0, message: 'its brackets do not match.' };
  }
  return { context, tree, start, end, nodes: nodes.filter((node) => !isJsxLayout(node)), holes: holesIn(tree) };
}

/** The parser lets `{ f(x) }` pass as an object. */
function bodilessMethod(tree: ts.SourceFile): { offset: number; message: string } | undefined {
  let offset: number | undefined;
  if (!/\)\s*[,}]/.test(tree.text)) return undefined;
  walk(tree, (node) => {
    if (ts.isMethodDeclaration(node) && !node.body && ts.isObjectLiteralExpression(node.parent)) offset ??= node.end;
  });
  return offset === undefined ? undefined : { offset, message: "'{' expected." };
}

function nodesBetween(tree: ts.SourceFile, start: number, end: number): ts.Node[] {
  const nodes: ts.Node[] = [];
  walk(tree, (node) => {
    if (node.end <= start || node.pos >= end || node.pos === node.end) return false;
    const isInside = node.end <= end && !ts.isJsxAttributes(node) && rangeOf(node).start >= start;
    if (isInside) nodes.push(node);
    return !isInside;
  });
  return nodes;
}

function holesIn(tree: ts.SourceFile): Hole[] {
  return Array.from(tree.text.matchAll(RESPELLED_OR_PLAIN), (match): Hole => {
    const [start, end] = [match.index, match.index + match[0].length];
    const index = Number(match[1] ?? match[2]);
    const deepest = nodeAt(tree, start);
    if (match[1] !== undefined) return { start, end, index, token: deepest, node: deepest };
    const isToken = deepest.kind < SyntaxKind.FirstNode && rangeOf(deepest).start <= start;
    const isWhole = (ts.isIdentifier(deepest) || ts.isJsxText(deepest)) && deepest.text.trim() === match[0];
    return {
      start,
      end,
      index,
      token: isToken ? deepest : undefined,
      node: isToken && isWhole ? outermost(deepest) : undefined,
    };
  });
}
