import { describe, expect, test } from '@jest/globals';
import { outcome } from '../session/outcome.test-support.js';

type Files = Record<string, string | object>;
const moved = (files: Files, from: string | string[], to: string) =>
  outcome(files, (project) => project.moveFile(from, to));

describe('a specifier that points in keeps its style', () => {
  test.each([
    [`import a from './a';`, 'lib/b.ts', `import a from './lib/b';`],
    [`export * from "./a.js"`, 'lib/b.ts', `export * from "./lib/b.js"`],
    [`import './a.ts';`, 'b.tsx', `import './b.tsx';`],
    [`import './a.js';`, 'b.mts', `import './b.mjs';`],
    [`import './a';`, 'b/index.ts', `import './b';`],
    [`import './a.js';`, 'a/index.ts', `import './a/index.js';`],
    ['await import(`./a`);', "it's.ts", "await import(`./it's`);"],
    [`import a = require('./a');`, "it's.ts", String.raw`import a = require('./it\'s');`],
    [`import raw from './a.ts?raw';`, 'b.ts', `import raw from './b.ts?raw';`],
    [`import W from 'worker-loader!./a';`, 'b.ts', `import W from 'worker-loader!./b';`],
    [`import.meta.resolve('./a.js');`, 'b.ts', `import.meta.resolve('./b.js');`],
    [`new Worker(new URL('a.js', import.meta.url));`, 'w/b.ts', `new Worker(new URL('w/b.js', import.meta.url));`],
    [`fork(path.join(__dirname, 'a.ts'));`, 'w/b.ts', `fork(path.join(__dirname, 'w/b.ts'));`],
    [`type T = import('./a').T; // './other'`, 'b.ts', `type T = import('./b').T; // './other'`],
    [`import type { T } from './a';\nconst a: ?T = 1; {`, 'b.ts', `import type { T } from './b';\nconst a: ?T = 1; {`],
  ])('%s, to %s', async (before, to, after) => {
    expect(await moved({ 'a.ts': '', 'main.ts': before }, 'a.ts', to)).toEqual({
      'a.ts': null,
      [to]: '',
      'main.ts': after,
    });
  });

  test('a folder and its index', async () => {
    const main = (name: string) =>
      `import './${name}';\nimport './${name}/';\nimport './${name}/index';\nimport './${name}/index.js';`;
    const files = { 'ui/index.ts': '', 'ui/a.ts': `import '.';\nimport '../main';`, 'main.ts': main('ui') };
    expect(await moved(files, 'ui', 'lib/kit')).toMatchObject({
      'main.ts': main('lib/kit'),
      'lib/kit/a.ts': `import '.';\nimport '../../main';`,
    });
  });

  test('one that the file would take over is spelled out', async () => {
    const files = { 'a/index.ts': '', 'b.ts': '', 'main.ts': `import './a';\nimport './b';` };
    expect(await moved(files, 'b.ts', 'a.ts')).toMatchObject({ 'main.ts': `import './a/index';\nimport './a';` });
  });

  test('assets, and a component that is not parsed', async () => {
    const files = {
      'data.json': '{}',
      'a.css': '',
      'a.css.d.ts': '',
      'main.js': `require('./data');\nimport s from './a.css';`,
      'App.vue': `<script>\nimport d from './data.json'\n</script>\n<style src="./a.css"></style>`,
    };
    expect(await moved(files, ['data.json', 'a.css'], 'static/')).toMatchObject({
      'static/a.css.d.ts': '',
      'main.js': `require('./static/data');\nimport s from './static/a.css';`,
      'App.vue': `<script>\nimport d from './static/data.json'\n</script>\n<style src="./static/a.css"></style>`,
    });
  });

  test('an alias that only a bundler knows follows where one file alone fits it', async () => {
    const files = { 'src/a/x.ts': '', 'src/main.ts': `import '@/a/x';\nimport 'lib/a/x';` };
    expect(await moved(files, 'src/a/x.ts', 'src/b/x.ts')).toMatchObject({
      'src/main.ts': `import '@/b/x';\nimport 'lib/a/x';`,
      '!': ['src/main.ts not-followed'],
    });
  });
});

