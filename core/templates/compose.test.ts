import { describe, expect, test } from '@jest/globals';
import { ast, code, SyntaxKind, type CodeValue, type Node } from '../index.js';
import { changeFile, rewrite } from '../session/memory.test-support.js';

const rewrites = (rows: string[][]) =>
  test.each(rows)('%s → %s on %j', async (source, template, input, output) => {
    const { text, codes } = await rewrite(input, source, template);
    expect({ text, codes }).toEqual({ text: output, codes: [] });
  });

const POW = ['Math.pow($A, $B)', '$A ** $B'];
const UNWRAP = ['id($A)', '$A'];

describe('parentheses', () => {
  rewrites([
    [...POW, 'Math.pow(10, db / 20)', '10 ** (db / 20)'],
    [...POW, 'Math.pow(-n, -m)', '(-n) ** -m'],
    [...POW, 'Math.pow(await a, b++)', '(await a) ** b++'],
    [...POW, '-Math.pow(n, 2)', '-(n ** 2)'],
    [...POW, 'Math.pow((a + b), 2)', '(a + b) ** 2'],
    [...POW, 'Math.pow(Math.pow(2, 3), Math.pow(4, 5))', '(2 ** 3) ** 4 ** 5'],
    [...POW, 'Math.pow(a as number, 2)!', '((a as number) ** 2)!'],
    [...POW, 'x = typeof(Math.pow(a, b))', 'x = typeof(a ** b)'],
    [...UNWRAP, 'a ?? id(b || c)', 'a ?? (b || c)'],
    [...UNWRAP, 'id(a ?? b) && c', '(a ?? b) && c'],
    [...UNWRAP, 'a - id(b - c); id(a - b) - c', 'a - (b - c); a - b - c'],
    [...UNWRAP, 'id({ a }).a; f(() => id({ a }));', '({ a }).a; f(() => ({ a }));'],
    [...UNWRAP, 'id(function () {})();', '(function () {})();'],
    [...UNWRAP, 'export default id(class A {}).x;', 'export default (class A {}).x;'],
    [...UNWRAP, 'id(1).toFixed(); id(1.5).toFixed();', '(1).toFixed(); 1.5.toFixed();'],
    [...UNWRAP, 'new (id(f()))(); id(new A).b;', 'new (f())(); (new A).b;'],
    [...UNWRAP, 'id(a?.b).c; id(a?.b)?.c;', '(a?.b).c; a?.b?.c;'],
    [...UNWRAP, 'for (let i = id(a in b); ; );', 'for (let i = (a in b); ; );'],
    [...UNWRAP, 'x = -id(-a) + +id(+b)', 'x = -(-a) + +(+b)'],
    [...UNWRAP, 'x = a+id(+b)/id(/r/)', 'x = a+ +b/ /r/'],
    [...UNWRAP, 'x = id(a as T) | b', 'x = (a as T) | b'],
    [...UNWRAP, 'id(() => 1) ? 1 : id(() => 2)', '(() => 1) ? 1 : () => 2'],
    [...UNWRAP, 'class A extends id(B || C) {}', 'class A extends (B || C) {}'],
    [...UNWRAP, '@id(a[0]) class A {}', '@(a[0]) class A {}'],
    [...UNWRAP, 'f(id(a < b), id(c > (d)))', 'f((a < b), (c > (d)))'],
    [...UNWRAP, 'x = id(a < b) > (c)', 'x = (a < b) > (c)'],
    [...UNWRAP, 'function* g() { id(yield a) + 1; yield id(b, ); }', 'function* g() { (yield a) + 1; yield b; }'],
    ['($A)', '$A', 'x = typeof(a)', 'x = typeof a'],
    ['make($A)', 'new $A()', 'make(a.b); make(f().b);', 'new a.b(); new (f().b)();'],
    [
      'Array<$T>',
      '$T[]',
      'let a: Array<A | B>, b: Array<() => void>, c: Array<keyof T>;',
      'let a: (A | B)[], b: (() => void)[], c: (keyof T)[];',
    ],
    ['Array<$T>', '$T[]', 'let a: Array<Array<string>>;', 'let a: string[][];'],
    [
      'Maybe<$T>',
      '$T | null',
      'let a: Maybe<A>[], b: Maybe<A | B>, c: Maybe<A> & B;',
      'let a: (A | null)[], b: A | B | null, c: (A | null) & B;',
    ],
    [
      'ReadonlyArray<$T>',
      'readonly $T[]',
      'let a: ReadonlyArray<ReadonlyArray<T>>;',
      'let a: readonly (readonly T[])[];',
    ],
  ]);
});

