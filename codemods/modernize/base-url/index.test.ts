import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from '@jest/globals';
import { codesOf, project, type Files } from '../../../runner/project.test-support.js';

const OPTIONS = { noEmit: true, module: 'preserve', types: [], resolveJsonModule: true };
const SOURCES = {
  'package.json': { private: true },
  'src/config.ts': 'export const config = 1;\n',
  'src/lib/index.ts': 'export const lib = 1;\n',
  'src/lib/a.ts': 'export const a = 1;\n',
  'src/lib/data.json': '1',
};
const MAIN = `import { config } from 'config';\nimport { lib } from 'lib';\nimport { a } from "lib/a";\nimport data from 'lib/data.json';\n`;

/** Runs it verified, and has TypeScript 7 compile each config afterwards. */
function dropped(files: Files, ...flags: string[]) {
  const app = project({ ...SOURCES, ...files });
  const codes = codesOf(app.json('run', 'drop-base-url', ...flags));
  for (const config of Object.keys(files).filter((name) => name.endsWith('tsconfig.json'))) {
    const tsc = path.resolve('node_modules/typescript/bin/tsc');
    expect(spawnSync(process.execPath, [tsc, '-p', config], { cwd: app.root, encoding: 'utf8' }).stdout).toBe('');
  }
  expect(app.json('run', 'drop-base-url', ...flags).files).toEqual([]);
  return { ...app, codes, pathsOf: (name: string) => JSON.parse(app.read(name)).compilerOptions?.paths };
}
const config = (options: object, rest = {}) => ({ compilerOptions: { ...OPTIONS, ...options }, ...rest });

test('imports become relative, and aliases start at the config', () => {
  const { read, pathsOf, codes } = dropped({
    'tsconfig.json': config({ baseUrl: 'src', paths: { '@/*': ['*'], one: ['./lib/a.ts'] } }),
    'src/lib/main.ts': `${MAIN}import '@/config';\nimport 'one';\nexport type T = typeof import('lib/a');\n`,
    'src/style.js': "import 'lib/a.css?inline';\nimport 'react';\n",
    'src/lib/a.css': '',
  });
  expect(read('src/lib/main.ts')).toBe(
    `import { config } from '../config';\nimport { lib } from '../lib';\nimport { a } from "./a";\nimport data from './data.json';
import '@/config';\nimport 'one';\nexport type T = typeof import('./a');\n`,
  );
  expect(read('src/style.js')).toBe("import './lib/a.css?inline';\nimport 'react';\n");
  expect([pathsOf('tsconfig.json'), codes]).toEqual([{ '@/*': ['./src/*'], one: ['./src/lib/a.ts'] }, []]);
});

test.each([[['-o', 'to=paths']], [['src/config.ts']]])('with %j, they stay and get entries', (flags) => {
  const { read, pathsOf } = dropped({ 'tsconfig.json': config({ baseUrl: 'src' }), 'src/main.ts': MAIN }, ...flags);
  expect(read('src/main.ts')).toBe(MAIN);
  expect(pathsOf('tsconfig.json')).toEqual({
    config: ['./src/config.ts'],
    lib: ['./src/lib/index.ts'],
    'lib/*': ['./src/lib/*'],
  });
});

test('a page that cannot be edited gets an entry', () => {
  const files = {
    'tsconfig.json': config({ baseUrl: 'src' }),
    'src/a.html': "<script>import { a } from 'lib/a';</script>",
  };
  expect(dropped(files).pathsOf('tsconfig.json')).toEqual({ 'lib/*': ['./src/lib/*'] });
});

test('the option leaves a shared base, and each list of paths keeps its meaning', () => {
  const { read, pathsOf } = dropped({
    'base.json': config({ baseUrl: '.', paths: { '@lib': ['src/lib/index.ts'] } }),
    'web/tsconfig.json': { extends: '../base.json' },
    'web/main.ts': "import '@lib';\nimport 'src/config';\n",
    'api/tsconfig.json': { extends: '../base.json', compilerOptions: { paths: { '~/*': ['api/*'] } } },
    'api/main.ts': "import '~/main';\n",
  });
  expect([pathsOf('base.json'), pathsOf('web/tsconfig.json'), pathsOf('api/tsconfig.json')]).toEqual([
    { '@lib': ['./src/lib/index.ts'] },
    undefined,
    { '~/*': ['./*'] },
  ]);
  expect(read('web/main.ts')).toContain("'../src/config'");
});

test('a list that two configs start at their own folders is written into each', () => {
  const own = { extends: '../base.json', compilerOptions: { baseUrl: '.' } };
  const { pathsOf } = dropped({
    'base.json': config({ paths: { '~/*': ['./*'] } }),
    ...Object.fromEntries(
      ['web', 'api'].flatMap((name) => [
        [`${name}/tsconfig.json`, own],
        [`${name}/main.ts`, "import '~/main';\n"],
      ]),
    ),
  });
  expect(['web', 'api'].map((name) => pathsOf(`${name}/tsconfig.json`))).toEqual([
    { '~/*': ['./*'] },
    { '~/*': ['./*'] },
  ]);
});

test('one that comes from a package is overridden', () => {
  const { read } = dropped({
    'node_modules/shared/base.json': config({ baseUrl: '${configDir}/src' }),
    'tsconfig.json': { extends: 'shared/base.json' },
    'src/main.ts': MAIN,
  });
  expect(read('tsconfig.json')).toContain('"baseUrl": null');
});

test('a config that reads the option is named', () => {
  const files = { 'tsconfig.json': config({ baseUrl: 'src' }), 'jest.config.js': 'f(compilerOptions.baseUrl);' };
  expect(dropped(files).codes).toEqual(['reads-base-url']);
});

test('a file that is named like a built-in module is meant if it has the names', () => {
  const { read, pathsOf } = dropped({
    'tsconfig.json': config({ baseUrl: 'src' }),
    'src/constants.ts': 'export const own = 1;\n',
    'src/util.ts': 'export {};\n',
    'src/main.ts': "export { own } from 'constants';\nimport 'util';\n",
  });
  expect(read('src/main.ts')).toBe("export { own } from './constants';\nimport 'util';\n");
  expect(pathsOf('tsconfig.json')).toEqual({ util: ['./src/util.ts'] });
});

test('a later codemod of the run resolves by the new tsconfig', () => {
  const app = project({ ...SOURCES, 'tsconfig.json': config({ baseUrl: 'src' }), 'src/main.ts': MAIN });
  app.cli('run', 'drop-base-url,import-extensions', '-o', 'to=paths', '--no-verify');
  expect(app.read('src/main.ts')).toBe(MAIN.replace('lib/a', 'lib/a.js'));
});
