import path from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { ast, code, SyntaxKind, type File, type Node } from '../index.js';
import { changeFile, changeProject, inspect, rewrite } from '../session/memory.test-support.js';
import type { Project } from '../session/project.js';

const first = (file: File, source: string) => file.find(source)[0]!.node;
const named = (file: File, names: string) =>
  file.find(ast.named(new RegExp(`^(?:${names})$`))).map(({ node }) => node as Node);

describe('remove', () => {
  test.each([
    ['f(a, b, c)', 'a', 'f(b, c)'],
    ['f(a, b, c)', 'b|c', 'f(a)'],
    ['f(a, b, c)', 'a|c', 'f(b)'],
    ['f(a, b, c,)', 'a|b|c', 'f()'],
    ['x = { a, b: 1 }', 'b', 'x = { a }'],
    ['x = { a }', 'a', 'x = {}'],
    ['f(\n  a,\n  b, // bee\n  c\n)', 'a|c', 'f(\n  b // bee\n)'],
    ['const a = 1, b = 2;\nc;', 'a', 'const b = 2;\nc;'],
    ['const a = 1, b = 2;\nc;', 'a|b', 'c;'],
    ['let x: A | B | C;', 'B|C', 'let x: A;'],
    ['f<A, B>(); class X implements A {}', 'A|B', 'f(); class X {}'],
    ['let x: A = b;', 'A|b', 'let x;'],
    ['f(a => 1)', 'a', 'f(() => 1)'],
    ['if (x) a; else b;', 'a|b', 'if (x) {}'],
    ['if (x) if (y) a; else b; else c;', 'b', 'if (x) if (y) a; else {} else c;'],
    ['f(() => a)', 'a', 'f(() => {})'],
    ['a;\nb;\nc;\n', 'b', 'a;\nc;\n'],
    ['a; b; c;', 'b', 'a; c;'],
    ['a;\r\nb;\r\nc;', 'b|c', 'a;'],
    ['a;\n\nb;\n\nc;\n\nd;\n', 'b|c', 'a;\n\nd;\n'],
    ['{\n  a;\n\n  b;\n\n  c;\n}', 'a|c', '{\n  b;\n}'],
    ['a\nb;\n[c].map(f)', 'b', 'a\n;[c].map(f)'],
    ['// why\na; // beside\nb;', 'a', '// why\n// beside\nb;'],
    ['// @ts-expect-error\na; // eslint-disable-line\nb;', 'a', 'b;'],
    ['x;\n/** @deprecated */\nfunction a() {\n  // inside\n}\nb;', 'a', 'x;\n// inside\nb;'],
    ['x;\n/** @deprecated */\na;\nb;', 'a', 'x;\n/* @deprecated */\nb;'],
    ['/** @license MIT */\na;\nb;', 'a', '/** @license MIT */\nb;'],
    ['<i a b="1" c />', 'a|c', '<i b="1" />'],
    ['class X {\n  a = 1\n  b() {}\n  [c] = 2\n}', 'b', 'class X {\n  a = 1\n  ;[c] = 2\n}'],
  ])('%j without %s', async (input, names, output) => {
    const { text, codes } = await changeFile(input, (file) => named(file, names).forEach((node) => file.remove(node)));
    expect({ text, codes }).toEqual({ text: output, codes: [] });
  });

  test('comments go too when that is asked for', async () => {
    const { text } = await changeFile('/** Doc. */\nfunction a() {\n  // inside\n}\nb;', (file) =>
      file.remove(named(file, 'a')[0]!, { comments: 'drop' }),
    );
    expect(text).toBe('b;');
  });

  test('a JSX child takes its line', async () => {
    const { text } = await changeFile('<a>\n  <b />\n  <c />\n</a>', (file) => file.remove(first(file, '<b />')));
    expect(text).toBe('<a>\n  <c />\n</a>');
  });
});

describe('comments', () => {
  test('are found wherever they stand, and never in text', async () => {
    const text = [
      '#!/usr/bin/env node // no',
      'f(/* 1 */ a /* 2 */, /* 3 */); g(/* 4 */);',
      "x = '// no' + `/* no */ ${a /* 5 */} // no` + /[//]\\/*/.source; // 6",
      'y = <a /* 7 */ b="// no">// no {/* 8 */} /* no */</a>;',
      '/** 9 */ class A { /* 10 */ }',
      '// 11',
    ].join('\r\n');
    const bodies = await inspect(text, (file) =>
      file.comments().map(({ start, end }) => /\d+|no/.exec(text.slice(start, end))![0]),
    );
    expect(bodies).toEqual(Array.from({ length: 11 }, (_, index) => String(index + 1)));
  });

  test.each([
    ['a;\n  // c\nb;', 'a;\nb;'],
    ['a; // c\r\nb;', 'a;\r\nb;'],
    ['/* c */ /* d */\na;\n// e', 'a;'],
    ['f(/* c */ a, /* d */ b /* e */)', 'f(a, b)'],
    ['a +/* c */+ b; typeof/* c */a; a </**/<T>b', 'a + + b; typeof a; a < <T>b'],
    ['return /* c\n */ a', 'return\na'],
    ['a /* c */\n/* d */ b', 'a\nb'],
  ])('are removed from %j', async (input, output) => {
    expect(
      (await changeFile(input, (file) => file.comments().forEach((comment) => file.remove(comment)), 'a.ts')).text,
    ).toBe(output);
  });

  test.each([
    ['<a>\n  {/* c */}\n  text\n</a>', '<a>\n  text\n</a>'],
    ['<a>{/* c */}text</a>', '<a>text</a>'],
    ['<a>\n  one\n  {/* c */}\n  two\n</a>', '<a>\n  one\n  {}\n  two\n</a>'],
    ['<a>one {/* c */}\n</a>', '<a>one {}\n</a>'],
  ])('are removed from %j without changing what it renders', async (input, output) => {
    expect((await changeFile(input, (file) => file.remove(file.comments()[0]!))).text).toBe(output);
  });
});

