// What those who come from typemorph expect of the builders.
import { expect, test } from '@jest/globals';
import { ast, Node, SyntaxKind, type Pattern } from '../index.js';
import { inspect } from '../session/memory.test-support.js';

const call = (list: Pattern) => ast.node(SyntaxKind.CallExpression, { arguments: list });

test.each<[string, Pattern, string, string[]]>([
  [
    'a lone list pattern is the arguments',
    ast.callExpression('f', ast.tuple(ast.number(), ast.number())),
    'f(1, 2); f([1, 2]);',
    ['f(1, 2)'],
  ],
  ['so is every', ast.callExpression('f', ast.every(ast.number())), "f(1); f('a'); f([1]);", ['f(1)']],
  ['an array is said so', ast.callExpression('f', ast.array(ast.tuple(ast.number()))), 'f(1); f([1]);', ['f([1])']],
  [
    'named matches a name',
    ast.with({ name: ast.named('gap') }),
    "<A gap />; x = { 'gap': 1 }; function gap() {}",
    ['gap', "'gap': 1", 'function gap() {}'],
  ],
  ['and finds a declaration once', ast.named('gap'), 'function gap() {}', ['function gap() {}']],
  [
    'and not inside itself',
    ast.is(ast.intersection(ast.kind(SyntaxKind.FunctionDeclaration), ast.contains(ast.named('f')))),
    'function f() {}',
    [],
  ],
  ['in a specifier too', ast.importSpecifier(ast.named('a')), "import { a, b } from 'm';", ['a']],
  [
    'a pattern among import names',
    ast.importDeclaration('m', [ast.any(), 'a']),
    "import { a, b } from 'm'; import { a } from 'm';",
    ["import { a, b } from 'm';"],
  ],
  [
    'among export names',
    ast.exportDeclaration([ast.identifier(/^a/)]),
    'export { ab }; export { b };',
    ['export { ab };'],
  ],
  [
    'a default import is not among them',
    ast.importDeclaration('m', ['a']),
    "import d, { a } from 'm';",
    ["import d, { a } from 'm';"],
  ],
  [
    'a function in nodeList gets the list',
    call(ast.nodeList(ast.when<Node[]>((list) => list.length === 2))),
    'f(); f(1); f(1, 2);',
    ['f(1, 2)'],
  ],
  [
    'through refine too',
    call(ast.nodeList(ast.refine(ast.any(), (list) => Array.isArray(list) && list.length === 1))),
    'f(); f(1);',
    ['f(1)'],
  ],
  [
    'one for nodes gets each',
    call(ast.nodeList(ast.when((node) => Node.isNumericLiteral(node)))),
    'f(1, 2); f(1, a);',
    ['f(1, 2)'],
  ],
  ['literal(undefined) is that value', ast.literal(undefined), 'f(undefined, 1, null);', ['undefined']],
  [
    'boolean matches a flag',
    ast.node(SyntaxKind.ImportSpecifier, { isTypeOnly: ast.boolean(true) }),
    "import { type a, b } from 'm';",
    ['type a'],
  ],
  [
    'and one that is not set',
    ast.node(SyntaxKind.ExportAssignment, { isExportEquals: ast.boolean(false) }),
    'export default a;',
    ['export default a;'],
  ],
  [
    'import.meta is a dotted name',
    ast.propertyAccessExpression('import.meta.env'),
    'import.meta.env.A;',
    ['import.meta.env'],
  ],
])('%s', async (_, pattern, text, found) => {
  expect(await inspect(text, (file) => file.find(pattern).map(({ node }) => (node as Node).getText()))).toEqual(found);
});

test('text that is no dotted name, and a pattern in its place, are errors that say so', () => {
  expect(() => ast.propertyAccessExpression('load().name')).toThrow('not a dotted name');
  expect(() => ast.propertyAccessExpression(ast.any() as never)).toThrow('takes a dotted name');
  expect(() => ast.any().match([] as never)).toThrow('takes one node');
});
