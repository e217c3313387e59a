import { diffLines } from 'diff';
import { createRequire } from 'node:module';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { align } from './align.js';
import { isSameCode, parsersFor } from './tree.js';

const require = createRequire(import.meta.url);
const babel = require('@babel/parser');
const j = require('jscodeshift').withParser('tsx');

const BY_RECAST = { wroteText: () => false, heldTemplate: () => true };
const aligned = (original: string, output: string, path = 'a.tsx') =>
  align(babel, path, original, output, BY_RECAST).text;

describe('what was only printed again keeps its bytes', () => {
  test.each([
    ['quotes', `f('a', old)`, `f("a", fresh);`, `f('a', fresh)`],
    ['escapes and numbers', `old('\\u00e9', 0xFF)`, `fresh("é", 255)`, `fresh('\\u00e9', 0xFF)`],
    ['spacing', `old( a,   b )`, `fresh(a, b)`, `fresh( a,   b )`],
    ['added parentheses', `x = a && b || old`, `x = (a && b) || fresh`, `x = a && b || fresh`],
    ['dropped parentheses', `x = (a * b) + (old)`, `x = a * b + fresh`, `x = (a * b) + (fresh)`],
    ['doubled parentheses', `f = () => (\n  <Old />\n)`, `f = () => ((<Fresh />))`, `f = () => (\n  <Fresh />\n)`],
    [
      'a parameter',
      `a.map((x) => old); a.map(x => x)`,
      `a.map(x => fresh); a.map((x) => x)`,
      `a.map((x) => fresh); a.map(x => x)`,
    ],
    ['a bare new', `old(new A)`, `fresh(new A())`, `fresh(new A)`],
    ['a trailing comma', `old(\n  a,\n  b,\n);`, `fresh(a, b);`, `fresh(\n  a,\n  b,\n);`],
    ['a doubled semicolon', `'use client';\nold();`, `'use client';;\nfresh();`, `'use client';\nfresh();`],
    [
      'members of a type',
      `type A = { a: Old, b: 1 }`,
      `type A = {\n  a: Fresh;\n  b: 1;\n};`,
      `type A = { a: Fresh, b: 1 }`,
    ],
    ['a union', `type A =\n  | Old\n  | B;`, `type A = Fresh | B;`, `type A =\n  | Fresh\n  | B;`],
    ['type parameters', `f = <T,>(a: T) => old`, `f = <T,>(a: T) => fresh;`, `f = <T,>(a: T) => fresh`],
    ['entities', `<p>a &amp; b<Old/></p>`, `<p>a & b<Fresh /></p>`, `<p>a &amp; b<Fresh/></p>`],
    [
      'a comment that ends its line',
      `x = {\n  a, // one\n  old, // two\n};`,
      `x = {\n  // one\n  a,\n\n  // two\n  fresh\n};`,
      `x = {\n  a, // one\n  fresh, // two\n};`,
    ],
    [
      'a comment inside an expression',
      `x = a ||\n  // why\n  old;`,
      `x = // why\na || fresh;`,
      `x = a ||\n  // why\n  fresh;`,
    ],
    ['a template literal', 'old(`a\n    b`)', 'fresh(`a\nb`)', 'fresh(`a\n    b`)'],
    ['the last line break', `old();`, `fresh();\n`, `fresh();`],
  ])('%s', (_, original, output, expected) => expect(aligned(original, output)).toBe(expected));

  test('Flow', () => {
    const original = `// @flow\nopaque type A = {| +a: ?string |}\nold<A>( 'a' )\n`;
    const output = `// @flow\nopaque type A = {| +a: ?string |}\nfresh<A>("a");\n`;
    expect(align(babel, 'a.js', original, output)).toEqual({ text: original.replace('old', 'fresh'), isParsed: true });
  });
});

