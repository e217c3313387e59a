import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { parseText, syntaxProblem } from '../compiler/parse.js';
import { loadsIn } from '../imports/loads.js';
import type { File, ModuleGraph } from '../index.js';
import { changeProject } from '../session/memory.test-support.js';
import { mentionsIn, needsParser } from './scan.js';

async function ask<Answer>(files: Record<string, string>, question: (modules: ModuleGraph, file: File) => Answer) {
  let answer: Answer;
  const { parsed } = await changeProject(
    files,
    (project) => void (answer = question(project.modules, project.files[0]!)),
  );
  return { answer: answer!, parsed };
}

const usesIn = async (main: string) =>
  (
    await ask({ 'a.ts': 'export default 1;', 'main.ts': main }, (modules, a) =>
      modules.usesOf(a).map(({ kind, name }) => [kind, name].join(' ').trim()),
    )
  ).answer;

test.each([
  ["import a, { b as c } from './a';", ['import default', 'import b']],
  ["export { default as x } from './a'; export * from './a';", ['reexport default', 'star']],
  ["import * as ns from './a'; ns.b; function f(ns) { ns.c }", ['member b']],
  ["import * as ns from './a'; ns[key];", ['whole']],
  ["import ns = require('./a'); const alias = ns; alias.b;", ['member b']],
  ["const { b, ...rest } = require('./a');", ['destructure b', 'whole']],
  ["let ns = await import('./a'); ns = other; ns.b;", ['whole']],
  ["const loading = import('./a'); (await loading).b;", ['member b']],
  ["import('./a').catch(() => ({ default: 0 })).then((m) => m.default);", ['whole']],
  ["import('./a'); import './a';", []],
  ["type Keys = keyof typeof import('./a');", ['whole']],
  ["vi.mock(import('./a'), () => ({ b: 1 }));", ['mock b']],
  ["declare module './a' { interface B {} }", ['member B']],
  ["import text from './a?raw';", []],
])('%s', async (main, uses) => expect(await usesIn(main)).toEqual(uses));

test.each([
  ['./a.js', ['a.ts'], 'project', ['a.ts']],
  ['./a.mjs', ['a.ts', 'a.mts'], 'project', ['a.mts']],
  ['./a', ['a/index.ts'], 'project', ['a/index.ts']],
  ['./a', ['a.ts', 'a/index.ts'], 'project', ['a.ts']],
  ['./a/', ['a.ts', 'a/index.ts'], 'project', ['a/index.ts']],
  ['./a', ['a.ios.js', 'a.android.js'], 'project', ['a.ios.js', 'a.android.js']],
  ['./a.css', ['a.css'], 'external', []],
  ['node:fs', ['fs.ts'], 'external', []],
  ['@/lib/a', ['src/lib/a.ts', 'src/other/a.ts'], 'unresolved', ['src/lib/a.ts']],
])('%s among %j', async (specifier, files, resolution, targets) => {
  const project = { 'main.ts': `import '${specifier}';`, ...Object.fromEntries(files.map((name) => [name, ''])) };
  const { answer } = await ask(project, (modules, main) => modules.importsOf(main)[0]!);
  expect([answer.resolution, answer.targets.map(({ path }) => path)]).toEqual([resolution, targets]);
});

test('an export is followed through barrels, namespaces and cycles', async () => {
  const files = {
    'a.ts': 'export const a = 1;',
    'b.ts': "export * from './a'; export * from './c';",
    'c.ts': "export * from './b'; export { a as renamed } from './b'; export * as all from './a';",
    'main.ts': "import { renamed, all } from './c'; import * as b from './b'; renamed; all.a; b.a; b.other;",
  };
  const { answer } = await ask(files, (modules, a) => modules.referencesTo(a, 'a').nodes.map((node) => node.getText()));
  expect(answer.toSorted()).toEqual(['all.a', 'b.a', 'renamed']);
});

test('only the files that a question is about are parsed', async () => {
  const files = { 'a.ts': '', 'b.ts': "import './a';", 'c.ts': "import './b';", 'd.ts': "// import './a';" };
  const { answer, parsed } = await ask(files, (modules, a) => modules.importersOf(a).map(({ file }) => file.path));
  expect([answer, parsed]).toEqual([['b.ts'], 2]);
});

test('the scan finds every specifier that the parser does', () => {
  const forms = [
    'import~a~from~S',
    'import~S',
    'import~{~a~}~from~S',
    'export~*~from~S',
    'import~(~S~)',
    'require~(~S~)',
    'import~a~=~require~(~S~)',
    'let~a:~import~(~S~).T',
    'jest~.~mock~(~S~)',
    'vi.importActual~<T>~(~S~)',
    'require~(~(~S~)~)',
  ];
  const gap = fc.constantFrom(' ', '\t', " /* it's */ ", ' /**/', '\n', ' // "\n');
  const specifier = fc.constantFrom("'./a'", '"pkg/a"', "'@/a b'", "'./\\x61'", '`a`', `"it's"`);
  const check = (form: string, gaps: string[], written: string) => {
    let next = 0;
    const text = form.replace('S', () => written).replaceAll('~', () => gaps[next++]!);
    const tree = parseText('a.ts', text);
    if (syntaxProblem(tree) || needsParser(text)) return;
    expect(mentionsIn(text).map((mention) => mention.specifier)).toEqual(
      expect.arrayContaining(loadsIn(tree).map((load) => load.specifier)),
    );
  };
  fc.assert(fc.property(fc.constantFrom(...forms), fc.array(gap, { minLength: 8, maxLength: 8 }), specifier, check), {
    seed: 3,
    numRuns: 600,
  });
});
