import { expect, test } from '@jest/globals';
import { ast, Node, pattern, SyntaxKind, type Pattern } from '../index.js';
import { changeFile, inspect } from '../session/memory.test-support.js';

const call = (args: Pattern) => ast.node(SyntaxKind.CallExpression, { arguments: args });
const anyFunction = ast.kind(SyntaxKind.ArrowFunction);

test.each<[string, Pattern, string, string[]]>([
  ['kind', ast.kind(SyntaxKind.ThrowStatement), 'throw a; b', ['throw a;']],
  [
    'node with plain values',
    ast.node(SyntaxKind.PrefixUnaryExpression, { operator: SyntaxKind.MinusToken, operand: 'a' }),
    '-a; +a; -b',
    ['-a'],
  ],
  ['node with a flag', ast.node(SyntaxKind.CallExpression, { questionDotToken: true }), 'a(); b?.()', ['b?.()']],
  ['node with a list', ast.node(SyntaxKind.CallExpression, { arguments: [ast.number()] }), 'a(1); a(1, 2)', ['a(1)']],
  ['is', ast.is(pattern('$F()'), { expression: /^use/ }), 'useA(); a()', ['useA()']],
  [
    'is with a guard',
    ast.is(Node.isFunctionDeclaration, { name: 'a' }),
    'function a() {} function b() {}',
    ['function a() {}'],
  ],
  ['with', ast.with({ initializer: ast.number() }), 'let a = 1, b; x = { c: 2 }', ['a = 1', 'c: 2']],
  ['any', ast.node(SyntaxKind.ReturnStatement, { expression: ast.any() }), 'return; return 1', ['return 1']],
  [
    'not any',
    ast.node(SyntaxKind.ReturnStatement, { expression: ast.not(ast.any()) }),
    'return; return 1',
    ['return;'],
  ],
  [
    'maybeNode',
    ast.node(SyntaxKind.ReturnStatement, { expression: ast.maybeNode(ast.number()) }),
    'return; return 1; return a',
    ['return;', 'return 1;'],
  ],
  ['named', ast.named('a'), 'function a() {} b.a; a; c', ['function a() {}', 'b.a', 'a']],
  ['identifier', ast.identifier(/^a/g), 'a1; a2; b', ['a1', 'a2']],
  ['literal', ast.literal(), "f(1, 'a', true, null, /r/, 1n, x)", ['1', "'a'", 'true', 'null', '/r/', '1n']],
  [
    'literal values',
    ast.union(ast.literal(1), ast.literal('1'), ast.literal(null), ast.literal(2n)),
    'f(1.0, 2, `1`, null, 2n)',
    ['1.0', '`1`', 'null', '2n'],
  ],
  ['string', ast.string('1a'), "f('1a', \"\\x31a\", 'b')", ["'1a'", '"\\x31a"']],
  ['number', ast.number(-16), 'f(16, -0x10)', ['-0x10']],
  ['boolean', ast.boolean(false), 'f(true, false)', ['false']],
  ['null', ast.null(), 'f(null, 0)', ['null']],
  ['undefined', ast.undefined(), 'f(undefined, a.undefined, (undefined) => undefined)', ['undefined']],
  [
    'object',
    ast.object({ a: 1, b: ast.any() }),
    "f({ b, 'a': 1 }, { a: 1 }, { a: 1, b, c }, { a: 1, b, ...c })",
    ["{ b, 'a': 1 }"],
  ],
  ['partial object', ast.object({ a: 1 }, true), 'f({ a: 1, b }, { a: 2 })', ['{ a: 1, b }']],
  ['array', ast.array(ast.number()), "f([1, 2], [1, 'a'])", ['[1, 2]']],
  ['array of a list pattern', ast.array(ast.some(ast.string())), "f([1, 2], [1, 'a'])", ["[1, 'a']"]],
  ['enum', ast.enum('A', { X: 1 }), 'enum A { X = 1 } enum A { X = 2 } enum B { X = 1 }', ['enum A { X = 1 }']],
  ['enum by names', ast.enum(/./, ['Y', 'X']), 'enum A { X, Y } enum B { X }', ['enum A { X, Y }']],
  ['nodeList', call(ast.nodeList(undefined, { min: 1, max: 2 })), 'f(); f(1); f(1, 2, 3)', ['f(1)']],
  ['every', call(ast.every(ast.number(), { min: 1 })), 'f(); f(1, 2); f(1, a)', ['f(1, 2)']],
  ['some', call(ast.some(ast.number(), { min: 2 })), 'f(1, a); f(1, a, 2)', ['f(1, a, 2)']],
  [
    'tuple and rest',
    call(ast.tuple(ast.string(), ast.rest(ast.number()), ast.null())),
    "f('a', null); f('a', 1, 2, null); f('a', b, null)",
    ["f('a', null)", "f('a', 1, 2, null)"],
  ],
  ['tuple on an array', ast.callExpression('f', ast.tuple(ast.number()), ast.rest()), 'f([1]); f(1)', ['f([1])']],
  ['intersection and not', ast.intersection(pattern('f($_)'), ast.not(pattern('f(1)'))), 'f(1); f(2)', ['f(2)']],
  ['when', call(ast.when((args: Node[]) => args.length === 2)), 'f(1); f(1, 2)', ['f(1, 2)']],
  ['refine as a filter', ast.refine(ast.number(), (node) => node.getLiteralValue() > 1), 'f(1, 2)', ['2']],
  ['refine to a part', ast.refine(ast.callExpression('f'), (node) => node.getArguments()[0]), 'f(); f(a)', ['a']],
  [
    'contains',
    ast.intersection(pattern('f($_)'), ast.contains(ast.null(), anyFunction)),
    'f([null]); f(() => null)',
    ['f([null])'],
  ],
  ['inside', ast.intersection(ast.number(), ast.inside(pattern('f($_)'), anyFunction)), 'f([1]); f(() => 2); 3', ['1']],
  [
    'unwrap',
    ast.callExpression('f', ast.unwrap(ast.number())),
    'f((1 as A)! satisfies B); f(-1)',
    ['f((1 as A)! satisfies B)'],
  ],
  ['callExpression', ast.callExpression('this.a.b'), 'this.a.b(1); a.b(); this.a?.b(); this.a.b?.()', ['this.a.b(1)']],
  ['propertyAccessExpression', ast.propertyAccessExpression('a.b'), 'a.b.c; c.a.b', ['a.b']],
  ['elementAccessExpression', ast.elementAccessExpression('a', 0), 'a[0]; a[1]; b[0]', ['a[0]']],
  [
    'conditionalExpression',
    ast.conditionalExpression(ast.any(), ast.boolean(true), ast.boolean(false)),
    'a ? true : false; a ? 1 : 0',
    ['a ? true : false'],
  ],
  [
    'binaryExpression',
    ast.binaryExpression(ast.ref('x'), '===', ast.ref('x')),
    'a === a; a === b; a == a',
    ['a === a'],
  ],
  [
    'binaryExpression by kind',
    ast.binaryExpression(ast.any(), SyntaxKind.PlusToken, ast.any()),
    'a + b; a - b',
    ['a + b'],
  ],
  [
    'importDeclaration',
    ast.importDeclaration('m', 'a', false),
    "import a from 'm'; import type { a } from 'm'; import { b } from 'm'",
    ["import a from 'm';"],
  ],
  [
    'importDeclaration by names',
    ast.importDeclaration(/^m/, ['b', 'a']),
    "import { a, b } from 'mm'; import { a } from 'm'",
    ["import { a, b } from 'mm';"],
  ],
  [
    'importDeclaration by pattern',
    ast.importDeclaration('m', ast.tuple(ast.importSpecifier('a'), ast.rest())),
    "import { a, b } from 'm'; import { b, a } from 'm'",
    ["import { a, b } from 'm';"],
  ],
  [
    'importSpecifier',
    ast.importSpecifier(ast.any(), 'a', true),
    "import { type a as b, a } from 'm'; import type { a } from 'm'",
    ['type a as b', 'a'],
  ],
  [
    'exportDeclaration',
    ast.exportDeclaration(['a'], false, 'm'),
    "export { a } from 'm'; export { a }; export * from 'm'",
    ["export { a } from 'm';"],
  ],
  ['exportSpecifier', ast.exportSpecifier('default'), 'export { a as default, b }', ['a as default']],
  ['exportAssignment', ast.exportAssignment('a', false), 'export default a; export = a', ['export default a;']],
  [
    'importedFrom',
    ast.importedFrom('m', 'a'),
    "import { a as b } from 'm'; import * as m from 'm'; b(); m.a; m['a']; m.b; (b) => b; let t: m.a",
    ['b', 'm.a', "m['a']", 'm.a'],
  ],
  [
    'importedFrom by require and alias',
    ast.callExpression(ast.importedFrom('fs', 'a')),
    "const fs = require('node:fs'); const { a: b } = fs; const c = fs.a; b(); c(); fs.b()",
    ['b()', 'c()'],
  ],
  ['importedFrom any export', ast.importedFrom('m'), "import d, * as m from 'm'; d; m.a; f(m)", ['d', 'm.a', 'm']],
  ['importedFrom in JSX', ast.importedFrom('m', 'default'), "import A from 'm'; <A />", ['A']],
  [
    'global',
    ast.callExpression(ast.global('fetch')),
    'fetch(1); window.fetch(2); a.fetch(3); (fetch) => fetch(4); function f() { fetch(5); { var fetch } }',
    ['fetch(1)', 'window.fetch(2)'],
  ],
  [
    'global beside a type',
    ast.global('Map'),
    'interface Map {} new Map(); let a: Map; try {} catch ({ Map }) { Map }',
    ['Map'],
  ],
])('%s', async (_, wanted, text, expected) => {
  expect(await inspect(text, (file) => file.find(wanted).map(({ node }) => (node as Node).getText()))).toEqual(
    expected,
  );
});