describe('new code is laid out like its neighbours', () => {
  test.each([
    [
      'an item on a line of its own',
      `import {\n  a,\n  b,\n} from 'm';`,
      `import { a, b, c } from 'm';`,
      `import {\n  a,\n  b,\n  c,\n} from 'm';`,
    ],
    ['a first item', `f(\n  b,\n  c,\n);`, `f(a, b, c);`, `f(\n  a,\n  b,\n  c,\n);`],
    ['an item on one line', `x = { a: 1 };`, `x = {\n  a: 1,\n  b: 2\n};`, `x = { a: 1, b: 2 };`],
    ['a last item that goes', `x = [\n  a,\n  b,\n];`, `x = [a];`, `x = [\n  a,\n];`],
    ['an attribute', `<A\n  a="1"\n  b="2"\n/>`, `<A a="1" b="2" c='3' />`, `<A\n  a="1"\n  b="2"\n  c="3"\n/>`],
    [
      'a statement',
      `import a from 'a'\n\nf(a)\n`,
      `import a from 'a'\nimport b from "b";\n\nf(a)\n`,
      `import a from 'a'\nimport b from 'b'\n\nf(a)\n`,
    ],
    [
      'a block, with tabs',
      `function f() {\n\tg( 1 )\n}\n`,
      `function f() {\n    try {\n        g( 1 )\n    } catch {}\n}\n`,
      `function f() {\n\ttry {\n\t\tg( 1 )\n\t} catch {}\n}\n`,
    ],
    ['a wrapped argument', `f(\n  a,\n);`, `f(g(a));`, `f(\n  g(a),\n);`],
    ['another sign', `a.b = 1;`, `x = { b: 1 };`, `x = { b: 1 };`],
  ])('%s', (_, original, output, expected) => expect(aligned(original, output)).toBe(expected));

  test('text that a transform wrote as text keeps its style', () => {
    expect(align(babel, 'a.ts', `f('a')\n`, `f('a')\ng("b");\n`).text).toBe(`f('a')\ng("b");\n`);
  });
});

describe('what the transform meant is kept', () => {
  test.each([
    ['parentheses that matter', `x = a + b * c`, `x = (a + b) * c`, `x = (a + b) * c`],
    ['parentheses that would matter', `x = (a + b) * c`, `x = a + b * c`, `x = a + b * c`],
    [
      'only where they do',
      `f( (a) );\nx = (a + b) * c;\ng( (b) );`,
      `f(a);\nx = a + b * c;\ng(b);`,
      `f( (a) );\nx = a + b * c;\ng( (b) );`,
    ],
    ['a semicolon that is needed', `a()\nb()\n`, `a();\n[1].map(f);\nb()\n`, `a();\n[1].map(f)\nb()\n`],
    ['a typed parameter', `f((x) => x)`, `f((x: any) => x)`, `f((x: any) => x)`],
    ['a new comment', `f( a );\n`, `// TODO\nf(a);\n`, `// TODO\nf( a );\n`],
    ['a comment that goes', `// old\nf( a );\n`, `f(a);\n`, `f( a );\n`],
    [
      'a comment that moves to another statement',
      `a();\n// why\nb();\n`,
      `// why\na();\nb();\n`,
      `// why\na();\nb();\n`,
    ],
    ['a rest element', `const [\n  a,\n] = b;`, `const [a, ...c] = b;`, `const [\n  a,\n  ...c\n] = b;`],
  ])('%s', (_, original, output, expected) => expect(aligned(original, output)).toBe(expected));

  test('an output that does not parse is passed on, and not vouched for', () => {
    expect(align(babel, 'a.ts', 'f( 1 );', 'f(1;')).toEqual({ text: 'f(1;', isParsed: false });
    expect(align(babel, 'a.ts', 'f( 1 );', 'f(1) g(2)').isParsed).toBe(false);
  });
});

describe('JSX renders the spaces that it did', () => {
  const withChild = (source: string) => {
    const root = j(source);
    root
      .find(j.JSXElement)
      .nodes()[0]
      .children.push(j.jsxExpressionContainer(j.identifier('more')));
    return root.toSource();
  };

  test.each([`<p><b>a</b> and <i>b</i></p>`, `<p> a {b} c</p>`, `<p>{a}&nbsp;b</p>`])('%s', (source) => {
    const wanted = source.replace('</p>', '{more}</p>');
    expect(withChild(source)).not.toBe(wanted);
    expect(aligned(source, withChild(source))).toBe(wanted);
  });

  test('unless the transform took them out', () => {
    const [source, output] = [`<p>{a} b</p>`, `<p>{a}b</p>`];
    expect(align(babel, 'a.tsx', source, output, { ...BY_RECAST, wroteText: (words) => words === 'b' }).text).toBe(
      output,
    );
    expect(align(babel, 'a.tsx', source, output).text).toBe(output);
  });
});

