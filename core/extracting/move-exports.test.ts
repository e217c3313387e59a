import { describe, expect, test } from '@jest/globals';
import { outcome } from '../session/outcome.test-support.js';

type Files = Record<string, string | object>;
const lines = (...all: string[]) => `${all.join('\n')}\n`;
const moved = (files: Files, names = 'go', to = 'b.ts') =>
  outcome(files, (project) => project.moveExports(project.getFile(Object.keys(files)[0]!)!, names.split(','), to));
const STAY = 'export const stay = 0;';
const GO = 'export const go = 1;';
const A = lines(GO, STAY);

describe('what goes along', () => {
  test('comments, helpers, additions and imports, respelled', async () => {
    const head = [`// Copyright A`, ``, `'use client';`, ``];
    const code = [
      `const helper = () => x(import('./lazy'));`,
      ``,
      `/** Doc. */`,
      `export const go = () => helper(y); // why`,
      `go.displayName = 'go';`,
    ];
    const files = {
      'a.ts': lines(...head, `import { x, y, z } from './c';`, ``, ...code, ``, `export const stay = [y, z];`),
      'c.ts': 'export let x, y, z;',
      'lazy.ts': '',
    };
    expect(await moved(files, 'go', 'lib/b.ts')).toEqual({
      'a.ts': lines(...head, `import { y, z } from './c';`, ``, `export const stay = [y, z];`),
      'lib/b.ts': lines(...head, `import { x, y } from '../c';`, ``, ...code).replace('./lazy', '../lazy'),
    });
  });

  test.each([
    ['export const stay = 0, go = 1;', STAY, GO],
    [
      'const a = 1;\nconst stay = 0;\nexport { a as go, stay };',
      'const stay = 0;\nexport { stay };',
      'const a = 1;\n\nexport { a as go };',
    ],
    [`export type go = 1;\n${STAY}\n${GO}`, STAY, `export type go = 1;\n\n${GO}`],
    [`${GO}\nexport const stay = go;`, `import { go } from './b';\n\nexport const stay = go;`, GO],
    [
      'export type go = 1;\nexport let stay: go;',
      `import type { go } from './b';\n\nexport let stay: go;`,
      'export type go = 1;',
    ],
    [
      'const map = new Map();\nexport const go = () => map;\nexport const stay = map;',
      'export const map = new Map();\nexport const stay = map;',
      `import { map } from './a';\n\nexport const go = () => map;`,
    ],
    [
      'const map = new Map();\nexport const go = map;\nexport const stay = [map, go];',
      `import { map, go } from './b';\n\nexport const stay = [map, go];`,
      'export const map = new Map();\nexport const go = map;',
    ],
  ])('%s', async (before, source, target) => {
    const result = await moved({ 'a.ts': lines(before) });
    expect(JSON.parse(JSON.stringify(result).replaceAll('\\"', "'"))).toEqual({
      'a.ts': lines(source),
      'b.ts': lines(target),
    });
  });

  test('a default export, and the factory of its JSX', async () => {
    const files = {
      'a.tsx': lines(`import React from 'react';`, 'const A = () => <p />;', 'export default A;', STAY),
      'c.ts': `import A, { stay } from './a';\n`,
    };
    expect(await moved(files, 'default', 'b.tsx')).toEqual({
      'a.tsx': lines(STAY),
      'b.tsx': lines(`import React from 'react';`, '', 'const A = () => <p />;', 'export default A;'),
      'c.ts': lines(`import { stay } from './a';`, `import A from './b';`),
    });
  });
});

describe('into a file that exists', () => {
  test('names that it has are used, and those that are taken give way', async () => {
    const files = {
      'a.ts': lines(
        `import { x, y } from 'x';`,
        `import { own } from './b';`,
        'const h = { x };',
        'export const go = () => [{ h }, y, own];',
        STAY,
      ),
      'b.ts': lines(
        `import { x as ex } from 'x';`,
        `import { go as went } from './a';`,
        'const h = ex, y = 2;',
        'export const own = () => went;',
      ),
    };
    expect(await moved(files)).toEqual({
      'a.ts': lines(STAY),
      'b.ts': lines(
        `import { x as ex, y as y2 } from 'x';`,
        'const h = ex, y = 2;',
        'export const own = () => go;',
        '',
        'const h2 = { x: ex };',
        'export const go = () => [{ h: h2 }, y2, own];',
      ),
    });
  });

  test('it goes above the code that reads it at once', async () => {
    const result = await moved({
      'a.ts': A,
      'b.ts': lines(`import { go } from './a';`, 'const read = () => go;', '// Now.', 'export const b = read();'),
    });
    expect(result['b.ts']).toBe(lines('const read = () => go;', GO, '', '// Now.', 'export const b = read();'));
  });

  test('its re-export gives way', async () => {
    expect((await moved({ 'a.ts': A, 'b.ts': lines(`export { go, stay } from './a';`) }))['b.ts']).toBe(
      lines(`export { stay } from './a';`, '', GO),
    );
  });
});

