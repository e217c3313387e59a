import fs from 'node:fs';
import { execFileSync, spawnSync } from 'node:child_process';
import { describe, expect, test } from '@jest/globals';
import { BIN, codesOf, project } from '../project.test-support.js';

const OPTIONS = { strict: true, noEmit: true, module: 'preserve', types: [] };
const IMAGE = Buffer.from([0x89, 0x50, 0, 0xff, 0xfe, 0x81, 13, 10]);

function withFolder() {
  const app = project({
    'package.json': { private: true },
    '.gitignore': '.env\n',
    'src/a b/logo.png': IMAGE,
    'src/a b/run.sh': '#!/bin/sh\n',
    'src/a b/empty': '',
    'src/a b/.env': 'KEY=1',
    'src/a b/wide.ts': Buffer.from(`\uFEFFimport '../main';\r\n`, 'utf16le'),
    'src/a b/deep/latin.ts': Buffer.from(`import '../../main'; // caf\xe9\n`, 'latin1'),
    'src/main.ts': `import './a b/wide';\n`,
  });
  fs.chmodSync(`${app.root}/src/a b/run.sh`, 0o755);
  app.commit();
  return app;
}

describe('a folder', () => {
  const MOVE = ['move', 'src/a b', 'lib/c'];

  test('moves with all its bytes and modes, and undo brings it back', () => {
    const app = withFolder();
    const before = app.snapshot();
    expect(app.cli(...MOVE).stdout).toContain('moved    src/a b/logo.png → lib/c/logo.png');
    expect(app.bytes('lib/c/logo.png')).toEqual(IMAGE);
    expect(app.read('lib/c/.env')).toBe('KEY=1');
    expect(app.bytes('lib/c/wide.ts').toString('utf16le')).toBe(`\uFEFFimport '../../src/main';\r\n`);
    expect(app.bytes('lib/c/deep/latin.ts').toString('latin1')).toBe(`import '../../../src/main'; // caf\xe9\n`);
    expect(fs.statSync(`${app.root}/lib/c/run.sh`).mode & 0o777).toBe(0o755);
    expect(fs.existsSync(`${app.root}/src/a b`)).toBe(false);

    expect(app.cli('undo').stdout).toContain('moved    lib/c/logo.png → src/a b/logo.png');
    expect(app.snapshot()).toEqual(before);
    expect(fs.statSync(`${app.root}/src/a b/run.sh`).mode & 0o777).toBe(0o755);
    expect(fs.existsSync(`${app.root}/lib`)).toBe(false);
  });

  test.each(['.', 'src'])('has a diff of renames, which git apply takes, from %s', (folder) => {
    const [saved, patched] = [withFolder(), withFolder()];
    const { stdout } = patched.cliIn(folder, 'move', `${patched.root}/src/a b`, `${patched.root}/lib/c`, '-d');
    expect(stdout.toString()).toContain('rename from src/a b/logo.png\nrename to lib/c/logo.png\n');
    execFileSync('git', ['apply', '-'], { cwd: patched.root, input: stdout });
    saved.cli(...MOVE);
    expect(patched.snapshot()).toEqual(saved.snapshot());
  });

  test('that holds a link is refused', () => {
    const app = withFolder();
    app.link('src/a b/link', '../main.ts');
    expect(codesOf(app.json(...MOVE))).toEqual(['linked-file']);
  });
});

test('in the report, a move is a file that is deleted and one that is created', () => {
  expect(project({ 'a.ts': '' }).json('move', 'a.ts', 'b.ts').files).toEqual([
    { path: 'a.ts', status: 'deleted', diff: '', movedTo: 'b.ts' },
    {
      path: 'b.ts',
      status: 'created',
      diff: 'diff --git a/a.ts b/b.ts\nrename from a.ts\nrename to b.ts\n\n',
      movedFrom: 'a.ts',
    },
  ]);
});

test('a refusal exits with 1, and a mistake with 2', () => {
  const app = project({ 'a.ts': 'export const a = 1, b = 2;', 'b.ts': '' });
  expect(app.cli('move', 'a.ts', 'b.ts')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('Choose another path'),
  });
  expect(app.cli('rename', 'a.ts', 'a', 'b')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('Choose another name'),
  });
  expect(app.cli('move', 'c.ts', 'd.ts')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"c.ts" does not exist'),
  });
  expect(app.cli('move', 'a.ts', 'b.ts', 'c')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('write "c/"'),
  });
  expect(app.cli('rename', 'a.ts', 'c', 'd')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no top-level or exported name "c"'),
  });
});

