// What only the console read goes with its calls, since a linter or the compiler would report it.
import { checker, code, names, Node, SyntaxKind, ts, type File, type Identifier } from '../../core/index.js';
import { methodsOf } from './console.js';
import { effectsOf } from './effects.js';
import { emptiedBy } from './emptied.js';
import { speaksToCompiler } from './reactivity.js';
import { keptOf, separatorAt, standsAlone, statements, type Removal } from './removal.js';
import type { Removals } from './removals.js';

/** Express tells an error handler by its four parameters. */
const MOST_PARAMETERS = 3;

function isExported(declaration: Node): boolean {
  const statement = Node.isBindingElement(declaration) ? declaration.getParent().getParent() : declaration;
  if (Node.isBindingElement(statement)) return isExported(statement);
  // `export { name }` counts as a use of it.
  if (ts.getCombinedModifierFlags(statement.compilerNode as ts.Declaration) & ts.ModifierFlags.Export) return true;
  const tree = declaration.getSourceFile().compilerNode;
  const isCommonJs = /\.[cm]?jsx?$/.test(tree.fileName) && /\brequire\(|\bexports\b/.test(tree.text);
  const isModule = ts.isExternalModule(tree) || isCommonJs || /\.[cm][jt]s$/.test(tree.fileName);
  return (
    !isModule &&
    Node.isVariableDeclaration(statement) &&
    Node.isSourceFile(statement.getVariableStatement()?.getParent())
  );
}

/** How to do without a declaration that nothing reads. `unread` holds all such. */
function leftoverRemovals(declaration: Node, unread: ReadonlySet<Node>, going: ReadonlySet<Node>): Removal[] {
  const goes = (node: Node): boolean => {
    const name = Node.isOmittedExpression(node) ? undefined : (node as Node & { getNameNode(): Node }).getNameNode();
    const parts =
      Node.isObjectBindingPattern(name) || Node.isArrayBindingPattern(name) ? name.getElements() : undefined;
    const fallback =
      Node.isBindingElement(node) || Node.isParameterDeclaration(node) ? node.getInitializer() : undefined;
    return !name || ((parts?.every(goes) ?? unread.has(node)) && !(fallback && effectsOf(fallback).length > 0));
  };
  const isVariable = Node.isVariableDeclaration(declaration);
  if (!isVariable && !Node.isBindingElement(declaration) && !Node.isParameterDeclaration(declaration)) return [];
  if (!goes(declaration) || speaksToCompiler(declaration)) return [];
  if (isVariable) return variableRemoval(declaration, going);
  if (Node.isParameterDeclaration(declaration)) return parameterRemoval(declaration, goes);

  const pattern = declaration.getParent();
  const elements: Node[] = pattern.getElements();
  const whole = leftoverRemovals(pattern.getParent(), unread, going);
  if (whole.length > 0 || elements.every(goes)) return whole;
  const later = elements.slice(elements.indexOf(declaration) + 1);
  if (Node.isArrayBindingPattern(pattern) && !later.every(goes))
    return [{ target: declaration, range: { start: declaration.getStart(), end: declaration.getEnd() }, kept: [] }];
  // Without it, a `...rest` beside it would hold one property more.
  return later.some((each) => each.getText().startsWith('...') && !goes(each))
    ? []
    : [{ target: declaration, kept: [] }];
}

function variableRemoval(variable: Node & { getInitializer(): Node | undefined }, going: ReadonlySet<Node>): Removal[] {
  const parent = variable.getParentOrThrow();
  if (Node.isCatchClause(parent)) {
    const range = { start: parent.getFirstChildOrThrow().getEnd(), end: parent.getBlock().getStart() };
    const gap = /\s*$/.exec(parent.getSourceFile().getFullText().slice(range.start, range.end))![0];
    return [{ target: variable, range: { start: range.start, end: range.end - gap.length }, content: '', kept: [] }];
  }
  const statement = parent.getParent();
  const isPlain = /^(?:const|let|var)\b/.test(statement?.getText() ?? '');
  if (!Node.isVariableStatement(statement) || !isPlain) return [];
  const value = variable.getInitializer();
  if (value && [value, ...value.getDescendantsOfKind(SyntaxKind.CallExpression)].some((call) => going.has(call)))
    return [];
  const effects = value ? effectsOf(value, new Set(methodsOf(value) ? [value] : [])) : [];
  if (effects.length === 0) return [{ target: variable, kept: [] }];
  // const result = await save();  →  await save();
  const takesItems = Node.isArrayBindingPattern(variable.getFirstChild());
  if (statement.getDeclarations().length > 1 || takesItems || !effects.every(standsAlone)) return [];
  // A promise that nothing waits for has to say so, or linters report it.
  const isFloating =
    effects.length === 1 && Node.isCallExpression(effects[0]) && checker.typeOf(effects[0]).property('then');
  const content = isFloating ? code`void ${effects[0]!};` : statements(effects, separatorAt(statement), going);
  return [{ target: statement, content, kept: effects.flatMap((effect) => keptOf(effect, going)) }];
}

/** Only a callback can lose parameters, since no call of ours passes them. */
function parameterRemoval(parameter: Node, goes: (node: Node) => boolean): Removal[] {
  const owner = parameter.getParent();
  if (!Node.isArrowFunction(owner) && !Node.isFunctionExpression(owner)) return [];
  const holder = owner.getParent();
  const isCallback =
    Node.isCallExpression(holder) || Node.isNewExpression(holder)
      ? holder.getExpression() !== owner && checker.expectedTypeOf(owner) && !returnsFunction(holder)
      : (Node.isJsxExpression(holder) || Node.isPropertyAssignment(holder)) &&
        checker.expectedTypeOf(owner)?.nonNullable.signatures.length;
  const parameters: Node[] = owner.getParameters();
  const isTrailing = parameters.slice(parameters.indexOf(parameter)).every(goes);
  return isCallback && isTrailing && parameters.length <= MOST_PARAMETERS ? [{ target: parameter, kept: [] }] : [];
}

/** `useCallback` and `debounce` give the function back, with its parameters. */
const returnsFunction = (call: Node): boolean => checker.typeOf(call).signatures.length > 0;

/** One file's work. */
export interface Sweep {
  file: File;
  /** The calls that are to go. */
  going: Set<Node>;
  /** The `if`s that stay although they become empty. */
  staying: Set<Node>;
  linter: string | undefined;
}

/** Adds the removals of what the others leave unread, and gives the uses of what has to stay although unread. */
export function addLeftovers(
  removals: Removals,
  { file, going, staying, linter }: Sweep,
): { needs: Map<Removal, Removal[]>; stuck: Identifier[] } {
  const unread = new Map<Node, Identifier>();
  const needs = new Map<Removal, Removal[]>();
  for (let fresh = removals.all; fresh.length > 0;) {
    const orphans = [...removals.orphansOf(fresh)].filter(([declaration]) => !isExported(declaration));
    for (const [declaration, name] of orphans) unread.set(declaration, name);
    const isUnwritten = ([, name]: [Node, Identifier]): boolean =>
      removals.usesOf(name).every((use) => removals.takerOf(use));
    const removable = new Set([...unread].filter(isUnwritten).map(([declaration]) => declaration));
    const emptied = emptiedBy(fresh, removals, file).filter(([{ target }]) => !staying.has(target));
    for (const [removal, causes] of emptied) {
      removals.add(removal);
      needs.set(removal, causes);
    }
    fresh = emptied.map(([removal]) => removal);
    for (const [declaration] of orphans.filter(isUnwritten)) {
      const found =
        removals.takerOf(declaration) || names.declarationsOf(unread.get(declaration)!).length > 1
          ? []
          : leftoverRemovals(declaration, removable, going);
      for (const removal of found) removals.add(removal);
      fresh.push(...found);
    }
  }
  const stuck: Identifier[] = [];
  for (const [declaration, name] of unread) {
    const removal = removals.takerOf(declaration);
    const readers = removals.usesOf(name).flatMap((use) => removals.takerOf(use) ?? []);
    if (removal) needs.set(removal, [...(needs.get(removal) ?? []), ...readers]);
    else if (mustBeRead(declaration, name) || (linter && lintersReport(declaration, name, unread))) stuck.push(name);
  }
  return { needs, stuck };
}

const isImport = (declaration: Node): boolean => !!declaration.getFirstAncestorByKind(SyntaxKind.ImportDeclaration);

/** Whether the project's compiler options make it an error that nothing reads the name. An import goes by itself. */
function mustBeRead(declaration: Node, name: Identifier): boolean {
  const { noUnusedLocals, noUnusedParameters } = checker.optionsOf(name);
  const root = Node.isBindingElement(declaration)
    ? declaration.getFirstAncestor((each) => Node.isParameterDeclaration(each) || Node.isVariableDeclaration(each))!
    : declaration;
  if (Node.isCatchClause(declaration.getParent()) || isImport(declaration)) return false;
  return Node.isParameterDeclaration(root) ? !!noUnusedParameters && !name.getText().startsWith('_') : !!noUnusedLocals;
}

/** The usual settings of `no-unused-vars` spare a name that starts with `_`, and a parameter before one that is read. */
function lintersReport(declaration: Node, name: Identifier, unread: ReadonlyMap<Node, unknown>): boolean {
  if (isImport(declaration) || name.getText().startsWith('_')) return false;
  if (!Node.isParameterDeclaration(declaration)) return true;
  const isRead = (later: Node): boolean => {
    const laterName = later.asKind(SyntaxKind.Parameter)?.getNameNode();
    return (
      !!laterName && !unread.has(later) && (!Node.isIdentifier(laterName) || names.referencesTo(laterName).length > 0)
    );
  };
  return !declaration.getNextSiblings().some(isRead);
}

/** `noUnusedLocals` is about private members too. */
export function isPrivateMember(access: Node): boolean {
  const [definition] = checker.definitionsOf(access);
  const member = definition?.absolutePath === access.getSourceFile().getFilePath() ? definition.node : undefined;
  return (
    Node.isModifierable(member) &&
    (member.hasModifier('private') || access.getLastChildOrThrow().getText().startsWith('#'))
  );
}