describe('optional chains', () => {
  rewrites([
    ['$A.push($B)', '$A.add($B)', 'a?.b.push(1).c', 'a?.b.add(1).c'],
    ['size($A)', '$A.length', 'size(a?.b)', '(a?.b).length'],
    ['get($A)', '$A?.b', 'get(a).c', '(a?.b).c'],
    ['$A?.b', '$A.b', 'a?.b.c', 'a.b.c'],
  ]);
});

describe('lists', () => {
  rewrites([
    ['f($$$A)', 'g($$$A, true)', 'f(); f(1); f(1, 2,); f(...a);', 'g(true); g(1, true); g(1, 2, true); g(...a, true);'],
    ['f($$$A)', 'g(0, $$$A)', 'f(); f(1, 2);', 'g(0); g(0, 1, 2);'],
    ['f($$$A, 0, $$$B)', 'g($$$B, $$$A)', 'f(0); f(1, 0); f(0, 2);', 'g(); g(1); g(2);'],
    ['f($$$A)', '[1, $$$A, 2]', 'x = f();', 'x = [1, 2];'],
    ['f({ $$$P })', 'f({ a: 1, $$$P })', 'f({}); f({ b, c: 2 });', 'f({ a: 1 }); f({ a: 1, b, c: 2 });'],
    ['all($$$A)', '$$$A', 'f(0, all(1, 2), all());', 'f(0, 1, 2);'],
    ['if (true) { $$$B }', '$$$B', 'if (true) {}\nif (true) { a(); b(); }\n', 'a(); b();\n'],
    [
      'switch ($X) { $$$C }',
      'switch (f($X)) { $$$C }',
      'switch (a) { case 1: b(); default: }',
      'switch (f(a)) { case 1: b(); default: }',
    ],
    [
      "import { $$$N } from 'a'",
      "import { $$$N } from 'b'",
      'import { x, y as z } from "a";',
      'import { x, y as z } from "b";',
    ],
  ]);
});

describe('statements', () => {
  rewrites([
    ['show($A)', '[$A].map(log)', 'a = b\nshow(a)\n', 'a = b\n;[a].map(log)\n'],
    [
      'show($A)',
      '[$A].map(log)',
      'a = b;\nshow(a);\nif (a) {}\nshow(b);\nif (a) show(c);',
      'a = b;\n[a].map(log);\nif (a) {}\n[b].map(log);\nif (a) [c].map(log);',
    ],
    [...POW, 'a = b\nMath.pow(a, 2).toFixed()\n', 'a = b\n;(a ** 2).toFixed()\n'],
    ['$A++', '$A += 1', 'i++\n(f)()\n', 'i += 1\n;(f)()\n'],
    ['old($A)', 'a($A); b($A)', 'if (x) old(1); else old(2);', 'if (x) { a(1); b(1); } else { a(2); b(2); }'],
    ['old($A)', 'if (debug) log($A)', 'if (x) old(1); else y();', 'if (x) { if (debug) log(1); } else y();'],
    ['old($A)', 'fresh($A);', 'x = old(1);\nold(2);', 'x = fresh(1);\nfresh(2);'],
    ['old($A)', '', 'a()\nold(1)\n;[1].map(f)\nif (a) old(2)\n', 'a()\n;[1].map(f)\nif (a) {}\n'],
    [
      'var $A = $B',
      'let $A = $B',
      'export var a = 1;\nfor (var i = 0; ; ) {}',
      'export let a = 1;\nfor (let i = 0; ; ) {}',
    ],
    ['const $A = old()', 'const $A = fresh()', 'const a = old()\n;[1].map(f)', 'const a = fresh()\n;[1].map(f)'],
    [
      'old',
      'fresh',
      'const old = 1; f({ old }, a.old, { old: old });',
      'const fresh = 1; f({ old: fresh }, a.old, { old: fresh });',
    ],
    ['old', 'fresh', 'const { old } = a;', 'const { old: fresh } = a;'],
    [
      'name: $T;',
      'title: $T',
      'interface A { name: string; age: number }',
      'interface A { title: string; age: number }',
    ],
  ]);
});