test.each<[string, 'insertBefore' | 'insertAfter', string, string]>([
  ['{\n  // why\n  a;\n}', 'insertBefore', 'b()', '{\n  b();\n  // why\n  a;\n}'],
  ['a // why\r\nc\r\n', 'insertAfter', 'b();', 'a // why\r\nb()\r\nc\r\n'],
  ['x\na\n', 'insertBefore', '[1].map(f);', 'x\n;[1].map(f)\na\n'],
  ['if (x) a;', 'insertAfter', 'b();', 'if (x) {\n  a;\n  b();\n}'],
  ['f(a)', 'insertBefore', 'b', 'f(b, a)'],
  ['f(\n  a, // why\n)', 'insertAfter', 'b', 'f(\n  a, // why\n  b,\n)'],
  ['x = {\n  a: 1\n}', 'insertAfter', 'b: 2', 'x = {\n  a: 1,\n  b: 2\n}'],
  ['f(a)', 'insertBefore', 'await ', 'f(await a)'],
  ['f(a)', 'insertAfter', '!', 'f(a!)'],
  ['function a() {}', 'insertBefore', 'export ', 'export function a() {}'],
  ['<i a />', 'insertAfter', 'b="1"', '<i a b="1" />'],
  ['class X {\n  a() {}\n}', 'insertAfter', 'b() {\n  c();\n}', 'class X {\n  a() {}\n  b() {\n    c();\n  }\n}'],
  ['{\n  // @ts-ignore\n  return a;\n}', 'insertBefore', '// TODO', '{\n  // TODO\n  // @ts-ignore\n  return a;\n}'],
  ['f(a, b)', 'insertAfter', '/* why */', 'f(a /* why */, b)'],
])('%j with %s %j', async (input, method, content, output) => {
  const { text, codes } = await changeFile(input, (file) => {
    const node = named(file, 'a')[0]!;
    file[method](node.getParentIfKind(SyntaxKind.ExpressionStatement) ?? node, content);
  });
  expect({ text, codes }).toEqual({ text: output, codes: [] });
});

describe('several edits', () => {
  test('identical edits merge', async () => {
    const { text, codes } = await changeFile('a', (file) => [1, 2].forEach(() => file.replace(first(file, 'a'), 'b')));
    expect({ text, codes }).toEqual({ text: 'b', codes: [] });
  });

  test('edits that overlap from one start are told apart by their ends', async () => {
    const { notes } = await rewrite('a(1).b(2)', '$F($$$A)', 'g($$$A)');
    expect(notes.map(({ message }) => message)).toEqual([
      'The edit at a.tsx:1:1 (up to a.tsx:1:5) overlaps an earlier one at a.tsx:1:1 (up to a.tsx:1:10).',
      '"a(1).b" no longer runs.',
    ]);
  });

  test('an overlap holds back the later change, and names both places', async () => {
    const { text, notes } = await changeFile('x;\nf(g(1));', (file) => {
      file.replace(first(file, 'g(1)'), 'h()');
      file.change('Drop the call', () => {
        file.replace(first(file, 'x'), 'y');
        file.replace(first(file, 'f($_)'), 'k()');
      });
    });
    expect(text).toBe('x;\nf(h());');
    expect(notes).toMatchObject([
      { code: 'overlap', severity: 'skip', message: expect.stringMatching(/a.tsx:2:1 .* a.tsx:2:3.*"Drop the call"/) },
    ]);
  });

  test('edits inside a capture are applied wherever it goes, in any order', async () => {
    const { text } = await changeFile('f(a, g(b));', (file) => {
      file.insertAfter(first(file, 'b'), 'c');
      file.replace(first(file, 'a'), 'x + y');
      const { node, captures } = file.find('f($A, $B)')[0]!;
      file.replace(node, code`${captures.B} * ${captures.A} * ${captures.A}`);
      file.replace(node, code`wrap(${node})`);
    });
    expect(text).toBe('wrap(g(b, c) * (x + y) * (x + y));');
  });

  test('two nodes can swap places', async () => {
    const { text } = await changeFile('a + b * c', (file) => {
      const { A, B } = file.find('$A + $B')[0]!.captures;
      file.replace(A, B);
      file.replace(B, A);
    });
    expect(text).toBe('b * c + a');
  });

  test('insertions keep their order around a replacement', async () => {
    const { text } = await changeFile('a;', (file) => {
      const statement = first(file, 'a;');
      file.insertAfter(statement, 'c();');
      file.insertAfter(statement, 'd();');
      file.replace(statement, 'b();');
      file.insertBefore(statement, 'z();');
    });
    expect(text).toBe('z();\nb();\nc();\nd();');
  });

  test('only the edit that breaks the syntax is held back', async () => {
    const { text, notes } = await changeFile('a; b; c; d;', (file) =>
      named(file, '.').forEach((node) => file.replace(node, node.getText() === 'c' ? '(' : 'x')),
    );
    expect(text).toBe('x; x; c; x;');
    expect(notes).toMatchObject([{ code: 'unparsable-output', severity: 'error', column: 7 }]);
  });

  test('a refused edit takes its change along', async () => {
    const { text, codes } = await changeFile('a; x = b + 1;', (file) =>
      file.change('Both', () => named(file, 'a|b').forEach((node) => file.remove(node))),
    );
    expect({ text, codes }).toEqual({ text: 'a; x = b + 1;', codes: ['not-removable'] });
  });
});

