// Some words mean nothing on their own: they belong to a function, a loop or a label around them.
import { SyntaxKind, ts } from '../compiler/index.js';
import { isJavaScript } from '../compiler/parse.js';
import { walk } from '../compiler/walk.js';
import type { Condition } from '../edits/doubt.js';
import { memberAccess } from '../syntax/origin.js';
import { isFunctionBoundary, isReference } from '../syntax/scope.js';
import { hasModifier, withWrappers } from '../syntax/tree.js';

export type Word = 'this' | 'super' | 'arguments' | 'new.target' | 'return' | 'break' | 'continue' | 'await' | 'yield';

export interface Use {
  word: Word;
  node: ts.Node;
}

const WORDS = new Map<SyntaxKind, Word>([
  [SyntaxKind.ThisKeyword, 'this'],
  [SyntaxKind.SuperKeyword, 'super'],
  [SyntaxKind.ReturnStatement, 'return'],
  [SyntaxKind.BreakStatement, 'break'],
  [SyntaxKind.ContinueStatement, 'continue'],
  [SyntaxKind.AwaitExpression, 'await'],
  [SyntaxKind.YieldExpression, 'yield'],
]);

function wordOf(node: ts.Node): Word | undefined {
  if (ts.isIdentifier(node)) return node.text === 'arguments' && isReference(node) ? 'arguments' : undefined;
  if (ts.isMetaProperty(node)) return node.keywordToken === SyntaxKind.NewKeyword ? 'new.target' : undefined;
  if (ts.isForOfStatement(node)) return node.awaitModifier && 'await';
  if (ts.isVariableDeclarationList(node))
    return (node.flags & ts.NodeFlags.BlockScoped) === (ts.NodeFlags.AwaitUsing as number) ? 'await' : undefined;
  return WORDS.get(node.kind);
}

export function usesIn(roots: readonly ts.Node[]): Use[] {
  const uses: Use[] = [];
  for (const root of roots) {
    walk(root, (node) => {
      const word = wordOf(node);
      if (word) uses.push({ word, node });
    });
  }
  return uses;
}

export const isJump = (word: Word): boolean => word === 'break' || word === 'continue';
export const suspends = (word: Word): boolean => word === 'await' || word === 'yield';
export const isLoop = (node: ts.Node): boolean => ts.isIterationStatement(node, false);
export const labelOf = ({ node }: Use): string | undefined => (node as ts.BreakStatement).label?.text;

/** Whether a word stops at `node` on its way out. No jump gets past a function, though none is its target. */
export function owns(node: ts.Node, use: Use): boolean {
  const { word } = use;
  if (isJump(word)) {
    if (isFunctionBoundary(node)) return true;
    if (labelOf(use) !== undefined) return ts.isLabeledStatement(node) && node.label.text === labelOf(use);
    return isLoop(node) || (word === 'break' && ts.isSwitchStatement(node));
  }
  if (word === 'return') return isFunctionBoundary(node);
  if (suspends(word))
    return isFunctionBoundary(node) || ts.isParameter(node) || ts.isPropertyDeclaration(node) || ts.isModuleBlock(node);
  if (ts.isPropertyDeclaration(node)) return word !== 'arguments';
  return isFunctionBoundary(node) && !ts.isArrowFunction(node) && !(word === 'this' && isHandedThis(node));
}

/** `function () {}.bind(this)` and `list.map(function () {}, this)` have the `this` of their surroundings. */
function isHandedThis(node: ts.Node): boolean {
  const value = withWrappers(node);
  const { parent } = value;
  const isThis = (other: ts.Node | undefined): boolean => other?.kind === SyntaxKind.ThisKeyword;
  if (ts.isCallExpression(parent))
    return isThis(parent.arguments[parent.arguments.indexOf(value as ts.Expression) + 1]);
  const isBinding = /^(?:bind|call|apply)$/.test(memberAccess(parent)?.key.text ?? '');
  return isBinding && ts.isCallExpression(parent.parent) && isThis(parent.parent.arguments[0]);
}

/** The owner of a word that stands inside `around`. */
export const ownerAt = (around: ts.Node, use: Use): ts.Node | undefined =>
  ts.findAncestor(around, (node) => owns(node, use));

/** Whether `await` or `yield` may stand in its owner, or at the top of the file if it has none. */
export function maySuspend(word: Word, owner: ts.Node | undefined, tree: ts.SourceFile): boolean {
  if (word === 'yield') return !!(owner as ts.FunctionLikeDeclaration | undefined)?.asteriskToken;
  if (owner) return hasModifier(owner, SyntaxKind.AsyncKeyword);
  const isScript = isJavaScript(tree.fileName) && !ts.isExternalModule(tree);
  return !/\.c[jt]s$/i.test(tree.fileName) && !(isScript && /\brequire\(|\bmodule\.exports\b/.test(tree.text));
}

/** The codemod may well make the function async with another edit. */
export function unlessMarked(word: Word, owner: ts.Node | undefined): Condition | undefined {
  const body = owner && ts.isFunctionLike(owner) ? (owner as ts.FunctionLikeDeclaration).body : undefined;
  return (
    body && {
      unless: 'marked',
      word: word === 'await' ? 'async' : '*',
      head: { start: owner!.getStart(), end: body.pos },
    }
  );
}
