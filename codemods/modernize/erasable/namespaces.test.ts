import { describe } from '@jest/globals';
import { STRIPPED, testPrograms } from '../programs.test-support.js';

const skipped = (code: string, files: string) => ({ files, findings: [code] });

describe('namespaces', () => {
  testPrograms(
    { codemod: 'erasable-syntax', stripped: STRIPPED, options: { declaration: true } },
    {
      'variables stay live both ways': `
namespace N { export let value = 0, other: string | undefined; export var n = 1; export const next = () => ++value + n; }
N.next(); N.value += 10; N.n = 5; N.other = 'a';
console.log(N.next(), N.value, N.other);`,
      'overloads, patterns and private names': `
const hidden = 1;
namespace N {
  const hidden = 2;
  export const { a, b: [c] } = { a: hidden, b: [3] };
  export function f(x: string): string;
  export function f(x: number): number;
  export function f(x: unknown) { return x; }
  console.log('inside');
}
const text: string = N.f('a');
console.log(Object.keys(N), N.a, N.c, text, hidden);`,
      'one that shares its name with an interface': `
export interface Position { line: number }
export namespace Position {
  interface Like { line?: unknown }
  export type Pair = [Position, Like];
  export const create = (line: number): Position => ({ line });
  export function is(value: Like): value is Position { return typeof value.line === 'number'; }
}
const pair: Position.Pair = [Position.create(1), {}];
console.log(pair.map(Position.is));`,
      'enums, and types of its own values': `
export namespace N {
  export enum Kind { A = 'a', B = 'b' }
  export const first: Kind = Kind.A;
  export const shape = { kind: first };
  export type Shape = typeof shape;
  export const copy: N.Shape = { ...N.shape };
  export interface Box { shape: Shape }
}
const kind: N.Kind = N.Kind.B, box: N.Box = { shape: N.copy };
console.log(kind, box);`,
      classes: `
export namespace N {
  export interface Item { id: number }
  export class List<T extends Item = Item> { items: T[] = []; static of = 1; }
  export interface List<T> { extra?: T }
  export abstract class Base { abstract id: number; }
  export const list = new List();
}
class Mine extends N.Base implements N.Item { id = 1; }
const list: N.List<Mine> = new N.List<Mine>(), base: N.Base = new Mine();
console.log(list, list.extra, base, N.list instanceof N.List, N.List.name);`,
      'nested and dotted': `
export namespace A {
  export const top = 1;
  export namespace B {
    export type Id = number;
    export namespace C { export const id: Id = top + 1; export interface Box { id: Id } }
    export const box: C.Box = { id: C.id };
  }
  export const all: B.C.Box[] = [B.box];
}
namespace X.Y.Z { export type T = 1; export const one: T = 1; export const two = X.Y.Z.one + 1; }
const box: A.B.C.Box = A.all[0]!, one: X.Y.Z.T = X.Y.Z.one;
console.log(A, X, box, one);`,
      'a call through its own name can still be replaced': `
namespace N { export function real() { return 1; } export function use() { return N.real(); } }
Object.assign(N, { real: () => 2 });
console.log(N.use());`,
      'a literal stays one, and still widens': `
namespace Limits { export const MAX = 3; }
let size = Limits.MAX; size = 4;
const exact: 3 = Limits.MAX;
console.log(size, exact);`,
      'the next line does not continue it': `
const log = (text: string) => console.log(text)
namespace N { export const a = 1 }
[N.a].forEach(() => log('ran'))`,
      'comments in its head, and no end to its last statement': `
namespace A // why
{ export const { a } = { a: 1 } }
namespace B /* so */ { export const b = 2; }
console.log(A.a, B.b);`,
      'one that is asked for before it is there': `
const isThere = () => typeof N !== 'undefined';
console.log(isThere());
namespace N { export const a = 1; }
console.log(isThere());`,
      'a function that is assigned to': `
namespace Log { export function write() { return 1; } }
Log.write = () => 2;
console.log(Log.write());`,
      'a call that never returns': `
namespace N { export function fail(_: never): never { throw new Error(); } }
function name(kind: 'a'): string { if (kind === 'a') return 'A'; else N.fail(kind); }
console.log(name('a'));`,
      'a member that is read before it is set': skipped(
        'used-before-declaration',
        'namespace N { function get(): number { return size ?? 1; } export const size: number = get(); }\nconsole.log(N.size);',
      ),
      'one that is handed to a function': skipped(
        'patched-member',
        'namespace N { export const a: number = 1; export const f = () => a; }\n((it: { a: number }) => it.a++)(N); console.log(N.f());',
      ),
      'across files': {
        files: {
          'n.ts': 'namespace N { export type T = number; export let n: T = 1; }\nexport default N;\nexport { N };\n',
          'main.ts': "import M, { N } from './n.js';\nconst n: M.T & N.T = ++N.n;\nconsole.log(n, M.n);\n",
        },
      },
      'one that merges with a function': skipped(
        'merged-namespace',
        'function f() {}\nnamespace f { export const a = 1; }\nconsole.log(f.a);',
      ),
      'one that is read while it runs': skipped(
        'used-before-declaration',
        'const read = (): number => N.a;\nnamespace N { export const a = 1; export const b = read(); }\nconsole.log(N.b);',
      ),
      'a type of a private value': skipped(
        'private-value',
        'namespace N { const a = { b: 1 }; export type A = typeof a; export const c = 1; }\nconsole.log(N.c);',
      ),
      'an assertion': skipped(
        'assertion-call',
        `namespace N { export function ok(it: unknown): asserts it {} }
const a = 'a' as string | undefined; N.ok(a); console.log(a.length);`,
      ),
      'a constant that is replaced': skipped(
        'patched-member',
        'namespace N { export const a = 1; export const f = () => a; }\n(N as any).a = 2; console.log(N.f());',
      ),
      'a class whose type cannot be declared': skipped(
        'cannot-annotate',
        'export namespace N { export class A { private a = 1; } }\nconsole.log(new N.A());',
      ),
    },
  );
});