describe('changes across files', () => {
  const files = { 'a.ts': 'old;', 'b.ts': 'old;' };

  test('land together with created and deleted files', async () => {
    const result = await changeProject(files, (project) =>
      project.change('Move', () => {
        project.createFile('c.ts', code`export const c = ${first(project.files[0]!, 'old')};`);
        project.deleteFile('a.ts');
        project.files[1]!.replace(first(project.files[1]!, 'old'), 'fresh');
      }),
    );
    expect(result.files).toEqual({ 'b.ts': 'fresh;', 'c.ts': 'export const c = old;\n' });
  });

  test.each<[string, (file: File, project: Project) => void]>([
    ['unparsable-output', (file) => file.replace(first(file, 'old'), '(')],
    ['file-exists', (_, project) => project.createFile('b.ts', 'other')],
    ['unparsable-output', (_, project) => project.createFile('c.ts', 'let (')],
  ])('are held back whole for %s', async (reason, breakIt) => {
    const result = await changeProject(files, (project) =>
      project.change('Both', () => {
        project.files[0]!.replace(first(project.files[0]!, 'old'), 'fresh');
        breakIt(project.files[1]!, project);
      }),
    );
    expect(result).toMatchObject({ files, codes: [reason] });
  });

  test('are held back when they reach a file that does not parse', async () => {
    const broken = { ...files, 'b.ts': 'old; }' };
    const result = await changeProject(broken, (project) =>
      project.change('Both', () => project.files.forEach((file) => file.replace({ start: 0, end: 3 }, 'fresh'))),
    );
    expect(result).toMatchObject({ files: broken, codes: ['parse-error', 'parse-error'] });
  });

  test('an async change is an error, because its edits would escape it', async () => {
    await expect(
      changeProject(files, (project) => project.change('Late', (async () => {}) as () => void)),
    ).rejects.toThrow('must not be async');
  });
});

describe("ts-morph's own mutations", () => {
  test('are picked up, in the style and line endings of the file', async () => {
    const { text } = await changeFile('if (a) {\r\n\tb("c");\n}\r\n', (file) =>
      file.sourceFile.addEnum({ name: 'E', members: [{ name: 'A', value: 'a' }] }),
    );
    expect(text).toBe('if (a) {\r\n\tb("c");\n}\r\n\r\nenum E {\r\n\tA = "a"\r\n}\r\n');
  });

  test('can create, move, delete and save files', async () => {
    const files = { 'a.ts': 'export const a = 1;\n', 'b.ts': "import { a } from './a';\n", 'c.ts': '' };
    const result = await changeProject(
      files,
      async (project) => {
        const [a, , c] = project.files.map((file) => file.sourceFile);
        a!.move('lib/a.ts');
        c!.delete();
        a!.getProject().createSourceFile('d.ts', 'export {};\n');
        await a!.getProject().save();
      },
      true,
    );
    expect(result.files).toEqual({
      'lib/a.ts': files['a.ts'],
      'b.ts': "import { a } from './lib/a';\n",
      'd.ts': 'export {};\n',
    });
  });

  test('cannot delete a folder, also without types', async () => {
    const folder = path.resolve('docs');
    const deleting = changeFile('a;', (file) => {
      const project = file.sourceFile.getProject();
      project.createDirectory(folder).delete();
    });
    await expect(deleting).rejects.toThrow('cannot move, copy or delete a whole folder');
  });

  test.each(['before', 'after'])('cannot be mixed with an edit made %s them', async (when) => {
    const mixed = changeFile('a;', (file) => {
      if (when === 'before') file.replace(first(file, 'a'), 'b');
      file.sourceFile.addStatements('c;');
      if (when === 'after') file.replace(first(file, 'a'), 'b');
    });
    await expect(mixed).rejects.toThrow("both with ts-morph's own mutations and with morphkit's edits");
  });
});
