import { describe, expect, test } from '@jest/globals';
import { defineCodemod } from '../index.js';
import { rewriteCodemod } from '../load/pattern-codemods.js';
import { changedPaths, codesOf, project } from '../project.test-support.js';

const LIGHT = { lib: ['es5'], types: [], noEmit: true };
const MODERN = { compilerOptions: { ...LIGHT, strict: true, module: 'preserve' } };
const OLDER = { compilerOptions: { ...LIGHT, target: 'es5', module: 'commonjs', moduleResolution: 'node' } };
const CLASSIC = { compilerOptions: { ...OLDER.compilerOptions, moduleResolution: 'classic' } };

const unwrap = [rewriteCodemod('String($A)', '$A')];
const ID = 'export const id = String(7);\n';
const useOf = (specifier: string) => `import { id } from '${specifier}';\nexport const size = id.length;\n`;

test('the users of a bad import are held back, and their neighbours are saved', async () => {
  const text = 'export const a = [String(1), Number(2), String(3)];\n';
  const files = Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`${index}.ts`, text]));
  const app = project({ 'tsconfig.json': MODERN, ...files });
  const codemod = defineCodemod({
    name: 'missing',
    description: 'Uses a package that is not installed',
    file(file) {
      for (const { node } of file.find('String')) file.replace(node, file.addImport('missing', 'text'));
      for (const { node } of file.find('Number')) file.replace(node, 'Boolean');
    },
  });
  const { findings, verification } = await app.run({ codemods: [codemod] });
  expect(new Set(Object.keys(files).map((name) => app.read(name)))).toEqual(
    new Set([text.replace('Number', 'Boolean')]),
  );
  expect(findings.filter(({ message }) => message.includes('would cause TS2307'))).toHaveLength(60);
  expect(verification!.checks).toBeLessThan(40);
}, 60_000);

describe.each([
  ['the native compiler', MODERN],
  ['the native compiler, with dropped options', OLDER],
  ['the classic compiler', CLASSIC],
])('%s', (_, config) => {
  test('only the changes that break types are held back, in a dry run as in a real one', async () => {
    const lines = [
      "const a: string = String('é😀');",
      'const b: string = String(1), c: string = String(a);',
      'export {};',
    ];
    const app = project({ 'tsconfig.json': config, 'a.ts': lines.join('\r\n'), 'id.ts': ID, 'main.ts': useOf('./id') });
    const preview = await app.run({ codemods: unwrap, dryRun: true });
    const report = await app.run({ codemods: unwrap });
    expect(report).toEqual({ ...preview, written: true });
    expect([app.read('a.ts'), app.read('id.ts')]).toEqual([
      "const a: string = 'é😀';\r\nconst b: string = String(1), c: string = a;\r\nexport {};",
      ID,
    ]);
    expect(report.findings).toMatchObject([
      {
        path: 'a.ts',
        line: 2,
        column: 19,
        severity: 'error',
        code: 'type-error',
        message: expect.stringMatching(/TS2322.*not assignable.*--no-verify/),
      },
      { path: 'id.ts', cause: { path: 'main.ts', line: 2, column: 24 } },
    ]);
  });

  test('errors that were there do not block, when they move or are reworded', async () => {
    const text =
      'interface Old { a: 1 }\ndeclare const old: Old;\nexport const a = [\n  old,\n].concat(old.missing);\nold.missing;\nmissing();\n';
    const app = project({ 'tsconfig.json': config, 'a.ts': text });
    const codemods = [
      rewriteCodemod('Old', 'Fresh'),
      rewriteCodemod('[$A].concat($B)', '[$A, $B, $B]'),
      rewriteCodemod('missing', 'absent'),
    ];
    expect(codesOf(await app.run({ codemods }))).toEqual([]);
    expect(app.read('a.ts')).toContain('absent()');
  });

  test('a new error is no less new for being like an old one', async () => {
    const app = project({
      'tsconfig.json': config,
      'a.ts': 'export const a: string = 1;\nexport const b: string = String(1);\n',
    });
    expect(codesOf(await app.run({ codemods: unwrap }))).toEqual(['type-error']);
  });

  test('created and deleted files are checked', async () => {
    const app = project({ 'tsconfig.json': config, 'id.ts': ID, 'main.ts': useOf('./id') });
    const codemod = defineCodemod({
      name: 'files',
      project({ createFile, deleteFile }) {
        deleteFile('id.ts');
        createFile('new/bad.ts', 'export const bad: string = 1;\n');
        createFile('new/good.ts', useOf('../id'));
      },
    });
    const report = await app.run({ codemods: [codemod] });
    expect([changedPaths(report), report.findings.map(({ path }) => path)]).toEqual([
      ['new/good.ts'],
      ['id.ts', 'new/bad.ts'],
    ]);
  });

  test.each([true, false])(
    'a project that depends on the changed one is checked (references: %s)',
    async (hasReferences) => {
      const options = {
        ...config.compilerOptions,
        ...(hasReferences && { noEmit: false, composite: true, outDir: 'dist' }),
      };
      const app = project({
        'package.json': { workspaces: ['*'] },
        'lib/tsconfig.json': { compilerOptions: options },
        'lib/id.ts': ID,
        'web/tsconfig.json': { compilerOptions: options, references: hasReferences ? [{ path: '../lib' }] : [] },
        'web/main.ts': useOf('../lib/id'),
      });
      expect((await app.run({ codemods: unwrap, paths: ['lib'] })).findings).toMatchObject([
        { cause: { path: 'web/main.ts' } },
      ]);
    },
  );
});

