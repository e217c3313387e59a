import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { code, defineCodemod, pattern } from '../../core/index.js';
import type { Report } from '../contract/report.js';
import { rewriteCodemod } from '../load/pattern-codemods.js';
import { project, type Files } from '../project.test-support.js';
import type { RunOptions } from '../index.js';

const times = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');

async function shapesOf(files: Files, ...codemods: RunOptions['codemods']) {
  const report = await project(files).run({ codemods, byShape: true, dryRun: true, verify: false });
  expect(report.errors).toEqual([]);
  return report.shapes!;
}

const outline = (shapes: Report['shapes']) => shapes!.map(({ count, traits }) => [count, ...traits].join(' '));
const changedLines = ({ example }: { example: string }) =>
  example.split('\n').filter((line) => /^[-+](?![-+])/.test(line));

const OPERANDS = ['a', 'this.b.c', 'f(x, y)', '2', "t['k']", 'g(() => { return 1; })'];
const operand = (index: number) => OPERANDS[index % OPERANDS.length];

describe('a rewrite', () => {
  test('is one shape whatever its captures hold, and each fitting is another, the rarest first', async () => {
    const shapes = await shapesOf(
      {
        'a.ts': times(40, (index) => `const v${index} = Math.pow(${operand(index)}, ${operand(index + 1)});`),
        'b.ts': 'use(Math.pow(a + 1, 2));\nuse(Math.pow(a, b).toFixed());\nuse(Math.pow(/* base */ a, 2));\n',
      },
      rewriteCodemod('Math.pow($A, $B)', '$A ** $B'),
    );
    expect(outline(shapes)).toEqual(['1 comment-moved', '2 parentheses-added', '40']);
    expect(shapes[1]).toEqual({
      codemod: 'rewrite',
      count: 2,
      traits: ['parentheses-added'],
      example:
        '--- a/b.ts\n+++ b/b.ts\n@@ -1,2 +1,2 @@\n-use(Math.pow(a + 1, 2));\n+use((a + 1) ** 2);\n use(Math.pow(a, b).toFixed());\n',
      places: [
        { path: 'b.ts', line: 1, column: 5 },
        { path: 'b.ts', line: 2, column: 5 },
      ],
    });
  });

  test.each([
    [
      'lists of any length',
      'log($$$A)',
      'logger.info($$$A)',
      'log();\nlog(a);\nlog(a, b, c);\nlog(\n  a,\n  b,\n);\n',
      ['4'],
    ],
    [
      'a capture that is dropped',
      'f($A, $B)',
      'g($A)',
      'f(a, 1);\nf(a, b + c);\nf(a, { d });\nf(a, () => 1);\n',
      ['4'],
    ],
    ['either style of padding', '$A.push($B)', '$A.add($B)', 'a.push(b);\na.push( b );\n', ['2']],
    ['either style of semicolon', 'f($A);', 'g($A, 1);', 'f(a);\nf(b)\n', ['2']],
    ['a warning', 'f($A, $B)', 'g($A)', 'f(a, b);\nf(a, c);\nf(a, count++);\n', ['1 warning:effect-dropped', '2']],
    ['a guarding semicolon', 'f($A)', '[$A].length', 'x = f(a)\nf(b)\ny = f(c)\n', ['1 semicolon-added', '2']],
    ['braces', 'f($A);', 'g($A); h();', 'f(a);\nf(b);\nif (c) f(c);\n', ['1 braces-added', '2']],
    ['parentheses that an inner edit needs', 'p($A, $B)', '$A ** $B', 'p(p(a, b), c);\n', ['1 parentheses-added', '1']],
    ['a comment that is left as it is', 'f($$$A)', 'g($$$A)', 'f(a);\nf(/* why */ b);\n', ['2']],
  ])('%s', async (_, from, to, text, expected) => {
    expect(outline(await shapesOf({ 'a.ts': text }, rewriteCodemod(from, to)))).toEqual(expected);
  });

  test('tells an import that is added, aliased, already there or removed', async () => {
    const shapes = await shapesOf(
      {
        'added.ts': 'export const a = last(1);\nexport const b = last(2);\nexport const c = last(3);\n',
        'aliased.ts': 'const tail = 1;\nexport const a = last(tail);\n',
        'there.ts': "import { tail } from 'lists';\nexport const a = last(1);\nexport const b = last(tail);\n",
      },
      rewriteCodemod('last($A)', "import { tail } from 'lists'; tail($A)"),
    );
    expect(outline(shapes)).toEqual(['1 import-added import-aliased', '2', '3 import-added']);
    expect(changedLines(shapes[0]!).join('\n')).toMatch(
      /^\+import \{ tail as (\w+) \} from 'lists';[^]*\+export const a = \1\(tail\);$/,
    );

    const removed = await shapesOf(
      {
        'a.ts': "import { join } from 'node:path';\nexport const a = join(1);\n",
        'b.ts': "import { join } from 'node:path';\nexport const a = join(1);\nexport const b = join;\n",
      },
      rewriteCodemod('join($A)', 'String($A)'),
    );
    expect(outline(removed)).toEqual(['1 import-removed', '1']);
  });

  test('counts every edit once, wherever it stands', async () => {
    const lines = fc.constantFrom(
      'f(a);',
      'x = f(a + b) * 2;',
      'f(f(a));',
      'if (a) f(/* c */ b);',
      'g(f(a), f(b));',
      '// f(a)',
    );
    for (const sample of fc.sample(fc.array(lines, { minLength: 1, maxLength: 12 }), { seed: 25, numRuns: 15 })) {
      const app = project({ 'a.ts': `${sample.join('\n')}\nf(z);\n` });
      const { shapes, conversions } = await app.run({
        codemods: [rewriteCodemod('f($A)', '-$A')],
        byShape: true,
        dryRun: true,
      });
      const places = shapes!.flatMap((shape) => shape.places.map(({ line, column }) => `${line}:${column}`));
      expect([new Set(places).size, shapes!.reduce((sum, { count }) => sum + count, 0)]).toEqual([
        conversions,
        conversions,
      ]);
    }
  });
});

