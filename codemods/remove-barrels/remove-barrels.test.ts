import { describe, expect, test } from '@jest/globals';
import { outcome } from '../../core/session/outcome.test-support.js';
import codemod from './index.js';

type Files = Record<string, string | object>;
const lines = (...all: string[]) => `${all.join('\n')}\n`;
const run = (files: Files, keep: string[] = []) =>
  outcome(files, (project) => codemod.project!(project, { options: { keep } }));
const LIB = {
  'lib/index.ts': lines(
    `export * from './a';`,
    `export { default as B, type T } from './b';`,
    `export { z } from 'zod';`,
  ),
  'lib/a.ts': 'export const a = 1, a2 = 2;',
  'lib/b.ts': 'export default 1; export type T = 1;',
  'other.ts': `import './lib';`,
};

describe('forms', () => {
  test.each([
    [
      `import { B, a as x, type T } from "./lib"`,
      `import { a as x } from "./lib/a"\nimport B, { type T } from "./lib/b"`,
    ],
    [`import { type T } from './lib/index.js';`, `import type { T } from './lib/b.js';`],
    [`import { a, z } from './lib';`, `import { z } from './lib';\nimport { a } from './lib/a';`],
    [`import { a2 } from './lib/a';\nimport { a } from './lib';`, `import { a2, a } from './lib/a';`],
    [
      `import {\n  // one\n  a,\n  B, // two\n} from './lib';`,
      `import {\n  // one\n  a,\n} from './lib/a';\n// two\nimport B from './lib/b';`,
    ],
    [`import /* why */ { a } from './lib';`, `/* why */\nimport { a } from './lib/a';`],
    [
      `export { a, B } from './lib';\nf();`,
      `export { a } from './lib/a';\nexport { default as B } from './lib/b';\nf();`,
    ],
    [`import * as lib from './lib';\nf(lib.a, lib.a2);`, `import * as lib from './lib/a';\nf(lib.a, lib.a2);`],
    [
      `import * as lib from './lib';\nf(lib.B, (a) => lib.a);`,
      `import { a as a2 } from './lib/a';\nimport B from './lib/b';\nf(B, (a) => a2);`,
    ],
    [`const { a } = await import('./lib');`, `const { a } = await import('./lib/a');`],
  ])('%s', async (before, after) =>
    expect(await run({ ...LIB, 'main.ts': lines(before) })).toEqual({ 'main.ts': lines(after) }),
  );

  test.each([
    [`import * as lib from './lib';\nf(lib);`, 'module-escapes'],
    [`const { a, B } = await import('./lib');`, 'shared-module'],
    [`import * as lib from './lib';\nvi.spyOn(lib, 'a'); f(lib.B);`, 'shared-module'],
  ])('%s is skipped', async (text, code) =>
    expect(await run({ ...LIB, 'main.ts': text })).toEqual({ '!': [`main.ts ${code}`] }),
  );
});

describe('which barrels go', () => {
  const NESTED = {
    'lib/index.ts': `export * from './deep';`,
    'lib/deep/index.ts': `export * from './a';`,
    'lib/deep/a.ts': 'export const a = 1;',
    'main.ts': `import { a } from './lib';`,
  };
  const MAIN = `import { a } from './lib/deep/a';`;

  test('those that only it used go with it', async () => {
    expect(await run({ ...NESTED, 'unused.ts': `export * from './lib/deep/a';` })).toEqual({
      'main.ts': MAIN,
      'lib/index.ts': null,
      'lib/deep/index.ts': null,
    });
  });

  test.each([
    ['package.json', '{ "private": true, "main": "lib/index.ts" }'],
    ['App.html', `<script>import { a } from './lib'</script>`],
    ['vite.config.ts', `export default { entry: './lib/index.ts' };`],
  ])('one that %s names stays', async (name, text) =>
    expect(await run({ ...NESTED, [name]: text })).toEqual({ 'main.ts': MAIN }),
  );

  test('one that is to be kept is where imports end', async () => {
    expect(await run(NESTED, ['deep/'])).toEqual({
      'main.ts': `import { a } from './lib/deep';`,
      'lib/index.ts': null,
    });
  });
});