describe('what a file that moves points at stays the same', () => {
  test.each([
    [`import './not-built-yet';`, `import '../not-built-yet';`],
    [`join(__dirname, '..', 'data', name);`, `join(__dirname, '..', '..', 'data', name);`],
    ['read(`${__dirname}/data/${name}`);', 'read(`${__dirname}/../data/${name}`);'],
    [`read(__dirname + '/a.txt');`, `read(__dirname + '/../a.txt');`],
    [
      `const here = dirname(fileURLToPath(import.meta.url));\nresolve(x); path.resolve(here, 'a.txt');`,
      `const here = dirname(fileURLToPath(import.meta.url));\nresolve(x); path.resolve(here, '../a.txt');`,
    ],
    [
      `const __dirname = fileURLToPath(new URL('.', import.meta.url));\npath.join(__dirname, 'a');`,
      `const __dirname = fileURLToPath(new URL('..', import.meta.url));\npath.join(__dirname, 'a');`,
    ],
    ['new URL(`./pages/${name}.png`, import.meta.url);', 'new URL(`../pages/${name}.png`, import.meta.url);'],
    [`require('./pages/' + name);`, `require('../pages/' + name);`],
    [`require.context('./pages', true);`, `require.context('../pages', true);`],
    [`/// <reference types="./pages/a" />`, `/// <reference types="../pages/a" />`],
  ])('%s', async (before, after) => {
    const files = { 'src/a.ts': before.replace(/^join/, 'path.join'), 'src/pages/a.ts': '' };
    expect(await moved(files, 'src/a.ts', 'src/deep/a.ts')).toEqual({
      'src/a.ts': null,
      'src/deep/a.ts': after.replace(/^join/, 'path.join'),
    });
  });

  test.each([
    ['serve(__dirname);', 'not-followed'],
    [`const at = './pages/'; import(at + name);`, 'not-followed'],
    [`read('./pages/a.ts');`, 'not-followed'],
    [`export const pages = import.meta.glob('./pages/*.ts');`, 'keys-change'],
  ])('%s is reported', async (text, code) => {
    const result = await moved({ 'src/a.ts': text, 'src/pages/a.ts': '' }, 'src/a.ts', 'src/deep/a.ts');
    expect([...new Set(result['!'])]).toEqual([`src/a.ts ${code}`]);
  });
});

test('styles and pages', async () => {
  const files = {
    'package.json': { name: 'app', private: true },
    'index.html': `<script type="module" src="/src/main.ts"></script><a href="/src">x</a>`,
    'theme.scss': `@use 'src/colors' as c;\n@import url(src/a%20b.png?v=1), "sass:math";`,
    'src/main.ts': '',
    'src/_colors.scss': `a { background: url("../logo.svg#x"); b: url(data:x); c: url('a b.png') }`,
    'src/a b.png': '',
    'logo.svg': '',
  };
  expect(await moved(files, 'src', 'app/web')).toMatchObject({
    'index.html': `<script type="module" src="/app/web/main.ts"></script><a href="/src">x</a>`,
    'theme.scss': `@use 'app/web/colors' as c;\n@import url(app/web/a%20b.png?v=1), "sass:math";`,
    'app/web/_colors.scss': `a { background: url("../../logo.svg#x"); b: url(data:x); c: url('a b.png') }`,
  });
});

test('siblings and snapshots go along, under the new name', async () => {
  const names = (folder: string, name: string) =>
    [
      `${name}.ios.ts`,
      `${name}.android.ts`,
      `${name}.d.ts`,
      `__mocks__/${name}.ts`,
      `__snapshots__/${name}.ios.ts.snap`,
    ].map((each) => `${folder}/${each}`);
  const files = {
    ...Object.fromEntries(names('a', 'x').map((path) => [path, ''])),
    'main.ts': `import './a/x';\nimport './a/x.android';`,
  };
  expect(await moved(files, 'a/x.ios.ts', 'b/y.ios.ts')).toEqual({
    ...Object.fromEntries([
      ...names('a', 'x').map((path) => [path, null]),
      ...names('b', 'y').map((path) => [path, '']),
    ]),
    'main.ts': `import './b/y';\nimport './b/y.android';`,
  });
});

