// What each kind of selection finds in a file.
import path from 'node:path';
import { ast, names, Node, SyntaxKind, type File, type Pattern } from '../../core/index.js';
import { rangeOf, type Item } from './subject.js';

const kinds = (...all: SyntaxKind[]): Pattern => ast.union(...all.map((kind) => ast.kind(kind)));
const FUNCTIONS = kinds(
  SyntaxKind.FunctionDeclaration,
  SyntaxKind.FunctionExpression,
  SyntaxKind.ArrowFunction,
  SyntaxKind.MethodDeclaration,
  SyntaxKind.Constructor,
  SyntaxKind.GetAccessor,
  SyntaxKind.SetAccessor,
);
const CLASSES = kinds(SyntaxKind.ClassDeclaration, SyntaxKind.ClassExpression);
const TYPES = kinds(SyntaxKind.InterfaceDeclaration, SyntaxKind.TypeAliasDeclaration, SyntaxKind.EnumDeclaration);
const CALLS = kinds(SyntaxKind.CallExpression, SyntaxKind.NewExpression);

const nodesIn = (file: File, wanted: Pattern): Node[] => file.find(wanted).map(({ node }) => node as Node);

/** The variable, field or export that a function or class is the value of, or else itself. */
function holderOf(node: Node): Node {
  const parent = node.getParentOrThrow();
  if (!Node.isExpression(node)) return node;
  if (Node.isParenthesizedExpression(parent) || Node.isAsExpression(parent) || Node.isSatisfiesExpression(parent))
    return holderOf(parent);
  const isHolder =
    Node.isVariableDeclaration(parent) ||
    Node.isPropertyDeclaration(parent) ||
    Node.isPropertyAssignment(parent) ||
    Node.isExportAssignment(parent);
  return isHolder ? parent : node;
}

const nameNodeOf = (node: Node): Node | undefined =>
  [holderOf(node), node].find((each) => Node.hasName(each))?.getNameNode();

function isExported(node: Node): boolean {
  const holder = holderOf(node);
  const parent = holder.getParentOrThrow();
  if (Node.isClassDeclaration(parent) || Node.isClassExpression(parent) || Node.isObjectLiteralExpression(parent)) {
    const isHidden = Node.isModifierable(holder) && (holder.hasModifier('private') || holder.hasModifier('protected'));
    return !isHidden && !nameNodeOf(node)?.getText().startsWith('#') && isExported(parent);
  }
  const statement = Node.isVariableDeclaration(holder) ? holder.getVariableStatement() : holder;
  if (Node.isExportAssignment(holder) || (Node.isModifierable(statement) && statement.hasModifier('export')))
    return true;
  const name = nameNodeOf(node);
  return (
    Node.isIdentifier(name) &&
    names
      .referencesTo(name)
      .some((use) => Node.isExportSpecifier(use.getParent()) || Node.isExportAssignment(use.getParent()))
  );
}

function declared(noun: string, node: Node, file: File): Item {
  const nameNode = nameNodeOf(node);
  const name = Node.isConstructorDeclaration(node)
    ? 'constructor'
    : (nameNode?.getText().replace(/^['"]|['"]$/g, '') ?? '');
  const outer = holderOf(node).getParent();
  const owner =
    Node.isClassDeclaration(outer) || Node.isClassExpression(outer) ? nameNodeOf(outer)?.getText() : undefined;
  const label = name === '' ? `An anonymous ${noun}` : `The ${noun} ${owner ? `${owner}.` : ''}${name}`;
  return { name, file, node, label, place: rangeOf(nameNode ?? node), isExported: () => isExported(node) };
}

const functionsByFile = new WeakMap<File, Item[]>();
export function functionsIn(file: File): Item[] {
  if (!functionsByFile.has(file)) {
    const nodes = nodesIn(file, FUNCTIONS).filter((node) => (node.compilerNode as { body?: unknown }).body);
    functionsByFile.set(
      file,
      nodes.map((node) => declared('function', node, file)),
    );
  }
  return functionsByFile.get(file)!;
}
export const classesIn = (file: File): Item[] => nodesIn(file, CLASSES).map((node) => declared('class', node, file));
export const typesIn = (file: File): Item[] => nodesIn(file, TYPES).map((node) => declared('type', node, file));

export const excerpt = (node: Node): string =>
  node
    .getText()
    .replace(/\s+/g, ' ')
    .replace(/^(.{50}).{4,}/u, '$1…');

export function callsIn(file: File): Item[] {
  return nodesIn(file, CALLS).map((node) => {
    const callee = (node as Node & { getExpression(): Node }).getExpression();
    const name = callee.getText().replace(/\s|[?!](?=\s*\.)/g, '');
    return { name, file, node, label: `The call of ${excerpt(callee)}`, place: rangeOf(node), isExported: () => false };
  });
}

export const matchesIn = (file: File, wanted: Pattern): Item[] =>
  nodesIn(file, wanted).map((node) => ({
    name: '',
    file,
    node,
    label: `\`${excerpt(node)}\``,
    place: rangeOf(node),
    isExported: () => false,
  }));

export const moduleOf = (file: File): Item => ({
  name: path.posix.basename(file.path).replace(/(?:\.d)?\.\w+$/, ''),
  file,
  get node() {
    return file.sourceFile;
  },
  label: 'This module',
  place: { start: 0, end: 0 },
  isExported: () => true,
});