describe('layout', () => {
  rewrites([
    ['f($$$A)', 'g($$$A, true)', 'f(\n  1,\n  2,\n);', 'g(\n  1,\n  2,\n  true,\n);'],
    ['f($A, $B)', 'g($B, $A)', '{\n\tf(\n\t\t1,\n\t\t2\n\t);\n}', '{\n\tg(\n\t\t2,\n\t\t1\n\t);\n}'],
    [
      '$A.push($B)',
      '$A.add($B)',
      'list\n  .sort()\n  .push(() => {\n    a();\n  });',
      'list\n  .sort()\n  .add(() => {\n    a();\n  });',
    ],
    ['$A || $B', '$A ?? $B', 'x =\n  first ||\n  second;', 'x =\n  first ??\n  second;'],
    [...POW, 'Math.pow(\n  2,\n  3,\n);', '2 ** 3;'],
    [...UNWRAP, 'x = id(\n  () => {\n    a(`\n    b`);\n  },\n);', 'x = () => {\n  a(`\n    b`);\n};'],
    [
      'run($F)',
      'try {\n  run($F)\n} finally {\n  done()\n}',
      'if (a) {\n\trun(() => {\n\t\tb();\n\n\t});\n}',
      'if (a) {\n\ttry {\n\t\trun(() => {\n\t\t\tb();\n\n\t\t});\n\t} finally {\n\t\tdone();\n\t}\n}',
    ],
    [
      'function $F() { $$$B }',
      'const $F = () => { $$$B }',
      'export function f() {\n  a();\n  b();\n}',
      'export const f = () => {\n  a();\n  b();\n};',
    ],
    [
      'function $F() { $$$B }',
      'function $F() { try { $$$B } catch {} }',
      'function f() {\r\n  a();\r\n  b();\r\n}\r\n',
      'function f() {\r\n  try {\r\n    a();\r\n    b();\r\n  } catch {}\r\n}\r\n',
    ],
    ['if (true) { $$$B }', '$$$B', 'if (true) {\n  a(id(1));\n  b();\n}', 'a(id(1));\nb();'],
    ['f($A)', 'g(`\n  text\n`, $A)', '  f(1);', '  g(`\n  text\n`, 1);'],
  ]);
});

describe('comments', () => {
  rewrites([
    ['f($A)', 'g($A)', 'f(/* why */ 2 /* not */)', 'g(/* why */ 2 /* not */)'],
    [
      'f($A, $B)',
      'g($B, $A)',
      'f(\n  // first\n  1, // one\n  2, // two\n);',
      'g(\n  2, // two\n  // first\n  1, // one\n);',
    ],
    [
      'f($$$A)',
      'g($$$A)',
      'f(\n  // @ts-ignore\n  1,\n  2,\n  // 3,\n);',
      'g(\n  // @ts-ignore\n  1,\n  2,\n  // 3,\n);',
    ],
    [...POW, 'return Math.pow(\n  a, // base\n  b // power\n);', 'return a /* base */ ** b /* power */;'],
    ['f()', 'g()', 'x = f(/* nothing */);', 'x = /* nothing */ g();'],
    ['f($A, $_)', 'g($A)', '  f(1, () => {\n    // later\n  });', '  // later\n  g(1);'],
    ['$A.push($B)', '$A.add($B)', 'list // all\n  // more\n  .push(1);', 'list // all\n  // more\n  .add(1);'],
    ['if (true) { $$$B }', '$$$B', 'if (true) {\n  // above\n  a(); // beside\n}\n', '// above\na(); // beside\n'],
  ]);
});

