import { expect, test } from '@jest/globals';
import { changedPaths, codesOf, project, type Files } from '../../runner/project.test-support.js';

const codemods = ['default-to-named-exports'];
const DEFAULT = 'export default function load() {}\n';
const withDependency = (name: string) => ({ 'package.json': { private: true, dependencies: { [name]: '1' } } });
const importing = (path: string) => ({ [`${path}.ts`]: DEFAULT, 'main.ts': `import load from './${path}';\n` });

test.each<[string, Files, string[]]>([
  ['a package with dependencies', withDependency('anything'), ['unimported']],
  [
    'a workspace with dependencies',
    { ...withDependency('anything'), 'src/package.json': { private: true } },
    ['unimported'],
  ],
  ['the config of a host', { 'netlify.toml': '' }, ['unimported']],
  ['neither', { 'package.json': { private: true } }, []],
])('an export that nothing imports, in %s', async (_, files, codes) => {
  const app = project({ ...files, 'src/hook.ts': DEFAULT });
  expect(codesOf(await app.run({ codemods, dryRun: true }))).toEqual(codes);
  for (const options of [{ paths: ['src/hook.ts'] }, { options: { unimported: true } }])
    expect(changedPaths(await app.run({ codemods, dryRun: true, ...options }))).toEqual(['src/hook.ts']);
});

test.each<[string, Files, string[]]>([
  ['src/billing/billing.config', withDependency('@nestjs/core'), []],
  ['src/config/redis.config', withDependency('redis'), []],
  ['tailwind.config', withDependency('tailwindcss'), ['framework-file']],
  ['src/payload.config', withDependency('payload'), ['framework-file']],
  ['api/hello', { 'vercel.json': {} }, ['framework-file']],
  ['src/routes/index', withDependency('@qwik.dev/router'), ['framework-file']],
])('%s, which the application imports', async (path, files, codes) => {
  expect(codesOf(await project({ ...files, ...importing(path) }).run({ codemods }))).toEqual(codes);
});

test('one cause of many skips is given once, with a few places', () => {
  const modules = Array.from({ length: 20 }, (_, index) => [`src/m${index + 10}.ts`, DEFAULT]);
  const app = project({
    'package.json': { name: 'kit', exports: { './*': './src/*.ts' } },
    ...Object.fromEntries(modules),
  });
  expect(
    app
      .cli('run', ...codemods)
      .stdout.split('\n')
      .slice(0, 7),
  ).toEqual([
    `Skipped: entry-point (20) The package's users can import it through "./*" in "exports"; public=true converts it anyway. See package.json:1:26.`,
    ...[10, 11, 12, 13, 14].map((index) => `  src/m${index}.ts:1:1`),
    '  and 15 more, which --json lists',
  ]);
});

test('names stay apart, and forwarders together, from one batch to the next', async () => {
  const names = Array.from({ length: 450 }, (_, index) => `m${index + 100}`);
  const app = project({
    ...Object.fromEntries(names.map((name) => [`${name}.ts`, DEFAULT])),
    'all.ts': "export * from './m100';\nexport * from './m549';\n",
    'a.ts': "export { default } from './m548';\n",
    'z.ts': "export { default } from './m101';\n",
  });
  expect(await app.run({ codemods })).toMatchObject({ conversions: 450, findings: [] });
  expect(['m100', 'm549', 'a', 'z'].map((name) => app.read(`${name}.ts`))).toEqual([
    'export function load() {}\n',
    'function load() {}\nexport { load as m549Load };\n',
    "export { load } from './m548';\n",
    "export { load } from './m101';\n",
  ]);
});
