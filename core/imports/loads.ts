import { SyntaxKind, ts } from '../compiler/index.js';
import { jsDocOf } from '../compiler/internals.js';
import { holdsAny, walk } from '../compiler/walk.js';
import { perObject } from '../memo.js';
import { memberAccess, originOf } from '../syntax/origin.js';
import { declarationOf } from '../syntax/scope.js';
import { unwrapped } from '../syntax/tree.js';

export type ImportKind =
  | 'import' // a static import, or `@import` in JSDoc
  | 'reexport'
  | 'dynamic' // import('./a')
  | 'type' // import('./a').T
  | 'require' // and `import a = require('./a')`
  | 'mock' // jest.mock('./a'), vi.mock('./a')
  | 'augmentation' // declare module './a'
  | 'glob' // import.meta.glob, require.context
  | 'computed' // import(`./${name}`)
  | 'path'; // any other string that names a module's file

const UNMOCKS = ['unmock', 'doUnmock', 'dontMock', 'deepUnmock', 'unstable_unmockModule'];
export const MOCKS = ['mock', 'doMock', 'unstable_mockModule', 'setMock', ...UNMOCKS];
export const SYNC_LOADS = ['requireActual', 'requireMock', 'createMockFromModule'];
export const ASYNC_LOADS = ['importActual', 'importMock'];

export const looksLikePath = (text: string): boolean =>
  /^(?:\.\.?|<rootDir>)\/.*[\w\])]$|^\S+\.[cm]?[jt]sx?$/.test(text);

/** A place in a tree that names a module. For a glob or a computed name, `specifier` is a glob. */
export interface Load {
  kind: ImportKind;
  specifier: string;
  at: ts.Node;
  node: ts.Node;
  typeOnly: boolean;
}

const MOCKERS = new Set(['jest', 'vi', 'vitest']);

/** The method in a call such as `jest.mock(…)` or `vi.spyOn(…)`. */
export function mockerMethod(node: ts.Node): string | undefined {
  const access = ts.isCallExpression(node) ? memberAccess(node.expression) : undefined;
  if (!access) return undefined;
  const { object, key } = access;
  const isMocker = ts.isIdentifier(object) ? MOCKERS.has(object.text) : mockerMethod(object) !== undefined;
  return isMocker ? key.text : undefined;
}

export const isUnmocking = ({ node }: Load): boolean => UNMOCKS.includes(mockerMethod(node) ?? '');