describe('importers', () => {
  test.each([
    [`import { go } from './a.js';`, `import { go } from './b.js';`],
    [`export * from './a';`, `export * from './a';\nexport { go } from './b';`],
    [
      `import * as a from './a';\nf(a.go, a.stay);`,
      `import * as a from './a';\nimport { go } from './b';\nf(go, a.stay);`,
    ],
    [
      `vi.mock('./a', () => ({ stay, go }));`,
      `vi.mock('./a', () => ({ stay }));\nvi.mock('./b', async () => ({\n  ...(await vi.importActual('./b')),\n  go,\n}));`,
    ],
  ])('%s', async (before, after) => {
    expect(await moved({ 'a.ts': A, 'c.ts': lines(before) })).toEqual({
      'a.ts': lines(STAY),
      'b.ts': lines(GO),
      'c.ts': lines(after),
    });
  });

  test.each([
    ['c.ts', `import * as a from './a';\nf(a);`],
    ['c.html', `<script>import { go } from './a'</script>`],
    ['c.test.ts', `import { go } from './a';\nvi.mock('./a');`],
    ['package.json', '{ "name": "kit", "exports": "./a.ts" }'],
  ])('for %s, which cannot follow, the source passes it on', async (name, text) => {
    expect(await moved({ 'a.ts': `import 'x';\n${A}`, [name]: text })).toMatchObject({
      'a.ts': lines(`import 'x';`, STAY, '', `export { go } from './b';`),
      '!': [`${name} still-exported`],
    });
  });

  test('one that needed only the moved name still has the side effects of the source', async () => {
    const result = await moved({
      'a.ts': lines(`console.log('a');`, GO, STAY),
      'c.ts': lines(`import { go } from './a';`, 'f(go);'),
    });
    expect(result['c.ts']).toBe(lines(`import './a';`, `import { go } from './b';`, 'f(go);'));
  });
});

test.each([
  [
    'a variable that both halves assign',
    { 'a.ts': 'let n = 0; export const go = () => n++; export const stay = () => n--;' },
    'a.ts shared-state',
  ],
  ['an export in the same declaration', { 'a.ts': 'export const { go, stay } = x;' }, 'a.ts shared-state'],
  [
    'a value that is not set yet',
    { 'a.ts': 'export const base = 1; export const go = base + 1; export const stay = go;' },
    'a.ts load-order',
  ],
  [
    'the same through a call',
    {
      'a.ts':
        'export const base = 1; export function f() { return base; } export const go = [1].map(() => f()); export const stay = () => go;',
    },
    'a.ts load-order',
  ],
  ['a name that the target exports', { 'a.ts': A, 'b.ts': 'const b = 1; export { b as go };' }, 'b.ts name-clash'],
  [
    'a global that the target hides',
    { 'a.ts': 'export const go = () => fetch();', 'b.ts': 'export const fetch = 1;' },
    'a.ts name-clash',
  ],
  ['another side of a boundary', { 'a.ts': `'use server';\n${A}`, 'b.ts': 'export {};' }, 'a.ts directive-moved'],
  ['JSX', { 'a.tsx': 'export const go = <p />;' }, 'a.tsx does-not-fit'],
  ['a sibling with the same export', { 'a.ts': A, 'a.web.ts': A }, 'a.ts has-sibling'],
])('%s is refused', async (_, files, finding) => expect(await moved(files)).toEqual({ '!': [finding] }));

describe('the order of reads and writes', () => {
  test.each([
    'export const config = { debug: false }; export const go = config.debug; config.debug = true;',
    'export const go = { a: 0 }; if (globalThis.x) go.a = 1; Object.freeze(go);',
  ])('is kept, or the move is refused: %s', async (text) =>
    expect(await moved({ 'a.ts': text, 'main.ts': `import { go } from './a';\nf(go);` })).toEqual({
      '!': ['a.ts load-order'],
    }),
  );

  test('a lazy import still loads what fills the moved value', async () => {
    const result = await moved({
      'a.ts': lines('export const go = new Map();', `go.set('a', 1);`),
      'main.ts': `import('./a').then(({ go }) => go.get('a'));`,
    });
    expect(result).not.toHaveProperty(['main.ts']);
    expect(result).toMatchObject({ 'a.ts': expect.stringMatching(/export \{ go \}/), '!': ['main.ts still-exported'] });
  });
});

describe('a require of its own', () => {
  const HEAD = [`import { createRequire } from 'node:module';`, `const load = createRequire(import.meta.url);`];
  const USE = `export const go = load('./data.json');`;

  test('goes along, and its specifiers are respelled', async () =>
    expect(await moved({ 'a.ts': lines(...HEAD, USE, STAY), 'data.json': '{}' }, 'go', 'lib/b.ts')).toMatchObject({
      'lib/b.ts': expect.stringContaining(`load('../data.json')`),
    }));

  test('is not shared between two folders', async () => {
    const files = { 'a.ts': lines(...HEAD, USE, `export const stay = load('./data.json');`), 'data.json': '{}' };
    expect(await moved(files, 'go', 'lib/b.ts')).toEqual({ '!': ['a.ts shared-state'] });
  });
});

test('CommonJS is named as the cause', () =>
  expect(moved({ 'a.js': 'exports.go = 1;' }, 'go', 'b.js')).rejects.toThrow('a.js is CommonJS'));