describe('packages', () => {
  const workspace = (kit: object, app: object = { private: true }) => ({
    'package.json': { private: true, workspaces: ['*'] },
    'kit/package.json': { name: 'kit', private: true, ...kit },
    'kit/src/a.ts': '',
    'kit/src/b.ts': `import './a';`,
    'app/package.json': { name: 'app', dependencies: { kit: '*', react: '1' }, ...app },
    'app/x.ts': `import 'react';`,
    'app/main.ts': `import 'kit/a';\nimport './x';`,
  });
  const PATTERN = { exports: { './*': './src/*.ts' } };

  test('a pattern of exports gives the new subpath', async () => {
    expect(await moved(workspace(PATTERN), 'kit/src/a.ts', 'kit/src/deep/a.ts')).toMatchObject({
      'app/main.ts': `import 'kit/deep/a';\nimport './x';`,
    });
  });

  test('a listed subpath stays, and package.json follows', async () => {
    const result = await moved(workspace({ exports: { './a': './src/a.ts' } }), 'kit/src/a.ts', 'kit/src/c.ts');
    expect(result['kit/package.json']).toContain('"./a":"./src/c.ts"');
    expect(result).not.toHaveProperty(['app/main.ts']);
  });

  test('into another package, which lacks a dependency', async () => {
    expect(await moved(workspace(PATTERN), 'app/x.ts', 'kit/src')).toMatchObject({
      'app/main.ts': `import 'kit/a';\nimport 'kit/x';`,
      '!': ['app/x.ts missing-dependency'],
    });
  });

  test('out of another package', async () => {
    expect(await moved(workspace(PATTERN), 'kit/src/a.ts', 'app')).toMatchObject({
      'app/main.ts': `import './a';\nimport './x';`,
      'kit/src/b.ts': `import 'app/a';`,
      '!': ['kit/src/b.ts missing-dependency'],
    });
  });

  test('where it is not exported, only an application may import it by its path', async () => {
    const closed = { exports: { './a': './src/a.ts' }, dependencies: { react: '1' } };
    expect(await moved(workspace(closed), 'app/x.ts', 'kit/src')).toMatchObject({
      'app/main.ts': `import 'kit/a';\nimport '../kit/src/x';`,
      '!': ['app/main.ts not-exported'],
    });
    expect(await moved(workspace(closed, {}), 'app/x.ts', 'kit/src')).toEqual({ '!': ['app/main.ts not-exported'] });
  });

  test('fields and scripts follow, and other configs and docs are reported', async () => {
    const manifest = (folder: string) =>
      JSON.stringify({
        name: 'src',
        private: true,
        bin: { a: `${folder}/cli.ts` },
        files: [folder, `!${folder}/*.md`],
        scripts: { src: `tsx ./${folder}/cli.ts --out a.js && lint "${folder}/**/*.ts"` },
      });
    const files = {
      'package.json': manifest('src'),
      'src/cli.ts': '',
      'README.md': 'The src of it is in [the CLI](src/cli.ts).',
      'CHANGELOG.md': 'Added src/cli.ts',
      'jest.config.js': `module.exports = { roots: ['<rootDir>/src'] };`,
    };
    expect(await moved(files, 'src', 'lib')).toMatchObject({
      'package.json': manifest('lib'),
      '!': ['README.md not-followed', 'jest.config.js not-followed'],
    });
  });
});

describe('several moves', () => {
  test('a specifier between two of them is spelled for both', async () => {
    const result = await outcome({ 'a.ts': `import './b';`, 'b.ts': '', 'c.ts': '' }, (project) => {
      project.moveFile('a.ts', 'x/a.ts');
      project.moveFile('b.ts', 'y/b.ts');
      project.change('Add an import', () => project.getFile('c.ts')!.addImport('./b'));
    });
    expect(result).toMatchObject({ 'x/a.ts': `import '../y/b';`, 'c.ts': expect.stringContaining('./y/b') });
  });

  test("a codemod's other edits go along", async () => {
    const result = await outcome({ 'a.ts': `import './b';\nold();\n`, 'b.ts': '' }, (project) => {
      const file = project.getFile('a.ts')!;
      file.replace(file.find('old()')[0]!.node, 'fresh()');
      project.moveFile('a.ts', 'x/a.ts');
    });
    expect(result).toEqual({ 'a.ts': null, 'x/a.ts': `import '../b';\nfresh();\n` });
  });
});

test.each([
  ['a.ts', 'b.ts', 'a.ts file-exists'],
  ['a.ts', 'b.ts/a.ts', 'a.ts file-exists'],
  ['a.ts', 'c', 'a.ts file-exists'],
  [['b.ts', 'a.ts'], 'c', 'a.ts file-exists'],
  [['a.ts', 'c/a.ts'], 'd/', 'c/a.ts file-exists'],
  ['c/a.ts', 'b.tsx', 'c/a.ts file-exists'],
  ['b.ts', 'lib', 'b.ts does-not-fit'],
  ['c', 'c/d', 'c same-path'],
  ['a.ts', 'a.tsx', 'a.ts does-not-fit'],
])('%s to %s is refused whole', async (from, to, finding) => {
  expect(await moved({ 'a.ts': 'x = <T>y;', 'b.ts': '', 'c/a.ts': '' }, from, to)).toEqual({ '!': [finding] });
});

test('a file that is named like the folder of its importer', async () =>
  expect(await moved({ 'c/h.ts': '', 'c/main.ts': `import './h';` }, 'c/h.ts', 'c.ts')).toMatchObject({
    'c/main.ts': `import '../c';`,
  }));

test('a require of its own is followed', async () => {
  const text = `const load = createRequire(import.meta.url);\nload('./a');`;
  expect(await moved({ 'a.js': '', 'main.js': text }, 'a.js', 'b.js')).toMatchObject({
    'main.js': text.replace('./a', './b'),
  });
});