/** Every load holds one of these: a quote, part of a loader's name, or an escape that may hide it. */
const SIGN_OF_LOAD = /['"`]|import|require|[mM]ock|\\u/g;

export function loadsIn(tree: ts.SourceFile): Load[] {
  const loads = new Map<ts.Node, Load>();
  const taken = new Set<ts.Node>();
  const hasJsDocImports = /@import\b|\{[^\n]*\bimport\s*\(|\*[^\n]*\bimport\s*\(/.test(tree.text);
  const signs = Array.from(tree.text.matchAll(SIGN_OF_LOAD), ({ index }) => index);
  const visit = (node: ts.Node): boolean | void => {
    if (!holdsAny(node, signs)) return false;
    if (hasJsDocImports) jsDocOf(node).forEach((doc) => walk(doc, visit));
    if (taken.has(node)) return;
    for (const load of loadsAt(node)) {
      loads.set(load.at, load);
      // The strings that spell a specifier are no paths of their own.
      walk(load.kind === 'mock' ? (node as ts.CallExpression).arguments[0]! : load.at, (part) => void taken.add(part));
    }
  };
  walk(tree, visit);
  return [...loads.values()].sort((a, b) => a.at.pos - b.at.pos);
}

function loadsAt(node: ts.Node): Load[] {
  const literal = (kind: ImportKind, at: ts.Node | undefined, typeOnly = false): Load[] =>
    at && ts.isStringLiteralLike(at) ? [{ kind, specifier: at.text, at, node, typeOnly }] : [];
  if (ts.isCallExpression(node)) return loadsOfCall(node);
  if (ts.isStringLiteralLike(node)) return looksLikePath(node.text) ? literal('path', node) : [];
  if (ts.isImportDeclaration(node)) return literal('import', node.moduleSpecifier, importsOnlyTypes(node.importClause));
  if (ts.isJSDocImportTag(node)) return literal('import', node.moduleSpecifier, true);
  if (ts.isExportDeclaration(node))
    return literal('reexport', node.moduleSpecifier, node.isTypeOnly || listsOnlyTypes(node.exportClause));
  if (ts.isImportTypeNode(node)) return literal('type', (node.argument as ts.LiteralTypeNode).literal, true);
  if (ts.isModuleDeclaration(node)) return literal('augmentation', node.name, true);
  if (!ts.isImportEqualsDeclaration(node) || !ts.isExternalModuleReference(node.moduleReference)) return [];
  return literal('require', node.moduleReference.expression, node.isTypeOnly);
}

function listsOnlyTypes(list: ts.Node | undefined): boolean {
  const elements: readonly { isTypeOnly: boolean }[] = (list as ts.NamedImports | undefined)?.elements ?? [];
  return elements.length > 0 && elements.every(({ isTypeOnly }) => isTypeOnly);
}

const importsOnlyTypes = (clause: ts.ImportClause | undefined): boolean =>
  clause?.phaseModifier === SyntaxKind.TypeKeyword || (!clause?.name && listsOnlyTypes(clause?.namedBindings));

const createsRequire = perObject((tree: ts.SourceFile) => tree.text.includes('createRequire'));

/** A name for what `createRequire(import.meta.url)` gives. */
export function isOwnRequire(name: ts.Identifier): boolean {
  const declaration = createsRequire(name.getSourceFile()) && declarationOf(name);
  const value = declaration && ts.isVariableDeclaration(declaration) && declaration.initializer;
  return !!value && /^(?:\w+\.)?createRequire\((?:import\.meta\.(?:url|filename)|__filename)\)$/.test(value.getText());
}

function kindOfCall(call: ts.CallExpression): ImportKind | undefined {
  const callee = call.expression;
  if (callee.kind === SyntaxKind.ImportKeyword) return 'dynamic';
  if (ts.isIdentifier(callee)) return callee.text === 'require' || isOwnRequire(callee) ? 'require' : undefined;
  const name = memberAccess(callee)?.key.text ?? '';
  if (/^(?:glob\w*|webpackContext|context)$/.test(name)) {
    return /^(?:import\s*\.\s*meta|require)$/.test(memberAccess(callee)!.object.getText()) ? 'glob' : undefined;
  }
  const kind = MOCKS.includes(name)
    ? 'mock'
    : SYNC_LOADS.includes(name)
      ? 'require'
      : ASYNC_LOADS.includes(name)
        ? 'dynamic'
        : undefined;
  return kind && mockerMethod(call) ? kind : undefined;
}

function loadsOfCall(node: ts.CallExpression): Load[] {
  const kind = kindOfCall(node);
  let at = node.arguments[0] && unwrapped(node.arguments[0]);
  if (!kind || !at) return [];
  // vi.mock(import('./a'))
  if (kind === 'mock' && ts.isCallExpression(at) && kindOfCall(at) === 'dynamic') at = at.arguments[0] ?? at;
  const load = (as: ImportKind, specifier: string, place: ts.Node): Load => ({
    kind: as,
    specifier,
    at: place,
    node,
    typeOnly: false,
  });
  if (kind !== 'glob') return [ts.isStringLiteralLike(at) ? load(kind, at.text, at) : load('computed', globOf(at), at)];
  const below = /context$/i.test(memberAccess(node.expression)!.key.text) ? '/**' : '';
  const patterns = ts.isArrayLiteralExpression(at) ? at.elements : [at];
  return patterns.map((each) => load('glob', (ts.isStringLiteralLike(each) ? each.text : globOf(each)) + below, each));
}

export const ANYTHING = '\0';
const MAX_ALIASES = 8;

/** What is known of a computed path, with `ANYTHING` for each part that is not. */
function globOf(expression: ts.Node, depth = 0): string {
  const node = unwrapped(expression);
  const of = (part: ts.Node): string => (depth > MAX_ALIASES ? ANYTHING : globOf(part, depth + 1));
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isTemplateExpression(node))
    return node.head.text + node.templateSpans.map((span) => of(span.expression) + span.literal.text).join('');
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === SyntaxKind.PlusToken)
    return of(node.left) + of(node.right);
  if (/^(?:__dirname|import\.meta\.dirname)$/.test(node.getText())) return '.';
  if (ts.isIdentifier(node)) {
    const declaration = declarationOf(node);
    const isConstant =
      declaration && ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Const;
    return isConstant && declaration.initializer ? of(declaration.initializer) : ANYTHING;
  }
  if (ts.isPropertyAccessExpression(node) && node.name.text === 'href') return of(node.expression);
  if (!(ts.isCallExpression(node) || ts.isNewExpression(node)) || !node.arguments?.[0]) return ANYTHING;
  const name = memberAccess(node.expression)?.key.text ?? originOf(node.expression)?.name ?? '';
  if (/^(?:URL|pathToFileURL|fileURLToPath)$/.test(name)) return of(node.arguments[0]);
  const isOfPath = /path|require/i.test(memberAccess(node.expression)?.object.getText() ?? 'path');
  return /^(?:join|resolve)$/.test(name) && isOfPath ? node.arguments.map(of).join('/') : ANYTHING;
}
