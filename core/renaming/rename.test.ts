import { describe, expect, test } from '@jest/globals';
import { outcome } from '../session/outcome.test-support.js';

type Files = Record<string, string | object>;
const renamed = (files: Files, { to = 'fresh', isPublic = false, allow = [] as string[] } = {}) =>
  outcome(
    files,
    (project) => project.rename(project.getFile(Object.keys(files)[0]!)!, 'old', to, { public: isPublic }),
    allow,
  );
const A = 'export const old = 1;';
const FRESH = 'export const fresh = 1;';

describe('in its own file', () => {
  test.each([
    ['const old = 1; f({ old }, (old) => old, a.old);', 'const fresh = 1; f({ old: fresh }, (old) => old, a.old);'],
    ['const old = 1; export { old, old as other };', 'const fresh = 1; export { fresh, fresh as other };'],
    ['const a = 1, old = 2; export { a as old };', 'const a = 1, old = 2; export { a as fresh };'],
    ['export const { old = 1 } = a;', 'export const { old: fresh = 1 } = a;'],
    ['export default function old() { old(); }', 'export default function fresh() { fresh(); }'],
    [`import { old } from 'x'; old();`, `import { old as fresh } from 'x'; fresh();`],
    [`export { old } from 'x';`, `export { old as fresh } from 'x';`],
    [`export * as old from 'x';`, `export * as fresh from 'x';`],
    [
      'export function old(): void; export function old() {} export namespace old { export type T = typeof old }',
      'export function fresh(): void; export function fresh() {} export namespace fresh { export type T = typeof fresh }',
    ],
    [
      '/** {@link old} {@link old.a} is old */\nexport class old {}',
      '/** {@link fresh} {@link fresh.a} is old */\nexport class fresh {}',
    ],
  ])('%s', async (before, after) => expect(await renamed({ 'a.ts': before })).toEqual({ 'a.ts': after }));

  test.each([`${A} const fresh = 2;`, `${A} (fresh) => old;`, `${A} fresh();`, `${A} export { b as fresh } from 'x';`])(
    '%s is refused',
    async (text) =>
      expect(await renamed({ 'a.ts': text, 'b.ts': `import { old } from './a';` })).toEqual({
        '!': ['a.ts name-clash'],
      }),
  );

  test("a script's name is global", async () => {
    expect(await renamed({ 'a.ts': 'var old = 1;', 'b.ts': 'f(old, (old) => old);' })).toEqual({
      'a.ts': 'var fresh = 1;',
      'b.ts': 'f(fresh, (old) => old);',
    });
  });
});

describe('in an importer', () => {
  test.each([
    [
      'b.ts',
      `import { old } from './a';\nf({ old }, { a: { b } });`,
      `import { fresh } from './a';\nf({ old: fresh }, { a: { b } });`,
    ],
    ['b.ts', `import { type old as b, old as fresh } from './a';`, `import { type fresh as b, fresh } from './a';`],
    [
      'b.ts',
      `import { old } from './a';\nconst f = (fresh) => old;`,
      `import { fresh as old } from './a';\nconst f = (fresh) => old;`,
    ],
    ['b.ts', `import { old } from './a';\nfresh(old);`, `import { fresh as old } from './a';\nfresh(old);`],
    [
      'b.ts',
      `import { old } from './a';\n/**\n * {@link old}\n */\nlet b;`,
      `import { fresh } from './a';\n/**\n * {@link fresh}\n */\nlet b;`,
    ],
    [
      'b.ts',
      `import * as a from './a';\nf(a.old, a['old']); let b: typeof a.old;`,
      `import * as a from './a';\nf(a.fresh, a['fresh']); let b: typeof a.fresh;`,
    ],
    ['b.ts', `const { old: { b } } = await import('./a');`, `const { fresh: { b } } = await import('./a');`],
    ['b.js', `const { old } = require('./a');\nold();`, `const { fresh } = require('./a');\nfresh();`],
    [
      'b.js',
      `/** @import { old } from './a' */\n/** @type {old | import('./a').old} */\nlet b;`,
      `/** @import { fresh } from './a' */\n/** @type {fresh | import('./a').fresh} */\nlet b;`,
    ],
    [
      'b.ts',
      `export {};\ndeclare module './a' { interface old { a: old } }`,
      `export {};\ndeclare module './a' { interface fresh { a: fresh } }`,
    ],
    [
      'b.vue',
      `<script setup>import B, { old, old as c } from './a'</script>{{ old }}`,
      `<script setup>import B, { fresh as old, fresh as c } from './a'</script>{{ old }}`,
    ],
    ['b.ts', `lazy(() => import('./a'));`, undefined],
  ])('%s: %s', async (name, before, after) => {
    expect(await renamed({ 'a.ts': A, [name]: before })).toEqual({ 'a.ts': FRESH, [name]: after });
  });

  test('a module that is used as a whole is refused, unless that is allowed', async () => {
    const files = { 'a.ts': A, 'b.ts': `import * as a from './a';\nf(a[key]);` };
    expect(await renamed(files)).toEqual({ '!': ['b.ts module-escapes'] });
    expect(await renamed(files, { allow: ['module-escapes'] })).toEqual({
      'a.ts': FRESH,
      '!': ['b.ts module-escapes'],
    });
  });

  test('a computed import that may mean another module is refused', async () => {
    const files = { 'l/a.ts': A, 'l/b.ts': A, 'c.ts': '(await import(`./l/${x}.ts`)).old;' };
    expect(await renamed(files)).toEqual({ '!': ['c.ts unresolved-import'] });
  });
});