describe('what a neighbour in the barrel does when it loads', () => {
  const withNeighbour = (text: string, manifest: object = {}) =>
    run({
      'package.json': { private: true, ...manifest },
      'index.ts': `export * from './a';\nexport * from './b';`,
      'a.ts': 'export const a = 1;',
      'b.ts': `import { list, add, store, make } from './state';\nimport x, { register } from 'x';\n${text}`,
      'state.ts':
        'export const list = []; export function add(x) { list.push(x); } export const make = (x) => [x]; class S { put(x) { this.x = x; } } export const store = new S();',
      'lib.ts': '',
      'main.ts': `import { a } from './barrel';\nf(a);`,
      'barrel.ts': `export * from './index';`,
    });

  test.each([
    `import './b.css';`,
    'export const b = add(1);',
    'export const b = store.put(1);',
    'export const b = [1].map((each) => list.push(each));',
    'window.b = 1;',
    'x.use(1);',
    'export const b = register(1);',
    `export const b = console.log('b');`,
    'if (!x) throw new Error();',
    `@customElement('b') export class B {}`,
  ])('%s keeps the import', async (text) => {
    expect(await withNeighbour(text)).toEqual({ '!': ['main.ts side-effect'] });
    expect(await withNeighbour(text, { sideEffects: false })).not.toHaveProperty('!');
  });

  test.each([
    `import styles from './b.module.css'; export const b = styles.b;`,
    'export const b = make(1), c = x.create(), d = new Map();',
    'export const b = () => add(1);',
    `export const B = x.memo(() => add(1)); B.displayName = 'B'; Object.assign(B, {});`,
    'const own = []; own.push(1); export const b = own;',
    '@Injectable() export class B {}',
  ])('%s does not', async (text) =>
    expect(await withNeighbour(text)).toMatchObject({ 'main.ts': `import { a } from './a';\nf(a);` }),
  );
});

test('a barrel that sets the order of a cycle stays where that matters', async () => {
  const result = await run({
    'index.ts': `export * from './base';\nexport * from './child';`,
    'base.ts': `import { Child } from './index';\nexport class Base { make() { return new Child(); } }`,
    'child.ts': `import { Base } from './index';\nexport class Child extends Base {}`,
    'main.ts': `import { Base } from './index';\nnew Base();`,
  });
  expect(result).toMatchObject({ '!': expect.arrayContaining([expect.stringMatching(/load-order/)]) });
  expect(result).not.toHaveProperty(['base.ts']);
});

test.each([`import('./lib').then(({ a }) => a);`, `function f() { return require('./lib').a; }`])(
  'a lazy import keeps a barrel with side effects: %s',
  async (text) => {
    const files = { ...LIB, 'main.ts': text };
    expect(await run(files)).toEqual({ 'main.ts': text.replace('./lib', './lib/a') });
    expect(await run({ ...files, 'lib/b.ts': `${LIB['lib/b.ts']} window.b = 1;` })).toEqual({
      '!': ['main.ts side-effect'],
    });
  },
);

test('a comment stays with its name', async () => {
  const names = ['  // first', '  a,', '  a2, // second'];
  const result = await run({
    ...LIB,
    'main.ts': lines('import {', ...names, '  B,', `} from './lib';`, 'f(a, a2, B);'),
  });
  expect(result).toEqual({
    'main.ts': lines('import {', ...names, `} from './lib/a';`, `import B from './lib/b';`, 'f(a, a2, B);'),
  });
});

test('a list of many lines stays so when it joins a short one', async () => {
  const [long, longer] = ['x'.repeat(40), 'y'.repeat(40)];
  const names = [`  a as ${long},`, `  a2 as ${longer},`];
  const result = await run({
    ...LIB,
    'main.ts': lines(`import { a } from './lib';`, 'import {', ...names, `} from './lib';`),
  });
  expect(result).toEqual({ 'main.ts': lines('import {', '  a,', ...names, `} from './lib/a';`) });
});