describe('with a tsconfig', () => {
  test('an alias of a folder or a file follows it, and its imports stay', () => {
    const paths = (ui: string, api: string) => ({ '@ui/*': [`${ui}/*`], '@api': [api], '@/*': ['*'] });
    const config = (ui: string, api: string) =>
      JSON.stringify({ compilerOptions: { ...OPTIONS, baseUrl: 'src', paths: paths(ui, api) } });
    const main = (at: string) => `import '@ui/a';\nimport '@api';\nimport '@/${at}ui/a.css';\nimport '${at}ui/a';\n`;
    const app = project({
      'tsconfig.json': config('ui', 'api'),
      'src/ui/a.ts': '',
      'src/ui/a.css': '',
      'src/api.ts': '',
      'src/main.ts': main(''),
    });
    expect(app.json('move', 'src/ui', 'src/api.ts', 'src/lib/', '--no-verify').findings).toEqual([]);
    expect(app.read('tsconfig.json')).toBe(config('lib/ui', 'lib/api'));
    expect(app.read('src/main.ts')).toBe(main('lib/'));
  });

  test('a file gets the aliases of the referenced config that it lands in', () => {
    const app = project({
      'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
      'tsconfig.app.json': { compilerOptions: { ...OPTIONS, paths: { '@/*': ['./src/*'] } }, include: ['src'] },
      'src/a.ts': `export * from '@/b';`,
      'src/b.ts': 'export {};',
    });
    expect(app.json('move', 'src/a.ts', 'src/new/a.ts')).toMatchObject({ findings: [], verification: { files: 1 } });
    expect(app.cli('move', 'src/b.ts', 'src/b/index.ts').stdout).toContain('No new type errors.');
    expect(app.read('src/new/a.ts')).toBe(`export * from '@/b';`);
  });

  test('errors that a file had before move with it, as a tsconfig in its folder does', () => {
    const app = project({
      'tsconfig.json': { compilerOptions: OPTIONS, include: ['src'] },
      'src/a.ts': 'export const a = 1;',
      'e2e/tsconfig.json': { extends: '../tsconfig.json', include: ['.'] },
      'e2e/t.ts': `import { a } from '../src/a';\nexport const t: string = a;`,
    });
    expect(app.json('move', 'e2e', 'tests/e2e')).toMatchObject({
      findings: [],
      written: true,
      verification: { files: 1 },
    });
    expect(app.read('tests/e2e/tsconfig.json')).toContain('"../../tsconfig.json"');
  });

  test('a new error in the moved file holds the move back', () => {
    const app = project({
      'tsconfig.json': { compilerOptions: OPTIONS, include: ['src'] },
      'src/main.ts': 'export {};',
      'old/a.ts': '\nexport const a = (x) => x;',
    });
    expect(app.json('move', 'old/a.ts', 'src')).toMatchObject({
      written: false,
      findings: [{ code: 'type-error', cause: { path: 'old/a.ts', line: 2 } }],
    });
  });

  test('the entry of a package follows its source through outDir', () => {
    const app = project({
      'package.json': { name: 'kit', main: 'dist/index.js', types: 'dist/index.d.ts' },
      'tsconfig.json': { compilerOptions: { rootDir: 'src', outDir: 'dist' } },
      'src/index.ts': 'export {};',
    });
    expect(codesOf(app.json('move', 'src/index.ts', 'src/main.ts'))).toEqual(['build-again', 'build-again']);
    expect(JSON.parse(app.read('package.json'))).toMatchObject({ main: 'dist/main.js', types: 'dist/main.d.ts' });
  });
});

test('a file that is cut from another has its encoding, and is formatted only if that was', () => {
  const text = `export const stay  = 1;\r\nexport const go  = 'caf\xe9';\r\n`;
  const app = project({ '.prettierrc': '{}', 'a.ts': Buffer.from(text, 'latin1') });
  app.cli('move', 'a.ts', 'b.ts', '--export', 'go');
  expect(app.bytes('b.ts').toString('latin1')).toBe(`export const go  = 'caf\xe9';\r\n`);
});

