import { checker, names, Node, SyntaxKind, ts, type Identifier } from '../../core/index.js';
import { isConsole, methodsOf } from './console.js';
import { effectsOf } from './effects.js';
import type { Removal } from './removal.js';

const covers = (outer: Node, node: Node): boolean => outer.containsRange(node.getPos(), node.getEnd());

export const takesAway = ({ target, kept }: Removal, node: Node): boolean =>
  covers(target, node) && !kept.some((part) => covers(part, node));

/** The names that a removal mentions, that are declared outside it, and that nothing reads once all are done. */
export function orphansOf(removal: Removal, all: readonly Removal[]): Identifier[] {
  const isGone = (node: Node): boolean => all.some((each) => takesAway(each, node));
  return removal.target.getDescendantsOfKind(SyntaxKind.Identifier).filter((name) => {
    const [declaration] = takesAway(removal, name) ? names.declarationsOf(name) : [];
    if (!declaration || isGone(declaration) || isExported(declaration)) return false;
    return names.referencesTo(name).every((use) => isGone(use) || names.isAssigned(use));
  });
}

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

/** The removal of a variable that is only another name for the console, or for one of its methods. */
export function aliasRemoval(name: Identifier, orphans: readonly Identifier[]): Removal | undefined {
  const declaration = names.declarationsOf(name)[0]!;
  const variable = Node.isBindingElement(declaration) ? declaration.getParent().getParent() : declaration;
  const value = Node.isVariableDeclaration(variable) ? variable.getInitializer() : undefined;
  if (!value || names.referencesTo(name).some(names.isAssigned) || !(isConsole(name) || methodsOf(name)))
    return undefined;
  const binding = Node.isCallExpression(value) && methodsOf(value) ? [value] : [];
  if (effectsOf(value, new Set(binding)).length > 0) return undefined;
  if (!Node.isBindingElement(declaration)) return { target: variable, kept: [] };

  const elements: Node[] = declaration.getParent().getElements();
  // Without it, a `...rest` beside it would hold one property more.
  if (elements.some((each) => each.getText().startsWith('...'))) return undefined;
  const isLast = elements.every((each) => orphans.some((orphan) => names.declarationsOf(orphan)[0] === each));
  return { target: isLast ? variable : declaration, kept: [] };
}

/** Whether the project's compiler options make it an error that nothing reads the name. */
export function mustBeRead(name: Identifier): boolean {
  const { noUnusedLocals, noUnusedParameters } = checker.optionsOf(name);
  const declaration = names.declarationsOf(name)[0]!;
  const root = Node.isBindingElement(declaration)
    ? declaration.getFirstAncestor((each) => Node.isParameterDeclaration(each) || Node.isVariableDeclaration(each))!
    : declaration;
  if (Node.isCatchClause(declaration.getParent())) return false;
  return Node.isParameterDeclaration(root) ? !!noUnusedParameters && !name.getText().startsWith('_') : !!noUnusedLocals;
}

/** The aliases that the removals leave unused. One may have been the last to use another. */
export function unusedAliases(removals: readonly Removal[]): Removal[] {
  const orphans = removals.flatMap((removal) => orphansOf(removal, removals));
  const byTarget = new Map(
    orphans.flatMap((name) => aliasRemoval(name, orphans) ?? []).map((alias) => [alias.target, alias]),
  );
  return byTarget.size === 0 ? [] : [...byTarget.values(), ...unusedAliases([...removals, ...byTarget.values()])];
}

/** `noUnusedLocals` is about private members too. */
export function unreadPrivateMembers(removal: Removal, all: readonly Removal[]): Node[] {
  if (!checker.optionsOf(removal.target).noUnusedLocals) return [];
  return removal.target.getDescendantsOfKind(SyntaxKind.PropertyAccessExpression).flatMap((access) => {
    const [definition] = takesAway(removal, access) ? checker.definitionsOf(access) : [];
    const member = definition?.absolutePath === access.getSourceFile().getFilePath() ? definition.node : undefined;
    if (!Node.isModifierable(member) || !(member.hasModifier('private') || access.getName().startsWith('#'))) return [];
    const namesakes = access
      .getSourceFile()
      .getDescendantsOfKind(SyntaxKind.PropertyAccessExpression)
      .filter((each) => each.getName() === access.getName());
    const isUnread = namesakes.every((each) => names.isAssigned(each) || all.some((other) => takesAway(other, each)));
    return isUnread ? [access.getNameNode()] : [];
  });
}
