import { describe, expect, test } from '@jest/globals';
import { codesOf, project, type Files } from '../../../runner/project.test-support.js';

const OPTIONS = {
  noEmit: true,
  module: 'preserve',
  types: [],
  paths: { '@/*': ['./src/*'], '@a': ['./src/a'], '@b': ['./src/a.ts'] },
};
const FILES = {
  'package.json': { name: 'app', private: true, imports: { '#any/*': './src/*', '#js/*': './src/*.js' } },
  'src/a.ts': 'export {};',
  'src/view.tsx': '',
  'src/plain.js': '',
  'src/old.cts': '',
  'src/types.d.ts': '',
  'src/chart.js.ts': '',
  'src/data.json': '{}',
  'src/a.css': '',
  'src/dir/index.ts': '',
  'src/dir/dir.ts': '',
  'src/each.ios.ts': '',
  'src/each.android.ts': '',
  'src/pkg/package.json': { main: 'entry.js' },
  'src/pkg/entry.js': '',
  'src/locale/en.ts': '',
  'node_modules/open/package.json': { name: 'open' },
  'node_modules/open/fp.js': '',
  'node_modules/open/deep/index.js': '',
  'node_modules/open/both.js': '',
  'node_modules/open/both.mjs': '',
  'node_modules/mapped/package.json': { name: 'mapped', exports: { './fp': './fp.js' } },
  'node_modules/mapped/fp.js': '',
};

/** Each line stands in a file of its own. */
function testLines(
  lines: [before: string, after?: string, finding?: string][],
  extension: string,
  options: object = {},
) {
  const files = Object.fromEntries(lines.map(([line], index) => [`src/main${index}.ts`, line]));
  const app = project({ ...FILES, ...files, 'tsconfig.json': { compilerOptions: { ...OPTIONS, ...options } } });
  const { findings } = app.json('run', 'import-extensions', '-o', `extension=${extension}`, '--no-verify');
  test.each(lines.map(([before, after = before, finding], index) => ({ before, after, finding, index })))(
    '$before',
    ({ after, finding, index }) => {
      const path = `src/main${index}.ts`;
      expect([app.read(path), findings.find((each) => each.path === path)?.code]).toEqual([after, finding]);
    },
  );
  return app;
}

describe('with js', () => {
  testLines(
    [
      [`export * from "./view"`, `export * from "./view.js"`],
      [
        `import './dir'; import './dir/'; import '../src/dir/dir';`,
        `import './dir/index.js'; import './dir/index.js'; import '../src/dir/dir.js';`,
      ],
      [
        `import './plain'; import './types'; import './data';`,
        `import './plain.js'; import './types.js'; import './data.json';`,
      ],
      [`import './chart.js';`, `import './chart.js.js';`],
      ['import(`./a`); require("./old");', 'import(`./a.js`); require("./old.cjs");'],
      [
        `import a = require('./a'); let b: typeof import('./a');`,
        `import a = require('./a.js'); let b: typeof import('./a.js');`,
      ],
      [`vi.mock('./a'); declare module './a' {}`, `vi.mock('./a.js'); declare module './a.js' {}`],
      [`/** @import { A } from './a' */\nlet a;`, `/** @import { A } from './a.js' */\nlet a;`],
      [
        `import '@/a'; import '@/dir'; import '#any/a';`,
        `import '@/a.js'; import '@/dir/index.js'; import '#any/a.js';`,
      ],
      [`import 'open/fp'; import 'open/deep';`, `import 'open/fp.js'; import 'open/deep/index.js';`],
      [`import './a.js'; import './a.ts'; import './a.css'; import './a?raw'; import '@b'; import '#js/a';`],
      [`import 'open'; import 'mapped/fp'; import 'node:fs/promises'; import 'fs/promises'; f('./a');`],
      [`import '@a';`, undefined, 'fixed-alias'],
      [`import './each';`, undefined, 'has-sibling'],
      [`import './pkg';`, undefined, 'indirect-path'],
      [`import 'open/both';`, undefined, 'indirect-path'],
      [`import './missing';`, undefined, 'unresolved-import'],
      ['import(`./locale/${name}`);', undefined, 'computed-import'],
    ],
    'js',
  );
});

describe('with ts', () => {
  const app = testLines(
    [
      [`import './a'; import './a.js'; import './view.js';`, `import './a.ts'; import './a.ts'; import './view.tsx';`],
      [
        `import './dir'; import '@/a'; import './old.cjs';`,
        `import './dir/index.ts'; import '@/a.ts'; import './old.cts';`,
      ],
      [`import './plain'; import './types';`, `import './plain.js'; import './types.js';`],
    ],
    'ts',
  );
  test('the tsconfig allows it', () =>
    expect(app.read('tsconfig.json')).toContain('"allowImportingTsExtensions":true'));
});

describe('with ts, where the compiler emits', () => {
  const app = testLines(
    [[`import './a'; import '@/a'; require('./a');`, `import './a.ts'; import '@/a.js'; require('./a.js');`]],
    'ts',
    {
      noEmit: false,
    },
  );
  test('it is told to rewrite them', () =>
    expect(app.read('tsconfig.json')).toContain('"rewriteRelativeImportExtensions":true'));
});

test('a test runner that would not find the files is named, unless it is told how', () => {
  const findings = (more: Files) =>
    codesOf(
      project({
        'package.json': { devDependencies: { jest: '30' } },
        'a.ts': '',
        'b.ts': "import './a';",
        ...more,
      }).json('run', 'import-extensions', '--no-verify'),
    );
  expect(findings({})).toEqual(['tool-resolution']);
  expect(
    findings({ 'jest.config.js': String.raw`export default { moduleNameMapper: { '^(.*)\\.js$': '$1' } };` }),
  ).toEqual([]);
});