test('a failed branch leaves no captures behind', async () => {
  const either = ast.union(
    ast.callExpression('f', ast.ref('first'), ast.string()),
    ast.callExpression('f', ast.any(), ast.ref('second')),
  );
  expect(await inspect('f(1, 2)', (file) => Object.keys(file.find(either)[0]!.captures))).toEqual(['second']);
});

test('captures under rest are lists, also when empty', async () => {
  const wanted = ast.callExpression('f', ast.rest(pattern('g($X)')));
  const lists = await inspect('f(); f(g(1), g(2))', (file) =>
    file.find(wanted).map(({ captures }) => captures.X.map((node) => node.getText())),
  );
  expect(lists).toEqual([[], ['1', '2']]);
});

test('ref leaves the pattern that it is called on as it was', async () => {
  const number = ast.number();
  const named = number.ref('n');
  const [plain, captured] = await inspect('1', (file) => {
    const { node } = file.find(number)[0]!;
    return [number, named].map((wanted) => Object.keys(wanted.match(node)!.captures));
  });
  expect([plain, captured]).toEqual([[], ['n']]);
});

test('ofType asks the checker, and any is no match', async () => {
  const text = "class A {} class B extends A {} declare const x: any; f('s', new B(), [1], x, 1)";
  const typed = (type: string) => ast.intersection(ast.inside(pattern('f($$$)'), ast.any()), ast.ofType(type));
  const found = await inspect(
    text,
    (file) => ['string', 'A', 'number[]'].map((type) => file.find(typed(type)).map(({ node }) => node.getText())),
    'a.ts',
    true,
  );
  expect(found).toEqual([["'s'"], ['new B()'], ['[1]']]);
});

test('asking for types without declaring them is an error', async () => {
  await expect(changeFile('a', (file) => file.find(ast.ofType('string')))).rejects.toThrow('"types: true"');
  await expect(
    changeFile('let a', (file) => file.sourceFile.getVariableDeclarations()[0]!.rename('b')),
  ).rejects.toThrow('"types: true"');
});
