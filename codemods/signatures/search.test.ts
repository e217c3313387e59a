import { describe, expect, test } from '@jest/globals';
import { project } from '../../runner/project.test-support.js';
import { signatureCodemod } from './search.js';

const compilerOptions = { strict: true, lib: ['es2022'], types: [], allowJs: true };
const APP = {
  'tsconfig.json': { compilerOptions },
  '.gitignore': 'node_modules\ndist\n',
  'types.ts': `export interface User { id: number; name: string }
export interface Admin extends User { level: number }
export type Id = string | number;
export type Maybe<T> = T | null;
export type Visitor<T> = (item: T) => void;`,
  'lib.ts': `import type { User, User as Person, Admin, Id, Maybe, Visitor } from './types';
export function wide(text: string | null, count: number): 'a' { return 'a'; }
export function swapped(count: number, text: string): string { return text; }
export function padded(text: string, width: number, fill = ' '): string { return text; }
export function repeat(text: string, times: number): string { return text; }
export function joined(first: string, ...counts: number[]) { return first; }
export function first<Item>(items: Array<Item>): Item { return items[0]!; }
function sum(items: number[]) { return 0; }
export const map = <X, Y>(items: X[], convert: (item: X) => Y): Y[] => items.map(convert);
export async function loadUser(id: Id) { return {} as Person; }
export const current = async (): Promise<User> => ({ id: 1, name: '' });
export const admin = async (): Promise<Admin> => ({ id: 1, name: '', level: 1 });
export function find(users: readonly User[], id?: number): Maybe<User> { return null; }
export function greet(user: User, { loud }: { loud: boolean; times?: number }): void {}
export function each<T>(items: Set<T>, visit: Visitor<T>): void {}
export function isUser(value: unknown): value is User { return true; }
export function parse(text: string): Date;
export function parse(time: bigint): Date;
export function parse(given: string | bigint | symbol): Date { return new Date(); }
export const pick: {
  <T, K extends keyof T>(key: K): (from: T) => T[K];
  <T, K extends keyof T>(from: T, key: K): T[K] extends string ? [T[K]] : { [P in K]: T[P] };
} = null!;
export const onRegExp: Visitor<RegExp> = () => {};
export class Cart<Line> {
  add(line: Line, at: symbol): this { return this; }
  private drop(at: symbol): void {}
}`,
  'old.js': '/** @param {URIError} error @returns {string} */\nexports.explain = function (error) { return ""; };',
  'node_modules/dep/dist/index.d.ts': 'export declare function shout(text: string): Uppercase<string>;',
  'node_modules/dep/dist/index.js': 'exports.shout = function shout(text) {};',
};
const app = project(APP);