describe('a codemod', () => {
  const writing = (template: (name: string) => string) =>
    defineCodemod({
      name: 'writing',
      file(file) {
        for (const { node, captures } of file.find(pattern('old($A)')))
          file.replace(node, code`${template(captures.A.getText())}(${captures.A})`);
      },
    });
  const calls = { 'a.ts': times(30, (index) => `old(n${index});`) };

  test('that makes up a name for each place has one shape', async () => {
    expect(
      outline(
        await shapesOf(
          calls,
          writing((name) => `get_${name}`),
        ),
      ),
    ).toEqual(['30']);
  });

  test('that writes one name nearly everywhere has the exception apart', async () => {
    const shapes = await shapesOf(
      calls,
      writing((name) => (name === 'n17' ? 'frseh' : 'fresh')),
    );
    expect(outline(shapes)).toEqual(['1 writes-something-else', '29']);
    expect(changedLines(shapes[0]!)).toEqual(['-old(n17);', '+frseh(n17);']);
  });

  test('has a value apart that is dropped where nearly all drop another', async () => {
    const text = times(30, (index) => `f(n${index}, ${index !== 7});`);
    const shapes = await shapesOf({ 'a.ts': text }, rewriteCodemod('f($A, $B)', 'g($A)'));
    expect([outline(shapes), shapes[0]!.places[0]!.line]).toEqual([['1 drops-something-else', '29'], 8]);
  });

  test('has an edit apart that it warns of itself', async () => {
    const wary = defineCodemod({
      name: 'wary',
      file(file) {
        for (const { node, captures } of file.find(pattern('old($A)'))) {
          file.replace(node, code`fresh(${captures.A})`);
          if (captures.A.getText() === 'n3') file.report(node, { severity: 'warning', code: 'look', message: 'Look.' });
        }
      },
    });
    expect(outline(await shapesOf(calls, wary))).toEqual(['1 warning:look', '29']);
  });

  test("that uses ts-morph's own mutations has shapes too", async () => {
    const mutating = defineCodemod({
      name: 'mutating',
      file({ sourceFile }) {
        for (const each of sourceFile.getFunctions())
          (each.getName() === 'f2' ? each.setIsAsync(true) : each).setIsExported(true);
      },
    });
    const shapes = await shapesOf({ 'a.ts': times(5, (index) => `function f${index}() {}`) }, mutating);
    expect(shapes.map((shape) => [shape.count, changedLines(shape)[1]])).toEqual([
      [1, '+export async function f2() {}'],
      [4, '+export function f0() {}'],
    ]);
  });

  test('has its own shapes in a run of several, at the places that it saw', async () => {
    const shapes = await shapesOf(
      { 'a.ts': 'a(1);\na(2);\nb(3);\n' },
      rewriteCodemod('a($A);', 'x();\nb($A);'),
      writing(() => ''),
      {
        ...rewriteCodemod('b($A)', 'c($A)'),
        name: 'second',
      },
    );
    expect(shapes.map(({ codemod, places }) => [codemod, places.map(({ line }) => line)])).toEqual([
      ['rewrite', [1, 2]],
      ['second', [2, 4, 5]],
    ]);
  });
});

