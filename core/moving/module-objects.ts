// A namespace, or what `require` or `import()` gives: which of its members are taken, and where they are.
import { ts } from '../compiler/index.js';
import { isAssignmentTarget } from '../compiler/internals.js';
import { mockerMethod } from '../imports/loads.js';
import { memberAccess } from '../syntax/origin.js';
import { keyOf } from '../syntax/props.js';
import { referencesTo } from '../syntax/scope.js';
import { indentAt } from '../syntax/text.js';
import { rangeOf, textOf, withWrappers } from '../syntax/tree.js';
import { asName, below, copyOf, inBraces, quotedLike, replacing, withoutItems, type Item } from './lists.js';
import type { Move } from './move.js';

/** `node` is an access, a binding element, or the string that a spy is given. */
interface Member {
  name: string;
  node: ts.Node;
}

export interface Uses {
  members: Member[];
  /** Where the object goes out of sight. */
  escapes: ts.Node[];
}

const merged = (all: readonly Uses[]): Uses => ({
  members: all.flatMap(({ members }) => members),
  escapes: all.flatMap(({ escapes }) => escapes),
});
const escaping = (node: ts.Node): Uses => ({ members: [], escapes: [node] });

export function usesOfBinding(declaration: ts.Node & { name: ts.Node }): Uses {
  const { name } = declaration;
  if (
    ts.getCombinedModifierFlags(declaration as ts.Node as ts.Declaration) & ts.ModifierFlags.Export &&
    ts.isIdentifier(name)
  )
    return escaping(name);
  if (ts.isIdentifier(name)) return merged(referencesTo(declaration, name.text).map(usesOfValue));
  if (!ts.isObjectBindingPattern(name)) return escaping(name);
  return merged(
    name.elements.map((node) =>
      node.dotDotDotToken || keyOf(node) === undefined
        ? escaping(node)
        : { members: [{ name: keyOf(node)!, node }], escapes: [] },
    ),
  );
}

export function usesOfValue(value: ts.Node): Uses {
  const node = withWrappers(value);
  const { parent } = node;
  const access = memberAccess(parent);
  if (access?.object === node) return { members: [{ name: access.key.text, node: parent }], escapes: [] };
  if (ts.isVariableDeclaration(parent) && parent.initializer === node) return usesOfBinding(parent);
  if (ts.isExpressionStatement(parent)) return merged([]);
  const spied = mockerMethod(parent) === 'spyOn' ? (parent as ts.CallExpression).arguments[1] : undefined;
  return spied && ts.isStringLiteralLike(spied)
    ? { members: [{ name: spied.text, node: spied }], escapes: [] }
    : escaping(node);
}

export function usesOfPromise(call: ts.Node): Uses {
  const { parent } = withWrappers(call);
  if (ts.isAwaitExpression(parent)) return usesOfValue(parent);
  if (ts.isExpressionStatement(parent) || ts.isVoidExpression(parent)) return merged([]);
  const callback =
    memberAccess(parent)?.key.text === 'then' && ts.isCallExpression(parent.parent)
      ? parent.parent.arguments[0]
      : undefined;
  if (!callback || !ts.isFunctionLike(callback)) return escaping(call);
  return callback.parameters[0] ? usesOfBinding(callback.parameters[0]) : merged([]);
}

function elementFor({ name, node }: Member, move: Move): Item {
  const [element, fresh] = [node as ts.BindingElement, move.names.get(name)!];
  const rest = element.getSourceFile().text.slice(element.name.end, element.end);
  const local = ts.isIdentifier(element.name)
    ? move.localFor(element as ts.BindingElement & { name: ts.Identifier }, name, fresh)
    : textOf(element.name);
  return { node, text: (local === fresh ? local : `${asName(fresh)}: ${local}`) + rest };
}

export function renameMember(member: Member, move: Move): void {
  const [{ node }, fresh] = [member, move.names.get(member.name)!];
  const key = memberAccess(node)?.key ?? node;
  if (fresh === member.name) return;
  if (ts.isBindingElement(node)) move.edits.push(...replacing(node, elementFor(member, move).text));
  else move.edits.push(...replacing(key, ts.isStringLiteralLike(key) ? quotedLike(key, fresh) : fresh));
}

interface Source {
  /** The specifier. It is missing where the statement is needed for other names. */
  literal: ts.Node | undefined;
  /** The import that the object is, where it is one of the file's own. */
  binding?: { module: string; imported: string } | undefined;
}

export function moveMembers({ members, escapes }: Uses, { literal, binding }: Source, move: Move): void {
  const moved = members.filter(({ name }) => move.names.has(name));
  const message = 'The module is passed on here, so the names that move may be read out of sight.';
  // Passing a default export on is what it is for.
  for (const node of binding?.imported === 'default' ? [] : escapes)
    move.file.skip(node, { code: 'module-escapes', message });
  if (moved.length === 0) return;
  const isAll = moved.length === members.length && escapes.length === 0;
  if (isAll && literal) {
    for (const member of moved) renameMember(member, move);
    return move.retarget(literal);
  }

  const variable = moved[0]!.node.parent.parent;
  const statement =
    ts.isVariableDeclaration(variable) && (variable.parent as ts.VariableDeclarationList).declarations.length === 1
      ? variable.parent.parent
      : undefined;
  const isSplit =
    statement &&
    literal &&
    ts.isVariableStatement(statement) &&
    'statements' in statement.parent &&
    escapes.length === 0 &&
    statement.pos <= literal.pos &&
    literal.end <= statement.end &&
    moved.every(({ node }) => ts.isBindingElement(node));
  if (isSplit) {
    const items = moved.map((member) => elementFor(member, move));
    const braces = {
      ...rangeOf((variable as ts.VariableDeclaration).name),
      text: inBraces(items, indentAt(statement.getSourceFile().text, statement.getStart())),
    };
    const copy = copyOf(statement, [braces, { ...rangeOf(literal), text: move.literalLike(literal) }]);
    return void move.edits.push(...withoutItems(items), below(statement, copy));
  }

  const stuck = moved.find(
    ({ node }) => !binding || !memberAccess(node) || ts.isDeleteExpression(node.parent) || isAssignmentTarget(node),
  );
  if (stuck)
    return move.file.skip(stuck.node, {
      code: 'shared-module',
      message: `"${stuck.name}" is taken from an object that also gives names that stay. Import it by itself.`,
    });
  for (const { name, node } of moved) move.edits.push(...replacing(node, move.file.addImport(move.names.get(name)!)));
  if (isAll) move.file.removeImport(binding!.module, binding!.imported);
}