// TypeScript 7 has no such resolution, so version 6 answers.
describe.each([
  ['TypeScript 7', {}],
  ['TypeScript 6', { moduleResolution: 'classic' }],
])('with %s', (_, options) => {
  const files = { ...APP, 'tsconfig.json': { compilerOptions: { ...compilerOptions, ...options } } };
  const found = async (more: object, query: string, exported = false) => {
    const codemods = [signatureCodemod(query, { exported })];
    const { findings, errors } = await project({ 'tsconfig.json': files['tsconfig.json'], ...more }).run({
      codemods,
      verify: false,
    });
    expect(errors).toEqual([]);
    return findings.toSorted((a, b) => Number(a.rank) - Number(b.rank)).map(({ message }) => message);
  };

  async function hits(query: string, exported = false) {
    const { findings, errors } = await project(files).run({
      codemods: [signatureCodemod(query, { exported })],
      verify: false,
    });
    expect(errors).toEqual([]);
    return findings.toSorted((a, b) => Number(a.rank) - Number(b.rank));
  }

  test('exact hits come first, then other parameter lists, then assignable types', async () => {
    expect((await hits('string, number => string')).map(({ name, code }) => `${String(name)} ${code}`)).toEqual([
      'repeat exact',
      'padded parameters',
      'joined parameters',
      'swapped parameters',
      'wide assignable',
    ]);
  });

  test.each([
    ['A[] => A', 'first', 'exact'],
    ['number[] => number', 'sum', 'exact'],
    ['Date[] => Date', 'first', 'assignable'],
    ['A[], (A => B) => B[]', 'map', 'exact'],
    ['(A => B), Array<A> => B[]', 'map', 'parameters'],
    ['<In, Out>(list: In[], f: (x: In) => Out) => Out[]', 'map', 'exact'],
    ['export const map = <X, Y>(items: X[], convert: (item: X) => Y): Y[] =>', 'map', 'exact'],
    ['export function repeat(text: string, /* how often */ times: number): string {', 'repeat', 'exact'],
    ['(string, number) => string', 'repeat', 'exact'],
    ['=> Promise<User>', 'current', 'exact'],
    ['number | string => Promise<User>', 'loadUser', 'exact'],
    ['Id => Promise<*>', 'loadUser', 'exact'],
    ['ReadonlyArray<User>, number? => null | User', 'find', 'exact'],
    ['User[] => Maybe<User>', 'find', 'assignable'],
    ['{id&name}, ... => void', 'greet', 'exact'],
    ['User, { times?: number, loud: boolean } => void', 'greet', 'exact'],
    ['Admin, { loud: true } => void', 'greet', 'assignable'],
    ['Set<A>, (A => void) => void', 'each', 'exact'],
    ['unknown => boolean', 'isUser', 'exact'],
    ['bigint => Date', 'parse', 'exact'],
    ['<A, B extends keyof A>(a: A, b: B): A[B] extends string ? [A[B]] : { [C in B]: A[C] }', 'pick', 'exact'],
    ['RegExp => void', 'onRegExp', 'exact'],
    ['Cart.add(line: Line, at: symbol): this', 'add', 'exact'],
    ['URIError => string', 'explain', 'exact'],
    ['user', 'isUser', 'name'],
    ['Admin', 'admin', 'name'],
    ['RegExp', 'onRegExp', 'name'],
    ['Visitor', 'each', 'type-name'],
  ])('%s finds %s first, as %s', async (query, name, code) => {
    expect((await hits(query))[0]).toMatchObject({ name, code });
  });

  test.each([
    ['A[], (A => B) => A[]', 'map'],
    ['symbol => Date', 'parse'],
    ['{id&email}, ... => void', 'greet'],
    ['string => string', 'repeat'],
  ])('%s does not find %s exactly', async (query, name) => {
    expect((await hits(query)).filter((hit) => hit.name === name && hit.code !== 'assignable')).toEqual([]);
  });

  test('a variable that was passed as unknown does not come back as something else', async () => {
    expect((await hits('A[] => A')).map(({ name }) => name)).not.toContain('isUser');
  });

  test('exported leaves out what no other module can call', async () => {
    const names = async (query: string, exported: boolean) => (await hits(query, exported)).map(({ name }) => name);
    expect(await names('sum', false)).toEqual(['sum']);
    expect(await names('sum', true)).toEqual([]);
    expect(await names('symbol, ...', false)).toEqual(expect.arrayContaining(['add', 'drop']));
    expect(await names('symbol, ...', true)).toContain('add');
    expect(await names('symbol, ...', true)).not.toContain('drop');
  });

  test('JSDoc gives overloads, type variables and optional parameters', async () => {
    const script = {
      'a.js': `/** @template T @param {T[]} list @param {number} [at] @returns {T} */
export function pick(list, at) { return list[0]; }
/**
 * @overload
 * @param {Date} a
 * @returns {Date}
 */
/**
 * @overload
 * @param {RegExp} a
 * @returns {RegExp}
 */
/** @param {Date | RegExp} a */
export function same(a) { return a; }
/** @type {function(string): number} */
export const closure = (text) => 1;`,
    };
    expect((await found(script, 'A[], number? => A'))[0]).toBe('pick<T>(list: T[], at?: number): T');
    expect(await found(script, 'same')).toEqual(['same(a: Date): Date', 'same(a: RegExp): RegExp']);
    expect(await found(script, 'closure')).toEqual([expect.stringMatching(/^closure\(/)]);
  });

  test('what module.exports lists is exported', async () => {
    const script = {
      'a.js': 'function a() {}\nfunction b() {}\nfunction c() {}\nmodule.exports = { a, d: b, e() {} };',
    };
    expect(await found(script, '() => *', true)).toEqual(['a(): void', 'b(): void', 'e(): void']);
  });

  test('a name means what it means in its own block', async () => {
    const text = `interface Result { value: 1 }
declare function make(): Result;
export const plain = make();
export declare function outer(): Result;
export declare function generic<Result extends string[]>(): Result;
export namespace Inner {
  type Result = string[];
  declare function make(): () => string[];
  export const made = make();
  export declare function inner(): Result;
}`;
    expect(await found({ 'a.ts': text }, '() => string[]')).toEqual([
      'made(): string[]',
      'inner(): Result',
      'generic<Result extends string[]>(): Result',
    ]);
  });

  test('an alias from a file that is not imported is shown by its name', async () => {
    const modules = {
      'a.ts': 'export type Maybe<T> = { some: T } | { none: T };\nexport declare function make<T>(a: T): Maybe<T>;',
      'b.ts': "import { make } from './a';\nexport const both = (a: boolean) => (a ? make(1) : make(''));",
    };
    expect((await found(modules, 'both'))[0]!.replace(/\w+> \| Maybe<\w+/, '…')).toBe('both(a: boolean): Maybe<…>');
  });

  test.each([
    [
      'a static method after an abstract one',
      'abstract class A { abstract f(): 2; static f(): 1 { return 1; } }',
      ['A.f(): 1'],
    ],
    [
      'a type argument that is not returned',
      'declare function f<A, B>(a: A): B;\nconst g = f<() => 1, () => 2>(null!);',
      [],
    ],
    [
      'a callee that a loop shadows',
      'declare function f(): 2;\nconst a = f();\nfor (const f of [() => () => 1 as const]) var g = f();',
      ['g(): 1'],
    ],
  ])('%s is read for what it is', async (_, text, expected) => {
    expect((await found({ 'a.ts': text }, '() => 1')).filter((each) => !each.startsWith('f<'))).toEqual(expected);
  });

  test('the subject of a conditional type is its argument in each branch', async () => {
    const text =
      'type Some<T> = T extends undefined ? never : T;\nexport interface A<T extends { a: any }> { f(): Some<T["a"]> }';
    expect(await found({ 'a.ts': text }, '=> Promise<*>')).toEqual([]);
  });

  test('a function has the properties of all functions', async () => {
    const text = 'export declare function call(f: () => 1): void;\nexport declare function take(a: { id: 1 }): void;';
    expect(await found({ 'a.ts': text }, '{name&length} => void')).toEqual(['call(f: () => 1): void']);
  });
});

test('TypeScript is not parsed, and hits that are as good keep the order of their files across projects', () => {
  const text = 'export declare function size(text: string): number;';
  const { findings, stats } = project({
    'tsconfig.json': { compilerOptions },
    'a.ts': text,
    'b/tsconfig.json': { compilerOptions },
    'b/b.ts': text,
    'c.ts': text,
  }).json('search', '--signature', 'string => number');
  expect([findings.map(({ path }) => path), stats.parsed]).toEqual([['a.ts', 'b/b.ts', 'c.ts'], 0]);
}, 30_000);

test('a dependency is searched through its link', () => {
  const linked = project({
    'package.json': {},
    'node_modules/.store/dep/index.d.ts': 'declare function a(): 1;\ndeclare function b(): 1;\nexport { a };',
  });
  linked.link('node_modules/dep', '.store/dep');
  expect(linked.cli('search', '-s', '=> 1', '--exported', 'node_modules/dep').stdout).toMatch(
    /^\S+index.d.ts:1 a\(\): 1\n$/,
  );
}, 30_000);

test('the command prints hits best first, and describes them in JSON', () => {
  const { stdout, stderr, status } = app.cli('search', '--signature', 'string, number => string', '--limit', '2');
  expect({ stdout, status }).toEqual({
    stdout:
      "lib.ts:5 repeat(text: string, times: number): string\nlib.ts:4 padded(text: string, width: number, fill: string = ' '): string\n",
    status: 0,
  });
  expect(stderr).toContain('the best of 5');
  const [, padded, joined] = app.json('search', '--signature', 'string, number => string').findings;
  expect([padded, joined]).toMatchObject([
    {
      returnType: 'string',
      parameters: [
        { optional: false, default: null },
        {},
        { name: 'fill', type: 'string', optional: true, default: "' '", rest: false },
      ],
    },
    { severity: 'match', parameters: [{}, { name: 'counts', type: 'number[]', rest: true }] },
  ]);
}, 30_000);

test("a dependency's declarations are searched, and not its copies", () => {
  expect(app.cli('search', '--signature', 'shout', 'node_modules/dep').stdout).toBe(
    'node_modules/dep/dist/index.d.ts:1 shout(text: string): Uppercase<string>\n',
  );
  expect(app.cli('search', '--signature', 'nothing', 'node_modules/dep').status).toBe(1);
}, 30_000);

test.each(['', 'A[ => B', 'a b c'])('the query %j is rejected', (query) => {
  expect(() => signatureCodemod(query)).toThrow(/is empty|is neither/);
});

test('a type that is generic in its container is read by its constraint and its branches', async () => {
  const generic = project({
    'tsconfig.json': { compilerOptions: { strict: true, lib: ['es2022'], types: [] } },
    'a.ts': `type Item<S> = S extends ReadonlyArray<infer A> ? A : never;
type With<S, A> = S extends readonly [any, ...any[]] ? [A, ...A[]] : A[];
type Keyed<S, A> = S extends ReadonlyArray<any> ? Set<A> : A[];
declare function dual<A, B>(body: unknown): A & B;
declare function swap<A>(): (text: string) => string;
export declare function loose<A, B>(self: Iterable<A>, f: (a: A) => B | null): Array<NonNullable<B>>;
export declare function map<S extends ReadonlyArray<any>, B>(self: S, f: (a: Item<S>, i: number) => B): With<S, B>;
export declare function toSet<S extends ReadonlyArray<any>, B>(self: S, f: (a: Item<S>) => B): Keyed<S, B>;
export const both = dual<() => void, (text: string) => string>(0);
export const other = swap<() => void>();
export const table: Record<string, (text: string) => string> = { contextual: (text) => text };`,
  });
  const names = async (query: string) =>
    (await generic.run({ codemods: [signatureCodemod(query)], dryRun: true })).findings
      .toSorted((a, b) => Number(a.rank) - Number(b.rank))
      .map(({ name }) => name);
  expect(await names('A[], (A => B) => B[]')).toEqual(['map', 'loose']);
  expect((await names('string => string')).slice(0, 3)).toEqual(['both', 'other', 'contextual']);
});

test('a require is no declaration', async () => {
  const scripts = project({
    'a.js': '/** @param {string} text */\nfunction size(text) { return 1; }\nmodule.exports = size;',
    'b.js': "const size = require('./a');",
  });
  const { findings } = await scripts.run({ codemods: [signatureCodemod('string => number')], dryRun: true });
  expect(findings.map(({ path }) => path)).toEqual(['a.js']);
});

test('what rules a declaration out early lets every hit through', async () => {
  const sly = project({
    'tsconfig.json': { compilerOptions: { strict: true, lib: ['es2022'], types: [] } },
    'box.ts': 'export interface Box<T> { value: T }',
    'a.ts': `import type { Box, Box as Crate } from './box';
interface Format { (time: Date): string }
interface Heir extends Format { locale: string }
interface Label extends Box<string> { color: string }
declare function make<T>(value: T): T;
declare function heir(): Heir;
declare function watch<T>(of: T, options: { onBox: (box: Box<T>) => void; onList?: (list: T[]) => void }): void;
declare function watch<T>(options: { onBox: (box: Set<T>) => void }): void;
export const passed = make((time: Date) => time.toJSON());
export const inherited = heir();
export declare function wrap<T>(value: T): Crate<T>;
export declare function list<T>(value: T): Array<T>;
export function run<T>(value: T) {
  watch(value, { onBox: (box) => {}, onList: (items) => {} });
  watch<T>({ onBox: (set) => {} });
  watch('', { onBox: (text) => {} });
}`,
  });
  const found = async (query: string) =>
    (await sly.run({ codemods: [signatureCodemod(query)], dryRun: true })).findings.map(({ message }) => message);
  expect(await found('Date => string')).toEqual(
    expect.arrayContaining(['passed(time: Date): string', 'inherited(time: Date): string']),
  );
  expect(await found('A => Box<A>')).toContain('wrap<T>(value: T): Crate<T>');
  expect(await found('A => Iterable<A>')).toContain('list<T>(value: T): Array<T>');
  expect(await found('Box<A> => void')).toContain('onBox(box: Box<T>): void');
  expect(await found('A[] => void')).toContain('onList(items: T[]): void');
  expect(await found('Set<A> => void')).toContain('onBox(set: Set<T>): void');
  expect(await found('Label => void')).toContain('onBox(text: Box<string>): void');
});

test.each([
  ['brackets', `${'[\n'.repeat(12_000)}{ inner() {} }${']\n'.repeat(12_000)}`],
  ['a chain', `first${'\n.next'.repeat(12_000)}`],
])(
  'a file that is too deep in %s is skipped, and the rest is searched',
  (_, value) => {
    const deep = project({ 'a.ts': `export const deep = ${value};`, 'b.ts': 'export function size() {}' });
    const { findings, errors } = deep.json('search', '--signature', '() => void');
    expect([errors, findings]).toMatchObject([[], [{ name: 'size' }, { path: 'a.ts', code: 'too-deep' }]]);
  },
  60_000,
);