describe('style and text', () => {
  rewrites([
    ['f($A)', "g('x', $A)", 'f("a", "b"); f(1);', 'f("a", "b"); g("x", 1);'],
    ['f($A)', 'g("it\'s", $A)', "f('a');", "g(\"it's\", 'a');"],
    ['f($A)', 'a($A);\nb($A);', 'x = 1\nf(1)\n', 'x = 1\na(1)\nb(1)\n'],
    ["'a'", '"a"', "f('a', 'b');", 'f("a", \'b\');'],
    ['log($A)', "log('$A', $A)", "log(f('x', `${y}`));", "log('f(\\'x\\', `${y}`)', f('x', `${y}`));"],
    ['log($A)', 'log(`$A`)', 'log(f[`${y}`]);', 'log(`f[\\`\\${y}\\`]`);'],
    ["require('$M')", "load('./$M', '$HOME')", 'require("a");', 'load("./a", "$HOME");'],
  ]);
});

describe('JSX', () => {
  rewrites([
    [
      '<A>$$$C</A>',
      '<B>$$$C</B>',
      'x = <A>\n  text {a}\n  <A> b </A>\n</A>;',
      'x = <B>\n  text {a}\n  <B> b </B>\n</B>;',
    ],
    [
      '<A $$$P />',
      '<B new $$$P />',
      'x = [<A />, <A\n  a="1"\n  {...b}\n/>];',
      'x = [<B new />, <B\n  new\n  a="1"\n  {...b}\n/>];',
    ],
    [
      'color=$V',
      'tone=$V',
      'x = <a color="r&amp;" b={<i color={c} />} />;',
      'x = <a tone="r&amp;" b={<i tone={c} />} />;',
    ],
    ['<T id={$A} />', 't($A)', 'x = <p><T id={a} /></p>; y = <T id={b} />;', 'x = <p>{t(a)}</p>; y = t(b);'],
    [
      't($A)',
      '<T id=$A>$A</T>',
      "x = t('a'); y = t(b + 1);",
      "x = <T id='a'>{'a'}</T>; y = <T id={b + 1}>{b + 1}</T>;",
    ],
    ['"a"', 'b', 'x = <i c="a" />;', 'x = <i c={b} />;'],
  ]);
});

test.each([
  ['spread', ...POW, 'f(Math.pow(...a, 2));'],
  ['optional-chain', '$A.push($B)', 'append($A, $B)', 'a?.b.push(1);'],
  ['optional-chain', '$A?.b', 'getB($A)', 'a?.b.c;'],
  ['not-assignable', '$A[0]', '$A.at(0)', 'a[0] = 1;'],
  ['not-assignable', '$A.b', '$A?.b', 'a.b++;'],
  ['not-assignable', 'a', 'this', '({ a } = b);'],
  ['not-assignable', 'a', 'f()', 'for ({ b: { a = 1 } } of c);'],
  ['not-a-type', '$A[0]', '$A.at(0)', 'let a: T[0];'],
  ['not-an-expression', 'f($A)', 'if ($A) g()', 'x = f(1);'],
  ['not-an-expression', '<A>$C</A>', 'f($C)', 'x = <A>{a}</A>;'],
  ['not-a-name', 'get($A, $B)', '$A.$B', 'get(a, b + c);'],
  ['await-moved', 'f($A)', 'g(() => $A)', 'f(await a);'],
  ['name-clash', 'each($A, $B)', '$A.map((x) => x + $B)', 'each(list, x);'],
  ['not-removable', 'f()', '', 'x = f() + 1;'],
  ['comment-lost', ...POW, 'x = Math.pow(\n  // @ts-expect-error\n  a,\n  b,\n);'],
  ['comment-lost', 'f($_)', 'g()', 'x = f(/* a\n b */ 1);'],
  ['not-a-name', 'f($A)', '({ $A })', 'x = f(a + b);'],
  ['unparsable-output', 'f($A)', 'g($A', 'x = f(a + b);'],
])('skips with %s: %s → %s on %j', async (reason, source, template, input) => {
  const { text, codes } = await rewrite(input, source, template);
  expect({ text, codes }).toEqual({ text: input, codes: [reason] });
});