test("a project on TypeScript 5 is held to that version's defaults", async () => {
  const config = { compilerOptions: { ...LIGHT, target: 'es2020', module: 'esnext', moduleResolution: 'bundler' } };
  const codesWith = async (typescript: string) =>
    codesOf(
      await project({
        'package.json': { devDependencies: { typescript } },
        'tsconfig.json': config,
        'a.ts': 'export const a: string = String(null);\n',
      }).run({ codemods: unwrap }),
    );
  expect([await codesWith('^5.4.0'), await codesWith('^7.0.0')]).toEqual([[], ['type-error']]);
});

test('a later codemod may repair what an earlier one breaks', async () => {
  const files = { 'tsconfig.json': MODERN, 'id.ts': ID, 'main.ts': useOf('./id') };
  const repaired = await project(files).run({
    codemods: [...unwrap, rewriteCodemod('id.length', 'id.toFixed().length')],
  });
  const unrepaired = await project(files).run({ codemods: [...unwrap, rewriteCodemod('size', 'count')] });
  expect([changedPaths(repaired), changedPaths(unrepaired), codesOf(unrepaired)]).toEqual([
    ['id.ts', 'main.ts'],
    ['main.ts'],
    ['type-error'],
  ]);
});

test('hundreds of bad changes among good ones take few checks', async () => {
  const lines = Array.from(
    { length: 400 },
    (_, index) => `export const v${index}: string = String(${index % 2 ? index : "''"});\n`,
  );
  const report = await project({ 'tsconfig.json': MODERN, 'a.ts': lines.join('') }).run({ codemods: unwrap });
  expect(report.findings.map(({ line }) => line)).toEqual(Array.from({ length: 200 }, (_, index) => 2 * index + 2));
  expect(report.verification!.checks).toBeLessThanOrEqual(8);
});

test('the command line says what was verified', () => {
  const args = ['rewrite', '-p', 'String($A)', '-r', '$A', '--check'];
  const files = { 'id.ts': ID, 'main.ts': useOf('./id') };
  expect(project(files).cli(...args).stdout).toContain('Not verified');
  const typed = project({ ...files, 'tsconfig.json': MODERN });
  expect(typed.cli(...args.slice(0, -1))).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('Nothing changed'),
  });
  expect(typed.cli(...args.slice(0, -1), '--no-verify')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('modified id.ts'),
  });
});

test('an error is traced to the declaration that feeds it, among many changes to its file', async () => {
  const functions = Array.from({ length: 30 }, (_, index) => {
    const use = index % 3 ? 'return [first];' : 'const second = first;\n  return second.length;';
    return `export function f${index}() {\n  const first = String(${index});\n  ${use}\n}\n`;
  });
  const report = await project({ 'tsconfig.json': MODERN, 'a.ts': functions.join('') }).run({ codemods: unwrap });
  expect(report.findings.map(({ line }) => line)).toEqual(Array.from({ length: 10 }, (_, index) => 13 * index + 2));
  expect(report.verification).toEqual({ files: 1, checks: 3 });
});

test('errors that show only once others are traced are found too', async () => {
  const app = project({
    'tsconfig.json': MODERN,
    'a.ts': `${ID}export const own: string = String(1);\nexport const fine = [String('')].length;\n`,
    'main.ts': useOf('./a'),
  });
  expect((await app.run({ codemods: unwrap })).findings.map(({ line }) => line)).toEqual([1, 2]);
  expect(app.read('a.ts')).toContain("['']");
});