/** Makes `node:fs` ignore the case of names, as the disks of macOS and Windows do. */
const IGNORING_CASE = `
const fs = require('node:fs'), path = require('node:path'), list = fs.readdirSync;
const onDisk = (given) => {
  if (typeof given !== 'string' || !given.startsWith(process.cwd() + '/')) return given;
  const folder = onDisk(path.dirname(given)), name = path.basename(given);
  try { return path.join(folder, list(folder).find((each) => each.toLowerCase() === name.toLowerCase()) ?? name); }
  catch { return path.join(folder, name); }
};
const patch = (owner, names) => names.forEach((name) => {
  const real = owner[name];
  owner[name] = Object.assign((file, ...rest) => real(onDisk(file), ...rest), real);
});
patch(fs.realpathSync, ['native']);
patch(fs, ['statSync', 'lstatSync', 'openSync', 'readFileSync', 'readdirSync', 'existsSync']);
patch(fs.promises, ['open', 'rm', 'mkdir', 'rmdir']);
const { rename } = fs.promises;
fs.promises.rename = (from, to) =>
  rename(onDisk(from), onDisk(from) === onDisk(to) ? path.join(onDisk(path.dirname(to)), path.basename(to)) : onDisk(to));
`;

describe.each([true, false])('a change of letter case alone, where names ignore it: %s', (ignoresCase) => {
  test.each([
    ['Ui/Button.ts', 'Ui/button.ts', 'Ui/button'],
    ['Ui', 'ui', 'ui/Button'],
  ])('%s to %s', (from, to, module) => {
    const app = project({ 'Ui/Button.ts': 'export {};', 'main.ts': `import './Ui/Button';` });
    const before = app.snapshot();
    fs.writeFileSync(`${app.root}/../disk.cjs`, ignoresCase ? IGNORING_CASE : '');
    const cli = (...args: string[]) =>
      spawnSync(process.execPath, ['-r', '../disk.cjs', BIN, ...args], { cwd: app.root, encoding: 'utf8' });
    expect(cli('move', from, to)).toMatchObject({ status: 0 });
    expect(app.snapshot()).toEqual({ [`${module}.ts`]: 'export {};', 'main.ts': `import './${module}';` });
    expect(cli('undo')).toMatchObject({ status: 0 });
    expect(app.snapshot()).toEqual(before);
  });
});

test('the checker finds a moved file through the link to its package', () => {
  const app = project({
    'package.json': { private: true, workspaces: ['ui', 'web'] },
    'ui/package.json': { name: 'ui', private: true, type: 'module', exports: { './*': './src/*.ts' } },
    'ui/src/a.ts': 'export const a = 1;\n',
    'web/package.json': { name: 'web', private: true, type: 'module', dependencies: { ui: '*' } },
    'web/main.ts': "import { a } from 'ui/a';\nexport const b: number = a;\n",
    'tsconfig.json': { compilerOptions: { ...OPTIONS, module: 'nodenext' } },
    'node_modules/.keep': '',
  });
  app.link('node_modules/ui', '../ui');
  expect(app.cli('move', 'ui/src/a.ts', 'ui/src/parts/b.ts').status).toBe(0);
  expect(app.read('web/main.ts')).toContain("'ui/parts/b'");
});

describe('what replaces a mapped name has the extension that Node needs', () => {
  const mapped = (options: object) =>
    project({
      'package.json': { type: 'module', private: true, imports: { '#lib/*': './lib/*.js' } },
      'tsconfig.json': { compilerOptions: { ...OPTIONS, module: 'nodenext', ...options } },
      'lib/a.ts': 'export const go = 1, stay = 0;\n',
      'main.ts': "import { go } from '#lib/a';\nexport default go;\n",
    });

  test.each([
    [{}, './b.js'],
    [{ allowImportingTsExtensions: true }, './b.ts'],
    [{ paths: { '~/*': ['./*'] } }, '~/b.js'],
  ])('with %j', (options, specifier) => {
    for (const flags of [[], ['--export', 'go']]) {
      const app = mapped(options);
      app.cli('move', 'lib/a.ts', 'b.ts', '--no-verify', ...flags);
      expect(app.read('main.ts')).toContain(`from '${specifier}'`);
    }
  });
});
