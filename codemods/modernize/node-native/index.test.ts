import { describe, expect, test } from '@jest/globals';
import { project, type Files } from '../../../runner/project.test-support.js';
import { STRIPPED, testPrograms } from '../programs.test-support.js';

describe('once the types are stripped', () => {
  testPrograms(
    {
      codemod: 'node-native',
      stripped: STRIPPED,
      options: { useDefineForClassFields: false, noImplicitOverride: true },
    },
    {
      'a field without a value hides nothing': `
class Base { kind!: string; static count: number; constructor() { this.setUp(); } setUp() {} }
Base.prototype.kind = 'base';
class A extends Base { override kind!: 'a'; private size?: number; override setUp() { this.size = 1; } }
console.log(new A(), new A().kind, Object.keys(Base));`,
      'all steps work together': {
        files: {
          'shop/index.ts': "export { Cart, Line } from './cart';\n",
          'shop/cart.ts': `export interface Line { price: number }
export namespace Cart { export enum State { Open = 'open' } export class Own { constructor(public lines: Line[], public state = <State>State.Open) {} } }\n`,
          'main.ts':
            "import { Cart, Line } from './shop/cart.js';\nconst line: Line = { price: 1 };\nconsole.log(new Cart.Own([line]));\n",
        },
        has: ["export { Cart, type Line } from './cart.ts';", "from './shop/cart.ts'"],
      },
    },
  );
});

const OPTIONS = { strict: true, noEmit: true, module: 'preserve', types: [] };
const BASE = {
  'package.json': { private: true, type: 'module' },
  'tsconfig.json': { compilerOptions: OPTIONS },
  'a.ts': 'export type A = 1;\nexport enum Kind { B = "b" }\n',
  'main.ts': "import { A, Kind } from './a';\nexport const a: A | Kind = <Kind>Kind.B;\n",
};

function converted(files: Files, ...flags: string[]) {
  const app = project({ ...BASE, ...files });
  const { stdout, stderr, status } = app.cli('run', 'node-native', ...flags);
  const flagsOf = (name = 'tsconfig.json') =>
    Object.keys(JSON.parse(app.read(name)).compilerOptions ?? {}).filter((key) => !(key in OPTIONS));
  return { ...app, output: stdout + stderr, status, flagsOf };
}

test('verified, it sets the flags and has nothing to list', () => {
  const { flagsOf, output, status } = converted({});
  expect([flagsOf(), status]).toEqual([
    ['allowImportingTsExtensions', 'erasableSyntaxOnly', 'verbatimModuleSyntax'],
    0,
  ]);
  expect(output).not.toMatch(/Left to do|Skipped/);
});

test('a flag waits for a skip, and for a file that is not selected', () => {
  const merged = { 'b.ts': 'export function f() {}\nexport namespace f { export const a = 1; }\n' };
  expect(converted(merged).flagsOf()).toEqual(['allowImportingTsExtensions', 'verbatimModuleSyntax']);
  const { flagsOf, output } = converted({}, 'a.ts');
  expect(flagsOf()).toEqual([]);
  expect(output).toMatch(/run this again to set verbatimModuleSyntax.\n +main.ts:1:1/);
});

test('a config that inherits a flag does not repeat it', () => {
  const { flagsOf } = converted({ 'sub/tsconfig.json': { extends: '../tsconfig.json' }, 'sub/c.ts': 'export {};\n' });
  expect([flagsOf().length, flagsOf('sub/tsconfig.json')]).toEqual([3, []]);
});

test('CommonJS gets no verbatimModuleSyntax, and is told why', () => {
  const { flagsOf, output } = converted({
    'package.json': {},
    'tsconfig.json': { compilerOptions: { ...OPTIONS, module: 'commonjs' } },
  });
  expect(flagsOf()).not.toContain('verbatimModuleSyntax');
  expect(output).toMatch(/Add "type": "module"[^]*Set "module" to "nodenext"/);
});

test('it ends with each task once', () => {
  const decorated = 'declare const mark: any;\n@mark export class A {}\n@mark export class B {}\n';
  const { output } = converted(
    {
      'tsconfig.json': { compilerOptions: { ...OPTIONS, baseUrl: '.', paths: { '@/*': ['./*'] } } },
      ...Object.fromEntries([1, 2, 3, 4].map((index) => [`d${index}.ts`, decorated])),
      'data.json': '1',
      'e.ts':
        "import '@/a';\nimport './data.json';\nimport './e.css';\nexport const here = [__dirname, { module: 1 }];\n",
      'view.tsx': 'export {};\n',
    },
    '--no-verify',
  );
  expect(output.slice(output.indexOf('Left to do'), output.indexOf('\nChanged')).split('\n')).toEqual([
    'Left to do:',
    expect.stringContaining('no decorators'),
    '    d1.ts:2:1, d2.ts:2:1, d3.ts:2:1 and 1 more',
    ...[
      ['aliases', 'e.ts:1:8'],
      ['JSON', 'e.ts:2:8'],
      ['no styles', 'e.ts:3:8'],
      ['__dirname', 'e.ts:4:22'],
      ['drop-base-url', 'tsconfig.json:1'],
      ['.tsx', 'view.tsx:1:1'],
    ].flatMap((pair) => pair.map((part) => expect.stringContaining(part))),
    '',
  ]);
});

test('a config answers for the files that it only imports, too', () => {
  const { flagsOf, status } = converted({
    'tsconfig.json': { compilerOptions: OPTIONS, exclude: ['web'] },
    'b.ts': "export * from './a';\nexport function f() {}\nexport namespace f { export const a = 1; }\n",
    'web/tsconfig.json': { compilerOptions: { ...OPTIONS, paths: { lib: ['../b.ts'] } } },
    'web/main.ts': "export { f } from 'lib';\n",
  });
  expect([flagsOf('web/tsconfig.json'), status]).toEqual([
    ['paths', 'allowImportingTsExtensions', 'verbatimModuleSyntax'],
    0,
  ]);
});

test('a flag that the installed compiler would reject is not set', () => {
  const app = (compilerOptions: object) =>
    project({
      'package.json': { type: 'module', devDependencies: { typescript: '^5.4.5' } },
      'node_modules/typescript/package.json': { version: '5.4.5' },
      'tsconfig.json': { compilerOptions: { module: 'preserve', lib: ['es5'], types: [], ...compilerOptions } },
      'a.ts': 'export const a = 1;\n',
      'b.ts': "export { a } from './a';\n",
    });
  const bundled = app({ noEmit: true });
  expect(bundled.cli('run', 'node-native').stdout).toContain('Upgrade TypeScript to 5.8 or later, then run this again');
  expect(bundled.read('tsconfig.json').match(/erasable\w+|verbatim\w+|allowImporting\w+/g)).toEqual([
    'allowImportingTsExtensions',
    'verbatimModuleSyntax',
  ]);
  expect(app({}).json('run', 'node-native')).toMatchObject({
    written: false,
    errors: [{ message: expect.stringContaining('Upgrade TypeScript to 5.7 or later first.') }],
  });
});
