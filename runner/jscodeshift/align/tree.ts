// Babel's trees, from the parser that comes with jscodeshift. Unlike TypeScript's, it reads Flow.
import { byText } from '../../../core/paths.js';
import type { Range } from '../../../core/syntax/text.js';

export interface BabelNode extends Range {
  type: string;
  [property: string]: unknown;
}

export interface BabelToken extends Range {
  /** A comment's is its name. */
  type: string | { label: string };
  value?: unknown;
}

export interface Tree {
  text: string;
  program: BabelNode;
  tokens: BabelToken[];
  comments: (Range & { value: string })[];
  /** Those that the parser could read past. */
  errors: unknown[];
}

export interface BabelParser {
  parse(text: string, options: object): Omit<Tree, 'text'>;
}

export type Parse = (text: string) => Tree | undefined;

const LENIENT = {
  sourceType: 'module',
  allowImportExportEverywhere: true,
  allowReturnOutsideFunction: true,
  allowSuperOutsideMethod: true,
  allowUndeclaredExports: true,
  errorRecovery: true,
  createParenthesizedExpressions: true,
  attachComment: false,
  tokens: true,
};
const PROPOSALS = ['decorators-legacy', 'decoratorAutoAccessors', 'doExpressions', 'exportDefaultFrom', 'functionBind'];

function dialectsOf(path: string, text: string): unknown[][] {
  const typescript = ['typescript', { dts: /\.d\.[cm]?ts$/.test(path) }];
  if (/\.[cm]?ts$/.test(path)) return [[typescript], [typescript, 'jsx']];
  const flow = [['flow', { all: text.includes('@flow'), enums: true }], 'jsx'];
  return path.endsWith('.tsx') ? [[typescript, 'jsx']] : [flow, [typescript, 'jsx']];
}

/** The ways to read a file, the most likely first. */
export const parsersFor = (babel: BabelParser, path: string, sample: string): Parse[] =>
  dialectsOf(path, sample).map((plugins) => (text) => {
    try {
      return { ...babel.parse(text, { ...LENIENT, plugins: [...plugins, ...PROPOSALS, 'importAttributes'] }), text };
    } catch {
      return undefined;
    }
  });

export const isNode = (value: unknown): value is BabelNode =>
  typeof value === 'object' && value !== null && typeof (value as BabelNode).type === 'string';

const POSITIONAL = new Set(['start', 'end', 'loc', 'range', 'extra']);

/** Visits children before their parent. */
export function walk(node: BabelNode, visit: (node: BabelNode, parent?: BabelNode) => void, parent?: BabelNode): void {
  for (const key in node) {
    const value = node[key];
    if (typeof value !== 'object' || POSITIONAL.has(key)) continue;
    for (const each of Array.isArray(value) ? value : [value]) if (isNode(each)) walk(each, visit, node);
  }
  visit(node, parent);
}

/** JSX trims lines where they meet, and joins them with a space. */
export const rendered = (text: string): string =>
  text
    .split(/[ \t]*\n[ \t\n]*/)
    .filter(Boolean)
    .join(' ');

export const wordsOf = (comment: string): string => comment.replace(/\s+/g, ' ').trim();

function unwrapped(value: unknown): unknown {
  if (!isNode(value)) return value;
  if (value.type === 'ParenthesizedExpression') return unwrapped(value.expression);
  if (value.type === 'TSParenthesizedType') return unwrapped(value.typeAnnotation);
  if (value.type === 'JSXText') return rendered(value.value as string);
  const isLone = /^TS(?:Union|Intersection)Type$/.test(value.type) && (value.types as unknown[]).length === 1;
  return isLone ? unwrapped((value.types as unknown[])[0]) : value;
}

const isSomething = (item: unknown): boolean =>
  !isNode(item) || (item.type === 'JSXText' ? unwrapped(item) !== '' : item.type !== 'EmptyStatement');

function isSame(first: unknown, second: unknown): boolean {
  const [a, b] = [unwrapped(first), unwrapped(second)];
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return Object.is(a ?? undefined, b ?? undefined);
  if (Array.isArray(a) && Array.isArray(b)) {
    const [ours, theirs] = [a.filter(isSomething), b.filter(isSomething)];
    return ours.length === theirs.length && ours.every((item, index) => isSame(item, theirs[index]));
  }
  const [ours, theirs] = [a, b] as [Record<string, unknown>, Record<string, unknown>];
  for (const key in ours) if (!POSITIONAL.has(key) && !isSame(ours[key], theirs[key])) return false;
  for (const key in theirs) if (!POSITIONAL.has(key) && !(key in ours) && !isSame(undefined, theirs[key])) return false;
  return true;
}

const commentsOf = ({ comments }: Tree): string =>
  comments
    .map(({ value }) => wordsOf(value))
    .sort(byText)
    .join('\n');

/** Whether a text has the tree and the comments of another, whatever its quotes, parentheses and layout. */
export const isSameCode = (tree: Tree, reference: Tree): boolean =>
  tree.errors.length <= reference.errors.length &&
  commentsOf(tree) === commentsOf(reference) &&
  isSame(tree.program, reference.program);
