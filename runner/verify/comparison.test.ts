import { describe, expect, test } from '@jest/globals';
import { checkable } from './comparison.test-support.js';

const compilerOptions = { strict: true, noEmit: true, lib: ['es5'], types: [], module: 'preserve' };

describe('work in proportion to the change', () => {
  const SIZES = 'export function width() {\n  return 1;\n}\nexport const height = 2;\n';
  const app = checkable({
    'package.json': { workspaces: ['*'] },
    'tsconfig.json': { compilerOptions, include: ['lib', 'web'] },
    'lib/tsconfig.json': { compilerOptions: { ...compilerOptions, outDir: 'dist' } },
    'web/tsconfig.json': { compilerOptions: { ...compilerOptions, sourceMap: true } },
    'lib/sizes.ts': SIZES,
    'lib/index.ts': "export * from './sizes';\n",
    'lib/old-error.ts': "import { height } from './sizes';\nexport const text: string = height;\n",
    'web/wide.ts': "import { width } from '../lib';\nexport const text = String(width());\n",
    'web/tall.ts': "import { height } from '../lib';\nexport const double = height * 2;\n",
    'web/main.ts': "import { text } from './wide';\nexport const size = text.length;\n",
  });

  test.each([
    ['a body that keeps its type', 'return 1', 'return 3', ['lib/sizes.ts'], []],
    ['an inferred type', 'return 1', "return ''", ['lib/index.ts', 'lib/sizes.ts', 'web/wide.ts'], []],
    [
      'a name whose user has an old error',
      '= 2',
      '= 3',
      ['lib/index.ts', 'lib/old-error.ts', 'lib/sizes.ts', 'web/tall.ts'],
      ['lib/old-error.ts'],
    ],
    ['comments and layout', 'return 1;', '/* one */ return   1; // px', [], []],
  ])('%s', async (_, from, to, after, before) => {
    expect(await app.compare({ 'lib/sizes.ts': SIZES.replace(from, to) })).toMatchObject({
      problems: [],
      after,
      before,
    });
  });
});

describe('comments and layout that the compiler reads', () => {
  const app = checkable({
    'tsconfig.json': { compilerOptions: { ...compilerOptions, checkJs: true, noUnusedLocals: true } },
    'a.ts': '',
    'b.js': '',
  });
  test.each([
    ['a.ts', '// @ts-ignore\nexport const a: string = 1;', '// ts\nexport const a: string = 1;', 2322],
    [
      'a.ts',
      '// @ts-ignore\nexport const a: string[] = [1];',
      '// @ts-ignore\nexport const a: string[] = [\n1];',
      2322,
    ],
    [
      'a.ts',
      '// @ts-ignore\nexport const a: string = 1;',
      '// @ts-ignore\n/* a\nb */\nexport const a: string = 1;',
      2322,
    ],
    ['a.ts', 'export function a(): number { return 1; }', 'export function a(): number { return\n1; }', 2322],
    ['a.ts', "export const a: '//a' = '//a';", "export const a: '//a' = '//b';", 2322],
    ['a.ts', 'export const a = () => 1;', 'export const a = ()\n=> 1;', 1200],
    ['b.js', '/** @type {number} */\nexport const a = 1;', '/** @type {string} */\nexport const a = 1;', 2322],
  ])('%s: %j to %j', async (name, before, after, code) => {
    expect((await app.compare({ [name]: after }, { [name]: before })).problems).toContain(`${name} ${code}`);
  });
});