// Each is what the plain edits find and write, and then the same for the odd one. `#` is a number that differs for each.
const PLANTED = [
  ['another operator', 'add(a#, b#)', 'a# + b#', '', 'a# - b#'],
  ['a missing await', 'old(a#)', 'await neu(a#)', '', 'neu(a#)'],
  ['swapped arguments', 'old(a#, b#)', 'neu(a#, b#)', '', 'neu(b#, a#)'],
  ['the other argument dropped', 'old(a#, b#)', 'neu(a#)', '', 'neu(b#)'],
  ['a call dropped', 'old(a#, b#)', 'neu(a#)', 'old(a#, save(b#))', 'neu(a#)'],
  ['one more dropped', 'old(a#, b#)', 'neu(a#)', 'old(a#, b#, c)', 'neu(a#)'],
  ['a lost ?.', 'a#.old(b#)', 'a#.neu(b#)', 'a#?.old(b#)', 'a#.neu(b#)'],
  ['another prefix of a string', 't("a.k#")', 't("b.k#")', '', 't("c.k#")'],
  ['another prefix of a name', 'a.name#', 'a.getName#()', '', 'a.setName#()'],
  ['a name that is not the key', 'get(a#, "k#")', 'a#.k#', '', 'a#.wrong'],
  ['a blank lost from a text', '"a# " + b#', '`a# ${b#}`', '', '`a#${b#}`'],
  ['an argument at the other end', 'f(a#, b#)', 'f(a#, b#, ctx)', '', 'f(ctx, a#, b#)'],
  ['a ! at another argument', 'f(a#, b#)', 'f(!a#, b#)', '', 'f(a#, !b#)'],
  ['a prop behind a spread', '<B {...a#} />', '<B size="s" {...a#} />', '', '<B {...a#} size="s" />'],
  ['an operand without its parentheses', 'mul(a#, b#)', 'a# * b#', 'mul(a# + 1, b#)', 'a# + 1 * b#'],
  ['a blank lost from JSX', '<B>hi {a#}</B>', '<C>hi {a#}</C>', '', '<C>hi{a#}</C>'],
  ['another comment', 'old(a#)', 'neu(/* todo */ a#)', '', 'neu(/* @ts-ignore */ a#)'],
  [
    'a line break after return',
    '() => { return old(a#); }',
    '() => { return neu(a#); }',
    '',
    '() => { return\nneu(a#); }',
  ],
] as const;