describe('code', () => {
  const replaceCall = async (input: string, make: (args: Node[]) => CodeValue) =>
    (
      await changeFile(input, (file) =>
        file.find('f($$$A)').forEach(({ node, captures }) => file.replace(node, make(captures.A))),
      )
    ).text;

  test('a nested template gets parentheses, and a string does not', async () => {
    expect(await replaceCall('f(a);', ([a]) => code`${code`${a} + 1`} * ${'b + 1'} ** ${-1}`)).toBe(
      '(a + 1) * b + 1 ** -1;',
    );
    expect(await replaceCall('f(a);', ([a]) => code`${-1} ** g(${code`${a}, 2`})`)).toBe('(-1) ** g(a, 2);');
  });

  test('a list of anything gets the separators of its place', async () => {
    expect(await replaceCall('f(a, b, c);', (args) => code`g(${args.toReversed()})`)).toBe('g(c, b, a);');
    expect(await replaceCall('f(a, b);', (args) => code`x as A | ${args.map((arg) => code`typeof ${arg}`)}`)).toBe(
      'x as A | typeof a | typeof b;',
    );
    const block = (args: Node[]) => code`
      if (ready) {
        ${args.map((arg) => code`run(${arg})`)}
      }
    `;
    expect(await replaceCall('{\n    f(a, b);\n}', block)).toBe(
      '{\n    if (ready) {\n        run(a);\n        run(b);\n    }\n}',
    );
  });

  test.each(["it's", '"both\' kinds"', 'a\\b\n\r\t\0', '\u2028${x}`', '\ud800', '*/</script>', '\uA66E0\uA66E'])(
    'code.string(%j) stays that text',
    async (value) => {
      const text = await replaceCall('x = ["", f()];', () => code.string(value));
      const values: string[] = [];
      await changeFile(text, (file) =>
        file.find(ast.string()).forEach(({ node }) => values.push(node.getLiteralValue())),
      );
      expect(values).toEqual(['', value]);
    },
  );

  test('code.string stays text in JSX', async () => {
    const markup = (value: string) =>
      replaceCall('x = f();', () => code`<a b=${code.string(value)}>${code.string(value)}</a>`);
    expect(await markup('plain')).toBe('x = <a b="plain">{\'plain\'}</a>;');
    expect(await markup('&lt;\n{')).toBe("x = <a b={'&lt;\\n{'}>{'&lt;\\n{'}</a>;");
  });

  test('text taken from the file is not indented twice', async () => {
    const input = '{\n  f(() => {\n    // why\n    a();\n  });\n}';
    const { text } = await changeFile(input, (file) => {
      const { node } = file.find(ast.kind(SyntaxKind.CallExpression))[0]!;
      file.replace(node, node.getText().replace('f', 'g'));
    });
    expect(text).toBe(input.replace('f', 'g'));
  });

  test('a missing capture is an error, not empty text', async () => {
    await expect(replaceCall('f();', ([a]) => code`g(${a})`)).rejects.toThrow('holds undefined');
  });
});