describe('with decorator metadata', () => {
  testPrograms(
    { codemod: 'erasable-syntax', options: { experimentalDecorators: true, emitDecoratorMetadata: true } },
    {
      'a class of a namespace': skipped(
        'decorator-metadata',
        `Object.assign(Reflect, { metadata: (_: string, value: unknown) => (console.log(value), () => {}) });
namespace N { export class Service {} }
@((_: object) => {}) class A { constructor(_: N.Service) {} }`,
      ),
    },
  );
});

describe('aliases', () => {
  const LIB = `export class Box<T = 1> { value?: T; }
export interface Point { x: number }
export enum Kind { A = 'a' }
export let count = 0;
export const bump = () => ++count;
export declare namespace Types { type Id = string }
console.log('loaded');\n`;
  const using = (main: string) => ({ 'lib.ts': LIB, 'main.ts': `import * as lib from './lib.js';\n${main}\n` });
  testPrograms(
    { codemod: 'erasable-syntax', stripped: STRIPPED },
    {
      'of a value, a type and both': {
        files: using(`import count = lib.count; import Point = lib.Point; import Box = lib.Box;
lib.bump();
const box: Box<Point> = new Box(), same: typeof count = count;
console.log({ count }, box, same);`),
        has: ['const count = lib.count;', 'lib.Box<lib.Point> = new Box()'],
      },
      'of a namespace, an enum and another alias': {
        files: using(`import all = lib; import Types = all.Types; import Kind = all.Kind; import A = Kind.A;
const id: Types.Id = A, kind: Kind = Kind.A;
console.log(id, kind);`),
      },
      'one that is unused loads nothing': { files: using(`import bump = lib.bump;\nconsole.log('main');`) },
      exported: {
        files: {
          'lib.ts': LIB,
          'again.ts':
            "import * as lib from './lib.js';\nexport import Box = lib.Box;\nexport import Point = lib.Point;\n",
          'main.ts':
            "import { Box, type Point } from './again.js';\nconst box: Box<Point> = new Box();\nconsole.log(box);\n",
        },
      },
      'an exported namespace': {
        files: using('export import all = lib;\nconsole.log(all.count);'),
        findings: ['exported-alias'],
      },
      'a name that is hidden': {
        files: using('import all = lib;\nconst f = (lib: { x: 1 }) => all.count + lib.x;\nconsole.log(f({ x: 1 }));'),
        findings: ['name-clash'],
      },
    },
  );
});

describe('casts', () => {
  testPrograms(
    { codemod: 'erasable-syntax', stripped: STRIPPED },
    {
      'keep their grouping': `
const a: unknown = 6, b = 3;
let c: unknown = 1;
(<number>c) += 1;
class A extends (<any>Object) {}
console.log(<number>a & b, <number>a | b, <number>a < b, b * (<number>a) ** 2 > 1 ? <any>b : 0, <number>a > b, c);
console.log(<boolean>a ? 1 : 2, <any>a instanceof A, [...<number[]>[a]], <any>a in [], !<any>a, <any>await a, \`\${<any>a}\`);
console.log(<() => void>a || 1, <{ a: 1 } | number>/* why */ a, <any>function () {}, <any>new Date(0), 1 + <number>a * 2);
export default <any>{ a };`,
      'over lines, and at the start of one': `
const log = (it: unknown) => console.log(it)
function f() {
  return <number[]>
    [1]
}
;<any>log(f())`,
    },
  );
});

const NODE = {
  'node.d.ts':
    'declare const require: (name: string) => any, module: { exports: unknown };\ndeclare module "os" { export let EOL: string; }',
};
const CALLABLE = 'function f() { return 1; }\ndeclare namespace f { type T = number }\nexport = f;\n';

describe('require and export = in CommonJS', () => {
  testPrograms(
    {
      codemod: 'erasable-syntax',
      stripped: STRIPPED,
      type: 'commonjs',
      options: { module: 'nodenext', resolveJsonModule: true },
      shared: NODE,
    },
    {
      'both sides change together': {
        files: { 'f.ts': CALLABLE, 'main.ts': "import f = require('./f');\nconst n: f.T = f();\nconsole.log(n);\n" },
        has: ['export default f;', "import f from './f';"],
      },
      'modules with exports, data and built-ins': {
        files: {
          'a.ts': 'export const a = 1;\nexport default 2;\nexport type T = 1;\n',
          'b.json': '[1]',
          'main.ts': `export import a = require('./a');\nimport type T = require('./a');\nimport b = require('./b.json');
import os = require('os');\nconst one: T.T = a.a;\nconsole.log(one, a.default, b, os.EOL);\n`,
        },
        has: ['import * as a from', 'import type * as T from', 'export { a };', 'import os from'],
      },
      'one that follows an effect stays in its place': {
        files: {
          'a.ts': "console.log('a');\nexport const a = 1;\nexport type T = 1;\n",
          'main.ts': "console.log('first');\nimport a = require('./a');\nconst one: a.T = a.a;\nconsole.log(one);\n",
        },
        has: ["const a: typeof import('./a') = require('./a');", "import('./a').T"],
      },
      'what only require() takes keeps its shape': {
        files: { 'a.ts': 'export = { a: 1 };\n', 'main.ts': "console.log(require('./' + 'a'));\n" },
      },
      'an importer that takes names': {
        files: { 'a.ts': 'export = { a: 1 };\n', 'main.ts': "import { a } from './a';\nconsole.log(a);\n" },
        findings: ['commonjs-export'],
      },
    },
  );
});