describe.each(['a node', 'a range'])('written as text for %s, the odd edit among twenty stands apart', (target) => {
  test.each(PLANTED)('%s', async (_, before, after, oddBefore, oddAfter) => {
    const names = Array.from({ length: 21 }, (__, index) => `${index + 10}.tsx`);
    const filled = (name: string, plain: string, odd: string) =>
      ((name === '20.tsx' && odd) || plain).replaceAll('#', name.slice(0, 2));
    const planting = defineCodemod({
      name: 'planting',
      allow: ['jump-moved'],
      file(file) {
        const value = file.sourceFile.getVariableDeclarations()[0]!.getInitializerOrThrow();
        const range = { start: value.getStart(), end: value.getEnd() };
        file.replace(target === 'a node' ? value : range, filled(file.path, after, oddAfter));
      },
    });
    const files = Object.fromEntries(
      names.map((name) => [name, `export const x = ${filled(name, before, oddBefore)};\n`]),
    );
    const [odd, ...others] = await shapesOf(files, planting);
    expect(new Set(odd!.places.map(({ path }) => path))).toEqual(new Set(['20.tsx']));
    expect(others.filter(({ count }) => count < 20)).toEqual([]);
  });
});

test('an import from another module stands apart, although the code is the same', async () => {
  const importing = defineCodemod({
    name: 'importing',
    file(file) {
      const module = file.path === '5.ts' ? 'wrong' : 'right';
      for (const { node, captures } of file.find(pattern('$A.neu()')))
        file.replace(node, code`import { neu } from '${module}'; neu(${captures.A})`);
    },
  });
  const files = Object.fromEntries(
    Array.from({ length: 8 }, (_, index) => [`${index}.ts`, 'export default a.neu();\n']),
  );
  expect(outline(await shapesOf(files, importing))).toEqual(['1 import-added writes-something-else', '7 import-added']);
});

test('imports that are split are one edit in each file, and one that is lost on the way stands apart', async () => {
  const splitting = defineCodemod({
    name: 'splitting',
    file(file) {
      const [statement] = file.sourceFile.getImportDeclarations();
      const names = statement!.getNamedImports().map((each) => each.getName());
      file.change('Split', () => {
        for (const name of names.filter((each) => each !== 'lost'))
          file.insertAfter(file.sourceFile.getImportDeclarations()[1]!, `import { ${name} } from 'kit/${name}';`);
        file.remove(statement!);
      });
    },
  });
  const importing = (names: string) => `import { ${names} } from 'kit';\nimport { z } from 'other';\n`;
  const files = { 'a.ts': importing('a'), 'b.ts': importing('b, c, d'), 'c.ts': importing('e, lost') };
  const shapes = await shapesOf(files, splitting);
  expect(outline(shapes)).toEqual(['1 import-removed imports-rearranged', '2 imports-rearranged']);
  expect(changedLines(shapes[1]!)).toEqual(["-import { a } from 'kit';", "+import { a } from 'kit/a';"]);
});

test('an example is cut to the edit in a very long line, and in a file with only carriage returns', async () => {
  const [long] = await shapesOf(
    { 'a.ts': `${'// note\n'.repeat(99)}use(${'1, '.repeat(300)}old(a));\n` },
    rewriteCodemod('old($A)', 'fresh($A)'),
  );
  expect(changedLines(long!)).toEqual([
    expect.stringMatching(/^-….{40,70}old\(a\)\);$/),
    expect.stringMatching(/^\+….{40,70}fresh/),
  ]);
  const [old] = await shapesOf({ 'a.ts': 'one();\rold(a);\rtwo();\r' }, rewriteCodemod('old($A)', 'fresh($A)'));
  expect(changedLines(old!)).toEqual(['-old(a);', '+fresh(a);']);
});