describe('options that TypeScript 7 has dropped', () => {
  const legacy = (options: object, files: object = {}) =>
    checkable({
      'package.json': { devDependencies: { typescript: '5.4.0' } },
      'base.json': { compilerOptions: { lib: ['es2015'], types: [], moduleResolution: 'node', ...options } },
      'tsconfig.json': { extends: './base.json' },
      'src/a.ts': 'export {};\n',
      ...files,
    });
  const PACKAGES = {
    'node_modules/closed/package.json': { exports: { '.': './modern.js' }, types: 'main.d.ts' },
    'node_modules/closed/main.d.ts': 'export const main: 1;',
    'node_modules/closed/deep.d.ts': 'export const deep: 1;',
    'node_modules/closed/modern.d.ts': 'export const modern: 1;',
    'node_modules/old/index.d.ts': 'declare function old(): 1;\ndeclare namespace old {}\nexport = old;',
    'src/util/id.ts': 'export const id = 1;',
    'src/data.json': '{}',
  };

  test.each([
    [{ baseUrl: 'src' }, "export { id } from 'util/id';", []],
    [{ baseUrl: 'src' }, "export { id } from 'src/util/id';", [2307]],
    [{ baseUrl: 'src', paths: { '~/*': ['util/*'] } }, "export { id } from '~/id'; export * from 'util/id';", []],
    [{ baseUrl: 'src' }, "export { main } from 'closed'; export { deep } from 'closed/deep';", []],
    [{}, "export { modern } from 'closed';", [2305]],
    [{}, "export * as data from './data.json';", [2732]],
    [{ lib: undefined }, 'export const a = [document.title].includes("");', [2550]],
    [{}, 'export const a = [...new Set([1])];', [2802]],
    [{}, 'for (const a of new Map()) a; for (const b of "text") b; export const [c] = [...[1]];', [2802]],
    [{}, '// @ts-ignore\nexport const a = [...new Set([1])];', []],
    [{ downlevelIteration: true }, 'export const a = [...new Set([1])];', []],
    [{ target: 'es2015' }, 'export const a = [...new Set([1]), /a/u];', []],
    [{}, 'export class A { #a = /a/u; }', [18028, 1501]],
    [
      { module: 'amd', outFile: 'all.js', alwaysStrict: false },
      "import old = require('old'); export const a = old();",
      [],
    ],
    [{ module: 'system', esModuleInterop: false }, 'export const a: string = 1;', [2322]],
  ])('%j is checked natively, and alike: %s', async (options, text, codes) => {
    const app = legacy(options, PACKAGES);
    expect(await app.compare({ 'src/a.ts': text })).toMatchObject({
      problems: codes.map((code) => `src/a.ts ${code}`),
      fallbacks: [],
    });
    expect(await app.checkAll({})).toEqual([]);
  });

  test.each([
    [{ moduleResolution: 'classic' }, "export { main } from 'closed';", [2792], 'moduleResolution: classic'],
    [{}, "import old from 'old'; export const a = old;", [1259], 'allowSyntheticDefaultImports: false'],
    [
      { allowSyntheticDefaultImports: true },
      "import * as old from 'old'; export const a = old();",
      [],
      'esModuleInterop: false',
    ],
    [{}, "export { default as a } from 'closed';", [2305], 'allowSyntheticDefaultImports: false'],
    [{}, "export const a = import('closed').then((m) => m.default);", [2339], 'allowSyntheticDefaultImports: false'],
    [{}, "import * as old from 'old'; export const a = [1].map(old);", [], 'esModuleInterop: false'],
    [{}, 'export function a() { return () => arguments; }', [2496], 'target: es5'],
  ])('%j needs TypeScript 6 for: %s', async (options, text, codes, reason) => {
    const { problems, fallbacks } = await legacy(options, PACKAGES).compare({ 'src/a.ts': text });
    expect(fallbacks).toEqual([expect.stringContaining(reason)]);
    expect(problems).toEqual(codes.map((code) => `src/a.ts ${code}`));
  });

  test('a use that only an edit around it makes wrong counts as new', async () => {
    const app = legacy({}, { 'src/a.ts': 'export function a() { return function () { return arguments; }; }' });
    const { problems } = await app.compare({ 'src/a.ts': 'export function a() { return () => arguments; }' });
    expect(problems).toEqual(['src/a.ts 2496']);
  });

  test('an iterator is an error in an importer too', async () => {
    const app = legacy(
      {},
      { 'src/a.ts': 'export const a = [1];', 'src/b.ts': "import { a } from './a';\nfor (const b of a) b;" },
    );
    expect((await app.compare({ 'src/a.ts': 'export const a = new Set([1]);' })).problems).toEqual(['src/b.ts 2802']);
  });

  test('constructor functions in checked JavaScript need TypeScript 6', async () => {
    const point = 'export function Point() {\n  this.x = 1;\n}\nPoint.prototype.move = function () {};\n';
    const app = legacy(
      { checkJs: true, noEmit: true },
      { 'src/point.js': point, 'src/use.js': "import { Point } from './point';\nnew Point().move();\n" },
    );
    expect(await app.compare({ 'src/point.js': point.replace('move', 'shift') })).toMatchObject({
      problems: ['src/use.js 2339'],
      fallbacks: [expect.stringContaining('JavaScript')],
    });
  });

  test('an edit to the tsconfig itself counts', async () => {
    const app = legacy({ baseUrl: 'src' }, { ...PACKAGES, 'src/b.ts': "export { id } from 'util/id';" });
    const moved = { 'tsconfig.json': JSON.stringify({ extends: './base.json', compilerOptions: { baseUrl: '.' } }) };
    expect((await app.compare(moved)).problems).toEqual(['src/b.ts 2307']);
    expect((await app.compare({ ...moved, 'src/b.ts': "export { id } from 'src/util/id';" })).problems).toEqual([]);
  });
});

test('code keeps an old error when it moves to another file', async () => {
  const broken = 'export const a = missing();\n';
  const app = checkable({ 'tsconfig.json': { compilerOptions }, 'a.ts': broken, 'b.ts': 'export {};\n' });
  expect((await app.compare({ 'a.ts': 'export {};\n', 'b.ts': broken })).problems).toEqual([]);
  expect((await app.compare({ 'b.ts': broken })).problems).toEqual(['b.ts 2304']);
});

test.each([
  [3, ['lib/a.ts 2322']],
  [30, []],
])("with %d old errors in another project's file, a project has a say in it or not", async (count, problems) => {
  const lines = Array.from({ length: count }, (_, index) => `export const v${index}: number = null;\n`).join('');
  const app = checkable({
    'package.json': { workspaces: ['*'] },
    'lib/tsconfig.json': { compilerOptions: { ...compilerOptions, strict: false } },
    'lib/a.ts': lines,
    'web/tsconfig.json': { compilerOptions },
    'web/main.ts': "import '../lib/a';\n",
  });
  expect((await app.compare({ 'lib/a.ts': `${lines}export const last: string = null;\n` })).problems).toEqual(problems);
});