describe('in any layout', () => {
  const blank = fc.constantFrom('', ' ', '  ', '\n  ', '\n\t', ' /* note */ ');
  const { expression } = fc.letrec<{ expression: string; list: string }>((tie) => ({
    list: fc
      .tuple(fc.array(fc.tuple(blank, tie('expression')), { maxLength: 3 }), fc.boolean(), blank)
      .map(
        ([items, comma, end]) =>
          items.map((item) => item.join('')).join(',') + (comma && items.length > 0 ? ',' : '') + end,
      ),
    expression: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('old', 'a', `'s'`, `"t"`, '0x10', '`u${old}`', '(new A)'),
      tie('list').map((list) => `old(${list})`),
      tie('list').map((list) => `[${list}]`),
      tie('expression').map((inner) => `(${inner})`),
      tie('expression').map((inner) => `((x) => ${inner})`),
      tie('expression').map((inner) => `(<A b={${inner}}>c {d}</A>)`),
      fc
        .tuple(tie('expression'), fc.constantFrom(' + ', '*', ' &&\n'), tie('expression'))
        .map((parts) => parts.join('')),
    ),
  }));
  const program = fc
    .array(fc.tuple(expression, fc.constantFrom(';\n', '\n', '\n\n', '; // end\n')), { minLength: 1, maxLength: 4 })
    .map((statements) => statements.map(([value, end], index) => `const v${index} = ${value}${end}`).join(''));
  const withoutComments = program.map((text) => text.replace(/\/\* note \*\/|\/\/ end/g, ''));
  const reprinted = (source: string, change: (root: ReturnType<typeof j>) => void) => {
    const root = j(source);
    root.find(j.Node).forEach(({ node }: { node: { type: string; original: unknown } }) => {
      if (!/Comment|File|Template|JSXText/.test(node.type)) node.original = null;
    });
    change(root);
    return root.toSource() as string;
  };
  const settings = { seed: 19, numRuns: 120 };

  test('a rename changes the names and nothing else, unless the output has the smaller diff', () => {
    const rename = (root: ReturnType<typeof j>) =>
      root.find(j.Identifier, { name: 'old' }).forEach(({ node }: { node: { name: string } }) => (node.name = 'fresh'));
    fc.assert(
      fc.property(withoutComments, (source) => {
        const [renamed, output] = [source.replaceAll('old', 'fresh'), reprinted(source, rename)];
        const sizeOf = (text: string) =>
          diffLines(source, text).reduce((sum, part) => sum + (part.added || part.removed ? part.count : 0), 0);
        expect(aligned(source, output)).toBe(sizeOf(output) < sizeOf(renamed) ? output : renamed);
      }),
      settings,
    );
  });

  test('any other change gives the tree and the comments of the output', () => {
    const changes: ((root: ReturnType<typeof j>) => void)[] = [
      (root) =>
        root
          .find(j.CallExpression)
          .forEach(({ node }: { node: { arguments: unknown[] } }) => node.arguments.unshift(j.literal('new'))),
      (root) =>
        root.find(j.ArrayExpression).forEach(({ node }: { node: { elements: unknown[] } }) => node.elements.pop()),
      (root) =>
        root
          .find(j.BinaryExpression)
          .forEach(({ node }: { node: { operator: string } }) => (node.operator = node.operator === '+' ? '*' : '+')),
      (root) => root.find(j.VariableDeclaration).insertAfter(() => j.expressionStatement(j.arrayExpression([]))),
    ];
    const [parse] = parsersFor(babel, 'a.tsx', '');
    fc.assert(
      fc.property(program, fc.constantFrom(...changes), (source, change) => {
        const output = reprinted(source.replaceAll('c {d}', '{d}'), change);
        fc.pre(parse!(output)?.errors.length === 0);
        expect(isSameCode(parse!(aligned(source.replaceAll('c {d}', '{d}'), output))!, parse!(output)!)).toBe(true);
      }),
      settings,
    );
  });
});

test('a new statement does not join the one above it', () => {
  expect(aligned('const a = b\n', 'const a = b\n[1].map(f);\n')).toMatch(/^const a = b;?\n;?\[1\]/);
  expect(aligned('const a = b\n', 'const a = b\n[1].map(f);\n')).toContain(';');
});