describe('a jscodeshift transform', () => {
  async function transformed(text: string, body: string) {
    const app = project({
      'package.json': '{}',
      'src/a.js': text,
      't.cjs': `module.exports = ({ source }, { jscodeshift: j }) => j(source)
        .find(j.CallExpression, { callee: { name: 'old' } })
        .replaceWith(({ node }) => { const [a, b] = node.arguments; const call = (...args) => j.callExpression(j.identifier('fresh'), args); ${body} })
        .toSource();`,
    });
    app.link('node_modules', `${process.cwd()}/node_modules`);
    return app.json('run', './t.cjs', 'src', '--dry-run', '--by-shape').shapes!;
  }

  test('is read edit by edit, although it gives whole lines', async () => {
    const text = times(300, (index) => `use(old(${operand(index)}, n${index}));`);
    const shapes = await transformed(text, "return b.name === 'n123' ? call(b, a, j.literal(0)) : call(b, a);");
    expect(shapes.map(({ count }) => count)).toEqual([1, 299]);
    expect([changedLines(shapes[0]!), shapes[0]!.places]).toEqual([
      ['-use(old(2, n123));', '+use(fresh(n123, 2, 0));'],
      [{ path: 'src/a.js', line: 124, column: 5 }],
    ]);
  });

  test('has two edits in one line, and one edit over several', async () => {
    const text = 'use(old(a, b), 1);\n\nuse(old(c, d), old(e, f));\n\nold(\n  g,\n  h,\n);\n';
    expect((await transformed(text, 'return call(a, b);')).map(({ count }) => count)).toEqual([4]);
  });

  test('has an edit apart that leaves out a part of the others', async () => {
    const text = times(12, (index) => `old(a, n${index});`);
    const shapes = await transformed(text, "return b.name === 'n5' ? call(a, b) : call(a, b, j.literal(true));");
    expect([shapes.map(({ count }) => count), shapes[0]!.places[0]!.line]).toEqual([[1, 11], 6]);
  });
});

test('a move has the file, and each specifier whatever its depth', () => {
  const app = project({
    'lib/a.ts': 'export const a = 1;\n',
    'b.ts': "import { a } from './lib/a';\n",
    'x/y/c.ts': "import { a } from '../../lib/a';\n",
  });
  const { shapes } = app.json('move', 'lib/a.ts', 'core/deep/a.ts', '--dry-run', '--by-shape');
  expect(outline(shapes)).toEqual(['1 file-moved', '2']);
  expect(shapes![0]!.example).toContain('rename from lib/a.ts\nrename to core/deep/a.ts\n');
});

test('what verification holds back is in no shape', async () => {
  const app = project({
    'tsconfig.json': { compilerOptions: { lib: ['es5'], types: [] } },
    'a.ts':
      "declare function old(a: unknown): void;\ndeclare function fresh(a: number): void;\nold(1);\nold('x');\nold(2);\n",
  });
  const { shapes } = await app.run({ byShape: true, dryRun: true });
  expect(shapes!.flatMap(({ places }) => places.map(({ line }) => line))).toEqual([3, 5]);
});

test('the report has shapes only where they are asked for', async () => {
  const app = project({ 'a.ts': 'other();\n' });
  expect([(await app.run({ byShape: true })).shapes, (await app.run()).shapes]).toEqual([[], undefined]);
});

test('a long example keeps both sides in view', async () => {
  const text = `old({\n${times(60, (index) => `  k${index}: 1,`)}});\n`;
  const [{ example }] = await shapesOf({ 'a.ts': text }, rewriteCodemod('old($A);', 'if (on) {\n  fresh($A);\n}'));
  expect(example).toMatch(/\n-old\(\{\n[^]*\n\\ \d+ more lines\n[^]*\n\+if \(on\) \{\n/);
  expect(example.split('\n').length).toBeLessThan(36);
});

test('--by-shape prints each shape once, in place of the diff', () => {
  const app = project({ 'a.ts': `${times(5, (index) => `x = p(a, ${index});`)}x = p(a + b, 2);\n` });
  const { stdout, stderr } = app.cli('rewrite', '-p', 'p($A, $B)', '-r', '$A ** $B', '--dry-run', '--by-shape');
  expect(stdout).toBe(`1 edit, parentheses added
  a.ts:6:5
     x = p(a, 4);
    -x = p(a + b, 2);
    +x = (a + b) ** 2;

5 edits
  a.ts:1:5, a.ts:2:5, a.ts:3:5 and 2 more
    -x = p(a, 0);
    +x = a ** 0;
     x = p(a, 1);

6 edits in 2 shapes, the rarest first.
`);
  expect(stderr).toContain('Would change 1 of 1 file (6 conversions).');
});
