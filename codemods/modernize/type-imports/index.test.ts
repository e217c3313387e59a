import { describe, expect, test } from '@jest/globals';
import { codesOf, project } from '../../../runner/project.test-support.js';
import { testPrograms } from '../programs.test-support.js';

const LIB = `console.log('lib');
export default class Main {}
export class Box {}
export interface Point { x: number }
export const one = 1, KEY = 'k';
export namespace Types { export type Id = string; }
export type Both = 1;
export const Both = 1;
`;
const PACKAGE = {
  'node_modules/kit/package.json': { name: 'kit', type: 'module', main: 'index.js' },
  'node_modules/kit/index.js': 'export class Tool {}',
  'node_modules/kit/index.d.ts':
    'export class Tool {}\nexport interface Options {}\nexport namespace Only { type T = 1 }',
};
const using = (main: string, ...has: string[]) => ({
  files: { 'lib.ts': LIB, 'main.ts': `${main}\nconsole.log('main');\n` },
  has,
});
const STRIPPED = ['--verbatimModuleSyntax'];

describe('modules load as they did', () => {
  testPrograms(
    { codemod: 'type-imports', stripped: STRIPPED, shared: PACKAGE, options: { jsx: 'react', jsxFactory: 'h' } },
    {
      'only types': using(
        "import Main, { Box, type Point, one } from './lib.js';\nlet a: [Main, Box, Point, typeof one];",
        "import type Main from './lib.js';\nimport type { Box, Point, one } from './lib.js';",
      ),
      'a default with a namespace': using("import Main, * as lib from './lib.js';\nlet a: Main, b: lib.Box;"),
      'nothing at all': using(
        "import {} from './lib.js';\nexport {} from './lib.js';\nimport { one } from './lib.js';",
      ),
      'what is declared or implemented': using(`import Main, { Box, KEY } from './lib.js';
declare class A extends Box { [KEY]: 1 }
class B implements Main {}
interface C extends Box {}`),
      'the key of a type': using("import { KEY } from './lib.js';\ninterface A { [KEY]: 1 }"),
      'beside a value, only the types are marked': using(
        "import { Box, Point, Types, one } from './lib.js';\nlet a: [Box, Point, Types.Id];\nconsole.log(one);",
        'import { Box, type Point, type Types, one }',
      ),
      'a default that is a type': {
        files: {
          'a.ts': "interface A {}\nexport default A;\nexport const a = 1;\nconsole.log('a');\n",
          'main.ts': "import A, { a } from './a.js';\nlet b: A;\nconsole.log(a);\n",
        },
        has: ['export type { A as default };', "import type A from './a.js';\nimport { a } from"],
      },
      're-exports': using(
        "export { Point, Types as T } from './lib.js';\nexport { type Box } from './lib.js';",
        'export type { Point, Types as T }',
        'export type { Box }',
      ),
      're-exports beside values': using(
        "export { Point, Both, default } from './lib.js';",
        '{ type Point, Both, default }',
      ),
      'exports of imports': using(
        "import { Point } from './lib.js';\nimport type { Box } from './lib.js';\ntype Own = 1;\nconst own = 1;\nexport { Point, Box, Own, own };",
        'export { type Point, type Box, type Own, own }',
      ),
      'a value that is only passed on': using(
        "import { Box, Point } from './lib.js';\nexport { Box };\nexport default Point;",
      ),
      'a type whose name a value of the file has': using(
        "import { Point } from './lib.js';\nconst Point = { x: 1 };\nconst a: Point = Point;\nconsole.log(a);",
      ),
      'through barrels': {
        files: {
          'lib.ts': LIB,
          'barrel.ts':
            "export * from './lib.js';\nexport type { Box as Shy } from './lib.js';\nexport * as all from './lib.js';\n",
          'main.ts': "export { Point, Shy, Box, all } from './barrel.js';\n",
        },
        has: ['{ type Point, type Shy, Box, all }'],
      },
      'of a package': {
        files: "export { Tool, Options, Only } from 'kit';\nconsole.log('main');\n",
        has: ['{ Tool, type Options, type Only }'],
      },
      'the JSX factory': {
        files: {
          'h.ts':
            'export const h = (tag: string) => tag;\ndeclare global { namespace JSX { interface IntrinsicElements { a: {} } } }\n',
          'main.tsx': "import { h } from './h.js';\nconsole.log(<a />);\n",
        },
        has: ['import { h }'],
      },
    },
  );
});

describe('decorator metadata', () => {
  testPrograms(
    {
      codemod: 'type-imports',
      stripped: STRIPPED,
      options: { experimentalDecorators: true, emitDecoratorMetadata: true },
    },
    Object.fromEntries(
      [
        '@mark class A { constructor(a: Box, b: Point) {} }',
        'class A { constructor(@mark a: lib.Box) {} }',
        'class A { @mark run(...all: Box[]): Point | void {} }',
        'class A { @mark get a() { return new Object(); } set a(value: Box) {} }',
        'class A { @mark declare a: Box; }',
        'class A { @mark a!: Box[]; @mark b!: lib.Point; plain!: Box; run(a: Box) {} }',
      ].map((text) => [
        text,
        using(`import { Box, type Point } from './lib.js';\nimport * as lib from './lib.js';
Object.assign(Reflect, { metadata: (key: string, value: unknown) => (console.log(key, value), () => {}) });
const mark = (..._: any[]): any => {};\n${text}`),
      ]),
    ),
  );
});

const converted = (main: string, options: object = {}) => {
  const app = project({ 'tsconfig.json': { compilerOptions: options }, 'lib.ts': LIB, 'main.ts': main });
  const codes = codesOf(app.json('run', 'type-imports', '--no-verify'));
  return { text: app.read('main.ts'), codes };
};

test('where the option is on, only what it refuses changes', () => {
  const text =
    "import { Box } from './lib';\nimport { type Point as P } from './lib';\nimport { Point } from './lib';\nlet a: Box;";
  expect(converted(text, { verbatimModuleSyntax: true }).text).toBe(
    text.replace('import { Point', 'import type { Point'),
  );
});

test('where unused imports are kept, their modules go on loading', () =>
  expect(converted("import { Point } from './lib';", { importsNotUsedAsValues: 'preserve' }).text).toBe(
    "import { type Point } from './lib';",
  ));

test('what Angular injects stays a value', () => {
  const text = `import { Component } from '@angular/core';\nimport { Box } from './lib';\n@Component({}) class A { constructor(box: Box) {} }`;
  expect(converted(text, { experimentalDecorators: true })).toEqual({ text, codes: [] });
});

test('a re-export of what cannot be found is left, with the reason', () => {
  const text = "export { a } from 'missing';";
  expect(converted(text)).toEqual({ text, codes: ['unresolved-name'] });
});

test('so is a const enum that is only declared', () => {
  const app = project({
    'tsconfig.json': {},
    'a.d.ts': 'export const enum A { B }',
    'main.ts': "import { A } from './a';\nf(A.B);",
  });
  expect(codesOf(app.json('run', 'type-imports', '--no-verify'))).toEqual(['ambient-enum']);
});

test('React stays a value beside JSX, whatever the runtime', () => {
  const app = project({
    'tsconfig.json': { compilerOptions: { jsx: 'react-jsx' } },
    'a.tsx': "import React from 'react';\nf(<a />);",
  });
  expect(app.json('run', 'type-imports', '--no-verify').files).toEqual([]);
});
