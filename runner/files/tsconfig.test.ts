import { createRequire } from 'node:module';
import { expect, test } from '@jest/globals';
import { defineCodemod } from '../../core/index.js';
import { project } from '../project.test-support.js';
import { readConfig } from './read-tsconfig.js';
import { isReadable } from './tsconfig.js';
import { typeScriptVersionIn } from './typescript-version.js';

const typeOfValue = defineCodemod({
  name: 'type-of-value',
  types: true,
  file(file) {
    for (const { captures } of file.find('show($VALUE)'))
      file.report(captures.VALUE, captures.VALUE.getType().getText());
  },
});
const compilerOptions = { lib: ['es5'], types: [] };
const MAYBE = 'declare const value: string | undefined;\nshow(value);\nexport {};\n';

test('each file gets the config that includes it, through extends and references', async () => {
  const app = project({
    'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }, { path: './tools' }] },
    'base.json': `\uFEFF// shared\n{ "compilerOptions": { "strict": true, "lib": ["es5"], "types": [], "paths": { "@/*": ["./src/*"] }, } }`,
    'tsconfig.app.json': { extends: './base.json', include: ['src'] },
    'tools/tsconfig.json': { compilerOptions: { ...compilerOptions, strict: false } },
    'src/a.ts': MAYBE,
    'src/b.ts': "import { size } from '@/size';\nshow(size);\n",
    'src/size.ts': 'export let size = 1;\n',
    'tools/a.ts': MAYBE,
  });
  const messages = async (options = {}) =>
    (await app.run({ codemods: [typeOfValue], ...options })).findings.map(({ message }) => message);
  expect(await messages()).toEqual(['string | undefined', 'number', 'string']);
  expect(await messages({ paths: ['src/a.ts'], project: 'tools' })).toEqual(['string']);
});

test('a project on TypeScript 5 gets the defaults of TypeScript 5', async () => {
  const app = project({
    'package.json': { devDependencies: { typescript: '^5.4.0' } },
    'tsconfig.json': { compilerOptions },
    'a.ts': MAYBE,
  });
  expect((await app.run({ codemods: [typeOfValue] })).findings[0]!.message).toBe('string');
});

test.each([
  ['{ "compilerOptions": ', /^It is not a valid tsconfig/],
  ['{ "extends": "./gone.json" }', /is not a valid tsconfig: .*gone\.json/],
  [
    '{ "files": [], "references": [{ "path": "./gone" }] }',
    /references bad\/gone\/tsconfig\.json, which does not exist/,
  ],
])('%s is reported, and its files are skipped by a typed codemod', (text, message) => {
  const ignoring = '// @ts-ignore\nexport {};\n';
  const app = project({
    'bad/tsconfig.json': text,
    'bad/gone/a.ts': ignoring,
    'good/tsconfig.json': { compilerOptions },
    'good/a.ts': ignoring,
  });
  const { files, findings, errors } = app.json('run', 'clean-comments', '-o', 'typescript=true');
  expect([errors, files.map(({ path }) => path)]).toEqual([[], ['good/a.ts']]);
  expect(findings).toMatchObject([
    { path: 'bad/gone/a.ts', severity: 'skip', code: 'invalid-tsconfig' },
    { severity: 'warning', code: 'invalid-tsconfig', message: expect.stringMatching(message) },
  ]);
});

test('one that is named with --project and cannot be read is one sentence and exit 2', () => {
  const app = project({ 'tsconfig.json': '{ "extends": "./gone.json" }', 'a.ts': 'export {};\n' });
  const { status, stderr } = app.cli('run', 'remove-console', '--project', '.');
  expect(status).toBe(2);
  expect(stderr).toMatch(/tsconfig\.json.* is not a valid tsconfig: .*gone\.json/);
  expect(stderr.trim().split('\n')).toHaveLength(1);
});

test('a change that needs a file of unknown types is skipped whole', async () => {
  const app = project({
    'package.json': { workspaces: ['*'] },
    'lib/tsconfig.json': { compilerOptions },
    'lib/level.ts': "export enum Level { Low = 'low', High = 'high' }\n",
    'web/tsconfig.json': { extends: './gone.json' },
    'web/use.ts': "import { Level } from '../lib/level';\nexport type Low = Level.Low;\n",
  });
  const report = await app.run({ codemods: ['enum-to-const-object'], paths: ['lib'] });
  expect(report.files).toEqual([]);
  expect(report.findings).toContainEqual(expect.objectContaining({ path: 'web/use.ts', code: 'invalid-tsconfig' }));
});

test('every option and every value that TypeScript 7 lists is accepted', () => {
  const { definitions } = createRequire(import.meta.url)('typescript/schemas/tsconfig.schema.json');
  const { properties } = definitions.compilerOptions;
  const valuesIn = (schema): unknown[] => [
    ...(schema.enum ?? []),
    ...(schema.type === 'boolean' || schema.type?.includes?.('boolean') ? [true] : []),
    ...(schema.anyOf ?? []).flatMap(valuesIn),
    ...(schema.items ? valuesIn(schema.items).map((item) => [item]) : []),
  ];
  const settings = Object.entries(properties).flatMap(([name, schema]) =>
    valuesIn(schema).map((value) => ({ [name]: value })),
  );
  const { root } = project({});
  const refused = [...settings, { checkers: 2, target: 'es2026', lib: ['ES2026', 'dom'] }].filter(
    (each) => !isReadable(readConfig(`${root}/tsconfig.json`, root, () => JSON.stringify({ compilerOptions: each }))),
  );
  expect(settings.length).toBeGreaterThan(200);
  expect(refused).toEqual([]);
});

test.each([
  ['catalog:', { 'pnpm-workspace.yaml': 'catalog:\n  typescript: ^5.6.0\n' }, 5],
  ['catalog:default', { 'pnpm-workspace.yaml': 'catalogs:\r\n  default: { "typescript": 4.9 }\r\n' }, 4],
  [
    'catalog:node22',
    { 'pnpm-workspace.yaml': "catalog: { typescript: 7 }\ncatalogs:\n  node22:\n    typescript: '~5.1'" },
    5,
  ],
  ['catalog:', { '.yarnrc.yml': '\uFEFFcatalog:\n  typescript: npm:5.9.2\n' }, 5],
  ['catalog:', { 'package.json': { workspaces: { catalog: { typescript: '^5.0.0' } } } }, 5],
  ['catalog:node22', { 'pnpm-workspace.yaml': 'catalog: [' }, undefined],
  ['npm:@typescript/typescript6@^6.0.0', {}, 6],
])('the version of TypeScript is found behind %s', (typescript, files, version) => {
  const { root } = project({ ...files, 'web/package.json': { devDependencies: { typescript } } });
  expect(typeScriptVersionIn(`${root}/web`)).toBe(version);
});
