import {
  ast,
  names,
  Node,
  SyntaxKind,
  ts,
  type File,
  type Identifier,
  type Project,
  type SkipReason,
} from '../../core/index.js';
import { indentAt, insert, rangeOf, semicolonIn } from '../syntax.js';

const STRING_UNION = ast.node(SyntaxKind.TypeAliasDeclaration, {
  type: ast.node(SyntaxKind.UnionType, {
    types: ast.every(ast.node(SyntaxKind.LiteralType, { literal: ast.string() })),
  }),
});

// type Size = 's' | 'm'  →  const Size = ['s', 'm'] as const; type Size = (typeof Size)[number]
export function convertUnions(file: File, project: Project): void {
  if (!/\btype\s/.test(file.text)) return;
  for (const { node } of file.find(STRING_UNION)) {
    const hazard = hazardOf(node.getNameNode(), project);
    if (hazard) file.skip(node.getNameNode(), hazard);
    else file.change(`Turn type ${node.getName()} into an array`, () => rewrite(file, node.compilerNode));
  }
}

function hazardOf(name: Identifier, project: Project): SkipReason | undefined {
  const alias = name.compilerNode.parent as ts.TypeAliasDeclaration;
  const isAmbient =
    alias.getSourceFile().isDeclarationFile ||
    ts.findAncestor(
      alias,
      (outer) =>
        ts.canHaveModifiers(outer) && !!outer.modifiers?.some(({ kind }) => kind === SyntaxKind.DeclareKeyword),
    );
  if (isAmbient || alias.typeParameters)
    return { code: 'ambient-type', message: 'No value can be declared for it here.' };

  const { uses } = project.modules.referencesTo(name);
  const escape = uses.find(({ kind, via }) => kind === 'whole' && via?.kind !== 'path');
  if (escape)
    return {
      code: 'module-escapes',
      message: 'The array would show up in a module object that is passed on or iterated.',
      cause: escape,
    };
  const imported = uses.flatMap(({ kind, node }) =>
    kind !== 'import' ? [] : Node.isImportSpecifier(node) ? [node.getAliasNode() ?? node.getNameNode()] : [node],
  );
  const clash = [name, ...imported].flatMap((local) =>
    Node.isIdentifier(local) ? valuesCalled(local, project.getFile(local)) : [],
  )[0];
  return clash && { code: 'name-clash', message: 'A value has this name already.', cause: clash };
}

/** The values that a new one with this name would clash with or shadow. */
function valuesCalled(local: Identifier, file: File): Node[] {
  const isValue = ({ compilerNode: node }: Node): boolean =>
    !ts.findAncestor(
      node,
      (outer) =>
        ts.isTypeReferenceNode(outer) ||
        ts.isExportSpecifier(outer) ||
        ts.isExportAssignment(outer) ||
        ts.isImportClause(outer),
    );
  const namesakes = file
    .find(local.getText())
    .map(({ node }) => node)
    .filter((node) => node !== local && Node.isIdentifier(node) && isValue(node));
  return [...names.declarationsOf(local).filter((each) => each !== local.getParent()), ...namesakes];
}

function rewrite(file: File, alias: ts.TypeAliasDeclaration): void {
  const { types } = alias.type as ts.UnionTypeNode;
  const name = alias.name.text;
  const tokens = alias.getChildren();
  const equals = tokens.find(({ kind }) => kind === SyntaxKind.EqualsToken)!;
  const bars = alias.type
    .getChildren()[0]!
    .getChildren()
    .filter(({ kind }) => kind === SyntaxKind.BarToken);
  const last = types.at(-1)!;
  const isStacked = /^[ \t]*(?:\/\/.*)?\r?\n/.test(file.text.slice(equals.end, types[0]!.getStart()));
  const restOfLine = /^[ \t]*(?:\/\/.*)?(?=\r?\n|$)/.exec(file.text.slice(alias.end))?.[0];

  file.replace(rangeOf(tokens.find(({ kind }) => kind === SyntaxKind.TypeKeyword)!), 'const');
  const gap = (from: number): number => (isStacked ? 0 : /^ */.exec(file.text.slice(from, from + 9))![0].length);
  file.replace({ start: equals.end, end: equals.end + gap(equals.end) }, ' [');
  for (const bar of bars) {
    const start = bar.getStart();
    const isFirst = start < types[0]!.getStart();
    const startsLine = file.text.slice(file.text.lastIndexOf('\n', start) + 1, start).trim() === '';
    const space = Number(file.text[bar.end] === ' ');
    if (startsLine || isFirst) file.replace({ start, end: bar.end + space }, '');
    else file.replace({ start: start - Number(file.text[start - 1] === ' '), end: bar.end }, '');
  }
  for (const type of types.slice(0, -1)) insert(file, type.end, ',');

  const [indent, semicolon] = [indentAt(file, alias.getStart()), semicolonIn(file)];
  const exported = alias.modifiers ? 'export ' : '';
  const tail = `] as const${semicolon}\n${indent}${exported}type ${name} = (typeof ${name})[number]${alias.end > last.end ? ';' : ''}`;
  if (!isStacked || restOfLine === undefined) return file.replace({ start: last.end, end: alias.end }, tail);
  file.replace({ start: last.end, end: alias.end + restOfLine.length }, `,${restOfLine}\n${indent}${tail}`);
}
