import fs from 'node:fs';
import { expect, test } from '@jest/globals';
import { checker, defineCodemod, SyntaxKind, ts, walk, type File } from '../index.js';
import { project, type Files } from '../project.test-support.js';
import { SYNTAX_SAMPLE } from '../runtime/syntax-sample.js';

const EVERY_KIND = Object.values(SyntaxKind).filter((kind) => typeof kind === 'number');
const { BlockScoped, Namespace, NestedNamespace, GlobalAugmentation, OptionalChain } = ts.NodeFlags;
const TELLING_FLAGS = BlockScoped | Namespace | NestedNamespace | GlobalAugmentation | OptionalChain;
const PRIVATE = /^(?:parent|id|flags|transformFlags|modifierFlagsCache|jsDoc|numericLiteralFlags|templateFlags)$/;

async function inEachFile(files: Files, look: (file: File) => void) {
  const tsconfig = { compilerOptions: { lib: ['es5'], types: [], allowJs: true, jsx: 'preserve' } };
  const codemod = defineCodemod({ name: 'look', types: 'native', file: look });
  const report = await project({ 'tsconfig.json': tsconfig, ...files }).run({ codemods: [codemod], verify: false });
  expect(report.errors).toEqual([]);
  return report;
}

function nodesBelow(root: ts.Node) {
  const nodes: ts.Node[] = [];
  walk(root, (node) => void nodes.push(node));
  return nodes;
}

const placeOf = ({ kind, pos, end }: ts.Node) => `${SyntaxKind[kind]} ${pos}-${end}`;

/** What `node` has under the names that `model` has. */
function membersOf(node: ts.Node, model: ts.Node) {
  const shown = (value: unknown): unknown =>
    Array.isArray(value)
      ? [
          value.map(shown),
          (value as never as ts.NodeArray<ts.Node>).pos,
          !!(value as never as ts.NodeArray<ts.Node>).hasTrailingComma,
        ]
      : value && typeof value === 'object'
        ? placeOf(value as ts.Node)
        : value || undefined;
  const names = ts.isSourceFile(model)
    ? ['fileName', 'text', 'statements', 'languageVariant', 'isDeclarationFile']
    : Object.keys(model).filter((name) => !PRIVATE.test(name));
  return [
    placeOf(node),
    node.getStart(),
    node.flags & TELLING_FLAGS,
    node.parent && placeOf(node.parent),
    ...names.map((name) => [name, shown(node[name as keyof ts.Node])]),
  ];
}

test.each([
  ['sample.ts', SYNTAX_SAMPLE],
  [
    'rare.ts',
    `import a, { type b } from 'a' with { type: 'json' }; import c = require('c'); import defer * as d from 'd';
/** {@link Gone} @param {{ a: string }} b */
const [, e, , ...f] = ['é😀', '\\ufeff', \`\\ufeff\${1}\`, '\\\\ufeff'], __g = __proto__; module H.I.J { using k = l }
interface M<N = 1> extends O.P.Q<N> { r?(): void } class S extends T.U implements V.W { x!: 1; y?() {} accessor z }
export as namespace aa; export = bb;`,
  ],
  ['view.tsx', 'const a = <><B.C<D> e f="&amp;" g:h={i} {...j}> k {l} {...m}\n</B.C><n /></>;'],
  ['real.ts', fs.readFileSync('core/files/open-file.ts', 'utf8')],
  ['types.d.ts', 'declare function a(): void;\r\n'],
])('%s has the same tree in the mirror as when it is parsed', async (name, text) => {
  const seen: unknown[][] = [];
  await inEachFile({ [name]: text }, (file) => {
    const parsed = ts.createSourceFile(file.absolutePath, text, ts.ScriptTarget.Latest, true);
    const [own, listed] = [nodesBelow(parsed), file.nodesOfKind(...EVERY_KIND)];
    expect(listed[0]).not.toBe(file.sourceFile.compilerNode);
    const walked = nodesBelow(listed[0]!);
    seen.push(
      [listed.map(placeOf), own.map(placeOf)],
      [walked.map((node, index) => node === listed[index]), own.map(() => true)],
      [walked.map((node, index) => membersOf(node, own[index] ?? node)), own.map((node) => membersOf(node, node))],
      [
        listed[0]!.getSourceFile().getLineAndCharacterOfPosition(text.length),
        parsed.getLineAndCharacterOfPosition(text.length),
      ],
      [listed.map((node) => placeOf(file.nodeOf(node).compilerNode)), own.map(placeOf)],
      [ts.isExternalModule(listed[0]!.getSourceFile()), ts.isExternalModule(parsed)],
    );
  });
  expect(seen).toHaveLength(6);
  for (const [mirrored, own] of seen) expect(mirrored).toEqual(own);
});

test('kinds that version 7 has in another form are found one by one', async () => {
  const found: string[][] = [];
  const { PropertyAccessExpression, ExpressionWithTypeArguments, OmittedExpression, TypeReference, ExportKeyword } =
    SyntaxKind;
  await inEachFile({ 'a.ts': 'interface A extends B.C<D> {} const [, e] = f; namespace G.H {}' }, (file) => {
    for (const kind of [
      PropertyAccessExpression,
      ExpressionWithTypeArguments,
      OmittedExpression,
      TypeReference,
      ExportKeyword,
    ])
      found.push(file.nodesOfKind(kind).map((node) => node.getText()));
  });
  expect(found).toEqual([['B.C'], ['B.C<D>'], [''], ['D'], []]);
});

test('JavaScript, and a file with a syntax error, are parsed', async () => {
  const types: string[] = [];
  const files = { 'a.js': 'const a = 1;', 'b.ts': 'const b = 2; (', 'c.ts': 'const c = 3;' };
  const report = await inEachFile(files, (file) =>
    types.push(...checker.typesOf(file.nodesOfKind(SyntaxKind.VariableDeclaration)).map(({ text }) => text)),
  );
  expect(types).toEqual(['1', '2', '3']);
  expect(report).toMatchObject({ stats: { parsed: 2 }, findings: [{ path: 'b.ts', code: 'parse-error' }] });
});

test('a whole file is printed and transformed', async () => {
  const printed: string[] = [];
  await inEachFile({ 'a.d.ts': '/// <reference lib="dom" />\ndeclare const a: 1;' }, (file) => {
    const tree = file.nodesOfKind(SyntaxKind.SourceFile)[0]!;
    const visit = (node: ts.Node): ts.Node =>
      ts.isIdentifier(node) ? ts.factory.createIdentifier('b') : ts.visitEachChild(node, visit, undefined);
    for (const each of [tree, visit(tree)])
      printed.push(ts.createPrinter({ newLine: ts.NewLineKind.LineFeed }).printFile(each as ts.SourceFile));
  });
  expect(printed).toEqual(['a', 'b'].map((name) => `/// <reference lib="dom" />\ndeclare const ${name}: 1;\n`));
});

test('a switch belongs to its own kinds of node', async () => {
  const kinds: string[] = [];
  await inEachFile({ 'a.ts': "import type { A } from 'a'; class B implements A { c = new.target; }" }, (file) => {
    for (const node of file.nodesOfKind(...EVERY_KIND))
      if ((node as ts.ImportSpecifier).isTypeOnly) kinds.push(SyntaxKind[node.kind]);
  });
  expect(kinds).toEqual(['ImportClause']);
});