describe('barrels', () => {
  const main = (name: string) => `import { ${name} } from './index';\n${name}();`;
  test.each([
    [`export { old } from './a';`, `export { fresh } from './a';`, 'fresh'],
    [`import { old } from './a';\nexport { old };`, `import { fresh } from './a';\nexport { fresh };`, 'fresh'],
    [`export * from './a';`, undefined, 'fresh'],
    [
      `export { old } from './a';\nexport const fresh = 2;`,
      `export { fresh as old } from './a';\nexport const fresh = 2;`,
      undefined,
    ],
    [`export * from './a';\nexport const old = 2;`, undefined, undefined],
  ])('%s', async (before, after, name) => {
    expect(await renamed({ 'a.ts': A, 'index.ts': before, 'main.ts': main('old') })).toEqual({
      'a.ts': FRESH,
      'index.ts': after,
      'main.ts': name && main(name),
    });
  });

  test('one that has the new name from elsewhere is refused', async () => {
    expect(
      await renamed({ 'a.ts': A, 'b.ts': FRESH, 'index.ts': `export * from './a';\nexport * from './b';` }),
    ).toEqual({ '!': ['b.ts name-clash'] });
  });
});

describe("a package's entry", () => {
  const kit = (entry: string, a = A) => ({
    'a.ts': a,
    'index.ts': entry,
    'package.json': { name: 'kit', exports: './index.ts' },
  });
  test.each([
    [`export { old } from './a';`, { 'a.ts': FRESH, 'index.ts': `export { fresh as old } from './a';` }],
    [
      `export * from './a';`,
      { 'a.ts': FRESH, 'index.ts': `export * from './a';\nexport { fresh as old } from './a';` },
    ],
    [`export * as a from './a';`, { 'a.ts': `${FRESH}\nexport { fresh as old };` }],
  ])('%s keeps the public name', async (entry, after) => expect(await renamed(kit(entry))).toEqual(after));

  test('as a type, where it is one', async () => {
    expect((await renamed(kit(`export * from './a';`, 'export type old = 1;')))['index.ts']).toContain(
      `export type { fresh as old } from './a';`,
    );
  });

  test('unless it is to change', async () => {
    expect(await renamed(kit(`export { old } from './a';`), { isPublic: true })).toEqual({
      'a.ts': FRESH,
      'index.ts': `export { fresh } from './a';`,
    });
  });
});

test('a barrel and its declaration file pass the name on alike', async () => {
  const barrel = `export { old } from './a';`;
  const files = {
    'a.js': 'export const old = 1;',
    'a.d.ts': 'export const old: 1;',
    'index.js': barrel,
    'index.d.ts': barrel,
  };
  expect(await outcome(files, (project) => project.rename(project.getFile('a.js')!, 'old', 'fresh'))).toEqual(
    Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text.replace('old', 'fresh')])),
  );
});
