import { expect, test } from '@jest/globals';
import { ast, pattern } from '../index.js';
import { changeFile, inspect } from '../session/memory.test-support.js';

const found = (source: string, text: string, name?: string) =>
  inspect(text, (file) => file.find(source).map(({ node }) => node.getText()), name);

test.each([
  ['f($A)', 'f(1); f(); f(1, 2); f<T>(1); f?.(1); g.f(1); new f(1)', ['f(1)']],
  ['f(1, "a")', "f( 0x1 /* c */,\n 'a', ); f(1, `a`); f(1, 'b')", ["f( 0x1 /* c */,\n 'a', )", 'f(1, `a`)']],
  ['a.b', 'a.b; a?.b; a["b"]; let x: a.b<T>', ['a.b', 'a.b']],
  [
    '$A === $A',
    'a.b === a . b; a === b; f(1,) === f(1); "a" === \'a\'',
    ['a.b === a . b', 'f(1,) === f(1)', '"a" === \'a\''],
  ],
  ['f($_, $_)', 'f(1, 2)', ['f(1, 2)']],
  ['$el.on($$$)', '$el.on(); el.on()', ['$el.on()']],
  ['f($$$, 0, $$$)', 'f(0); f(1, 0, 2); f(1)', ['f(0)', 'f(1, 0, 2)']],
  ['f([$$$, $X, $$$], $X)', 'f([1, 2, 3], 2); f([1], 2)', ['f([1, 2, 3], 2)']],
  ['f([$$$A], [$$$A])', 'f([1, 2], [1, 2]); f([1], [1, 2])', ['f([1, 2], [1, 2])']],
  ['-$A', '-a; +a; !a', ['-a']],
  ['new A($$$)', 'new A; new A(1)', ['new A', 'new A(1)']],
  ['($X) => $X', 'a => a; (b) => b; (c) => d; async (e) => e', ['a => a', '(b) => b']],
  ['let $A = $B', 'let a = 1; const b = 1; let c: T = 1; export let d = 2', ['let a = 1;', 'export let d = 2']],
  ['for (a; ; ) $B', 'for (a; ; ) f(); for (; a; ) f();', ['for (a; ; ) f();']],
  ['if ($C) { $$$A; return; }', 'if (a) { b(); c(); return } if (a) { b() }', ['if (a) { b(); c(); return }']],
  [
    'function $F($$$) { $$$ }',
    'function a() {} x = function b(c) { d }; async function e() {}',
    ['function a() {}', 'function b(c) { d }'],
  ],
  ['Array<$T>', 'let a: Array<string> = f(Array<number>); let b: Array<A, B>', ['Array<string>', 'Array<number>']],
  ['$T | null', 'let a: A | null = b | null', ['A | null', 'b | null']],
  ['null', 'let a: null = null', ['null', 'null']],
  ['f($A)', 'interface I { f(a) } abstract class C { abstract f(a) }', []],
  [
    'render() { $$$ }',
    'class A { render() { a } static render() {} } x = { render() {} }',
    ['render() { a }', 'render() {}'],
  ],
  ['private $N: $T', 'class A { private a: B; public c: D }', ['private a: B;']],
  ['id: $V', 'x = { id: 1 }; interface A { id: string }', ['id: 1', 'id: string']],
  ['@Input($$$)', 'class A { @Input() a; @Output() b }', ['@Input()']],
  ['catch ($E) {}', 'try {} catch (e) {} try {} catch (e) { a }', ['catch (e) {}']],
  ['<a href=$H $$$>$$$</a>', '<p><a href="x" b>\n c</a><a b></a></p>', ['<a href="x" b>\n c</a>']],
  ['<p>two words</p>', '<p>\n  two\n  words\n</p>', ['<p>\n  two\n  words\n</p>']],
  ['onClick={$F}', '<a onClick={f} onKey={f} />', ['onClick={f}']],
  ["import $X from '$M'", "import a from 'a'; import 'b'", ["import a from 'a';"]],
  ["f('cost: $A')", "f('cost: $A'); f('cost: 1')", ["f('cost: $A')"]],
  ['`a${$X}`', '`a${1}`; `b${1}`', ['`a${1}`']],
  ['size', 'let size = a.size + { size: size }.b', ['size', 'size']],
  ['Math.pow($$$)', 'M\\u0061th./* c */p\\u{6f}w()', ['M\\u0061th./* c */p\\u{6f}w()']],
  ["f('abc')", "f('\\x61\\\nb\\c')", ["f('\\x61\\\nb\\c')"]],
])('%s in %j', async (source, text, expected) => {
  expect(await found(source, text)).toEqual(expected);
});

test('angle-bracket assertions can be matched', async () => {
  expect(await found('<$T>$X', 'x = <A>b', 'a.ts')).toEqual(['<A>b']);
});

test('each match owns its captures, and a list is an array', async () => {
  const captures = await inspect('f(1, 2, 3); f(4);', (file) =>
    file.find('f($A, $$$B)').map(({ captures: { A, B } }) => [A.getText(), B.map((node) => node.getText())]),
  );
  expect(captures).toEqual([
    ['1', ['2', '3']],
    ['4', []],
  ]);
});

test('constraints narrow captures, and bring their own', async () => {
  const wanted = pattern('f($A, $$$B)', { A: pattern('g($INNER)'), B: ast.number() });
  const inner = await inspect("f(g(a), 1, 2); f(g(b), 'x'); f(c);", (file) =>
    file.find(wanted).map(({ captures }) => captures.INNER.getText()),
  );
  expect(inner).toEqual(['a']);
});

test('many list captures do not take exponential time', async () => {
  const items = Array.from({ length: 200 }, () => '1').join();
  expect(await found(`f(${'$$$, 1, '.repeat(12)}2, $$$)`, `f(${items})`)).toEqual([]);
});

test.each([
  ['Math.pow($A, $B)', 'Math.max(power, 2)', 0],
  ['Math.pow($A, $B)', 'Math.max(pow, 2)', 0],
  ['Math.pow($A, $B)', 'Math.pow(2)', 1],
  ["require('fs')", "require('path')", 0],
  ['throw $E', 'f()', 0],
  ['$A + $B', 'f()', 1],
])('%s parses %j %i times', async (source, text, times) => {
  expect((await changeFile(text, (file) => file.find(source))).parsed).toBe(times);
});

test.each([
  ['f(', 'does not parse'],
  ['a) + (b', 'does not parse'],
  ['', 'is empty'],
  ['a(); b()', 'is 2 statements'],
  ['$$$A + 1', 'only one node fits'],
  ['f($A, $$$A)', 'both for one node and for a list'],
])('the pattern %j is rejected', (source, message) => {
  expect(() => pattern(source)).toThrow(message);
});

test('a constraint on a name that is not there suggests one that is', () => {
  expect(() => pattern('f($URL)' as string, { URI: ast.any() })).toThrow('Did you mean "URL"?');
});