test('edits to comments take no check, and count as verified', async () => {
  const app = project({ 'tsconfig.json': MODERN, 'a.ts': 'export const a = /* */ 1;\n' });
  expect(await app.run({ codemods: ['clean-comments'] })).toMatchObject({
    written: true,
    verification: { files: 1, checks: 0 },
  });
});

test.each([
  [
    'is kept from moving an error from under its directive',
    `pair(1, ${'9'.repeat(20)})`,
    `pair('${'x'.repeat(70)}', 1)`,
    ['not-formatted'],
  ],
  ['moves an error under its directive', 'pair(1, 2)', "pair('a',\n2)", []],
])('the formatted text is what counts, where prettier %s', async (_, from, to, codes) => {
  const text = `declare function pair(a: string, b: string): void;\n// @ts-ignore\n${from};\n`;
  const app = project({ 'tsconfig.json': MODERN, '.prettierrc': {}, 'a.ts': text });
  expect(codesOf(await app.run({ codemods: [rewriteCodemod(from, to)] }))).toEqual(codes);
});

describe('the summary names what was not verified', () => {
  const POW = 'export const a = Math.pow(2, 3);\n';
  const REWRITE = ['rewrite', '-p', 'Math.pow($A, $B)', '-r', '$A ** $B'];
  const files = {
    'package.json': { workspaces: ['*'] },
    'lib/tsconfig.json': { compilerOptions: { ...MODERN.compilerOptions, allowJs: true } },
    'lib/a.ts': POW,
    'lib/loose.ts': `/* Licence */\n// @ts-nocheck\n${POW}`,
    'lib/late.ts': `${POW}// @ts-nocheck\n`,
    'lib/plain.js': POW,
    'web/tsconfig.json': { extends: './.generated/tsconfig.json' },
    'web/use.ts': "import '../lib/a';\n",
    ...Object.fromEntries([1, 2, 3, 4, 5, 6].map((index) => [`scripts/${index}.ts`, POW])),
  };

  test('files by their reason, many by their folder', () => {
    const { status, stdout } = project(files).cli(...REWRITE);
    expect([status, ...stdout.trim().split('\n').slice(-5)]).toEqual([
      0,
      'Not verified (@ts-nocheck or noCheck): lib/loose.ts',
      'Not verified (JavaScript without checkJs): lib/plain.js',
      'Not verified (in no tsconfig): scripts/ (6 files)',
      'Not verified (the tsconfig cannot be read): web',
      'Changed 10 of 11 files (10 conversions), 1 warning. No new type errors, but 8 files could not be verified.',
    ]);
  });

  test("an ignored folder's config is not read, and the folder is named if it imports the changes", () => {
    const report = project({ ...files, 'docs/tsconfig.json': '{' }).json(
      ...REWRITE,
      'lib/a.ts',
      '--ignore-pattern',
      '{web,docs}/**',
    );
    expect([report.findings, report.verification]).toEqual([
      [],
      { files: 1, checks: 1, unverified: [{ path: 'web', reason: 'ignored' }] },
    ]);
  });

  test('and a project that needed TypeScript 6', () => {
    expect(project({ 'tsconfig.json': CLASSIC, 'a.ts': POW }).cli(...REWRITE).stdout).toContain(
      'Checked with the slower TypeScript 6 (TypeScript 7 has nothing like "moduleResolution: classic"): tsconfig.json',
    );
  });
});

test.each([
  [
    'through references, by the name of its output',
    { composite: true, noEmit: false, outDir: 'dist' },
    'dist/id.d.ts',
    [{ path: '../lib' }],
  ],
  ['with preserveSymlinks', { preserveSymlinks: true }, 'id.ts', []],
])('a linked package is seen as it would be saved: %s', async (_, options, types, references) => {
  const compilerOptions = { ...MODERN.compilerOptions, ...options };
  const app = project({
    'package.json': { workspaces: ['*'] },
    'node_modules/.keep': '',
    'lib/package.json': { name: 'lib', types },
    'lib/tsconfig.json': { compilerOptions },
    'lib/id.ts': ID,
    'web/tsconfig.json': { compilerOptions, references },
    'web/main.ts': useOf('lib'),
  });
  app.link('node_modules/lib', '../lib');
  expect((await app.run({ codemods: unwrap, paths: ['lib'] })).findings).toMatchObject([
    { cause: { path: 'web/main.ts' } },
  ]);
});
