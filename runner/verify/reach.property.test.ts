import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { checkable } from './comparison.test-support.js';

/** A line is fixed, or has variants. With the first of each there is no error. Most others break some other file. */
const FILES: Record<string, (string | string[])[]> = {
  'lib/base.ts': [
    ["export const id = 'a';", 'export const id = 1;', "export const id = 'b';", "const id = 'a';"],
    [
      'export function make() { return { size: 1 }; }',
      "export function make() { return { size: '1' }; }",
      'export function make() { const size = 2; return { size }; }',
    ],
    ['interface Hidden { depth: number }', 'interface Hidden { depth: string }'],
    'export const hidden = () => ({}) as Hidden;',
    [
      'export interface Shape { sides: number }',
      'export interface Shape { sides: number; name: string }',
      'export interface Shape { sides?: number }',
    ],
    ['export default function () { return 1; }', 'export default function () { return [1]; }'],
    [
      "export const pick = (on: boolean) => (on ? ('x' as const) : ('y' as const));",
      "export const pick = (on: boolean) => (on ? 'x' : 'y');",
    ],
    'export type Assert = (value: unknown) => asserts value;',
    'declare const check: Assert;',
    ['export const assert: Assert = check;', 'export const assert = check;'],
    ['export const enum Level { Low = 1 }', 'export const enum Level { Low = 2 }'],
    [
      'export function over(a: string): string; export function over(a: unknown): number;',
      'export function over(a: unknown): number; export function over(a: string): string;',
    ],
    'export function over(a: unknown): unknown { return a; }',
    ['export const fail: () => never = () => { throw 1; };', 'export const fail = (): never => { throw 1; };'],
    ['export const BITS = 1 << 2;', 'export const BITS = Math.pow(2, 2);'],
    ['export namespace Space { export type T = 1; const x = 1; }', 'export namespace Space { export type T = 1; }'],
    [
      'export const build = () => { return { m() {} }; };',
      'export const build = () => { return new (class { m() {} })(); };',
    ],
    ['export {};', 'export const extra = 0;'],
    ['/** @internal */ export const inner = 1;', "/** @internal */ export const inner = '1';"],
  ],
  'lib/box.ts': [
    "import { make } from './base';",
    ['interface Secret { key: number }', 'interface Secret { key: string }'],
    'export class Box {',
    ['  private count = 1;', "  private count = '1';"],
    '  private made = make().size;',
    '  private secret = {} as Secret;',
    '}',
  ],
  'lib/other.ts': [
    'export const extra = 1;',
    ['export const far = true;', 'export const far = 0;'],
    'export const id = 2;',
  ],
  'lib/index.ts': [
    "export * from './base';",
    ["export { extra as renamed, far } from './other';", "export { far as renamed, far } from './other';"],
    "export { default as first } from './base';",
    "export * as all from './other';",
    "export * from './more';",
  ],
  'lib/more.ts': ['export const extra = 2;'],
  'lib/middle.ts': [
    "import { make, hidden as veiled } from './index';",
    ["import { id } from './base';", "import { id } from './other';"],
    'export const copy = id;',
    'export const made = () => make();',
    'export const wrapped = { inner: veiled() };',
  ],
  'lib/shapes.ts': ["import type { Shape } from './base';", 'export const square = (): Shape => ({ sides: 4 });'],
  'lib/relay.ts': ["import { square } from './shapes';", 'export const relayed = square();'],
  'lib/globals.d.ts': [
    ['declare const VERSION: string;', 'declare const VERSION: number;'],
    'interface Registry {}',
    "declare const LATE: import('./base').Shape;",
  ],
  'lib/script.ts': [['const shared = 1;', "const shared = '1';", 'export const shared = 1;']],
  'lib/augment.ts': [
    "import { far } from './other';",
    'declare global { interface Registry { far: typeof far } }',
    [
      "declare module './plugin' { interface Options { fast: boolean } }",
      "declare module './plugin' { interface Options { fast: string } }",
    ],
  ],
  'lib/plugin.ts': ['export interface Options {}', ["import 'extras';", '']],
  'lib/plain.js': [['export const loose = 1;', "export const loose = '1';"]],
  'lib/data.json': [['{ "port": 1 }', '{ "port": "1" }']],
  'lib/use-names.ts': [
    "import { first, renamed, all, extra, pick, assert, Level, over, inner, fail, BITS, Space, build } from './index';",
    'export const a: number = first() + renamed + extra;',
    'export const b: boolean = all.far;',
    "let side = pick(true); export const c: 'x' | 'y' = side;",
    'export function d(value?: string) { assert(value); return value; }',
    'export const e: 1 = Level.Low;',
    "export const f: string = over('');",
    'export const g: number = inner;',
    'export function h(): number { fail(); }',
    'export const enum I { A = BITS }',
    'export const j = [Space];',
    '({ ...build() }).m();',
  ],
  'lib/use-middle.ts': [
    "import * as middle from './middle';",
    'export const a: string = middle.copy;',
    'export const b: number = middle.made().size;',
    'export const c: number = middle.wrapped.inner.depth;',
  ],
  'lib/use-relay.ts': ["export const a: number = ({} as typeof import('./relay')).relayed.sides;"],
  'lib/use-private.ts': [
    "import { Box } from './box';",
    "export const a: number = new Box()['count'];",
    "export const b: number = new Box()['made'];",
    "export type Key = Box['secret']['key'];",
  ],
  'lib/use-key.ts': ["import type { Key } from './use-private';", 'export const a: Key = 1;'],
  'lib/use-globals.ts': [
    'export const a: string = VERSION;',
    'export const b: number = shared + LATE.sides;',
    "export const c: Registry['far'] = true;",
    'export const d: number = EXTRA;',
  ],
  'lib/use-options.ts': ["import type { Options } from './plugin';", 'export const a: Options = { fast: true };'],
  'lib/use-loose.ts': [
    "import { loose } from './plain.js';",
    "import data from './data.json';",
    'export const a: number = loose;',
    'export const b: number = data.port;',
  ],
  'lib/both.ts': [['export const a = 1;', 'export const a = VERSION;', 'export const a: number = [1].slice()[0];']],
  'twin/main.ts': [
    "import { a } from '../lib/both';",
    "import { far } from '../lib/other';",
    'export const b: boolean = far && !a;',
  ],
  'web/main.ts': [
    "import '../lib/both';",
    "import { square } from '../lib/shapes';",
    'export const a: number = square().sides;',
  ],
};

const SLOTS = Object.values(FILES).flatMap((lines) => lines.filter((line) => Array.isArray(line)));
const stateOf = (choices: ReadonlyMap<string[], number>) =>
  Object.fromEntries(
    Object.entries(FILES).map(([name, lines]) => [
      name,
      lines.map((line) => `${Array.isArray(line) ? line[(choices.get(line) ?? 0) % line.length] : line}\n`).join(''),
    ]),
  );

const compilerOptions = {
  strict: true,
  noEmit: true,
  lib: ['es5'],
  types: [],
  module: 'preserve',
  allowJs: true,
  stripInternal: true,
};
const app = checkable({
  ...stateOf(new Map()),
  'package.json': { workspaces: ['*'] },
  'node_modules/extras/index.d.ts': 'declare const EXTRA: number;\n',
  'lib/tsconfig.json': { compilerOptions },
  'twin/tsconfig.json': { compilerOptions },
  'web/tsconfig.json': { compilerOptions: { ...compilerOptions, noUncheckedIndexedAccess: true } },
});

/** Gives whether a full check finds anything new. */
async function agreesWithFullCheck(old: [string[], number][], edits: [string[], number][]) {
  const [before, after] = [stateOf(new Map(old)), stateOf(new Map([...old, ...edits]))];
  const known = await app.checkAll(before);
  const expected = (await app.checkAll(after)).filter((error) => !known.includes(error));
  const { problems } = await app.compare(after, before);
  const edited = edits.map(([slot, choice]) => slot[choice % slot.length]);
  expect({ edited, isClean: problems.length === 0 }).toEqual({ edited, isClean: expected.length === 0 });
  expect(problems.filter((problem) => !expected.some((error) => error.startsWith(problem)))).toEqual([]);
  return expected.length > 0;
}

test('each single edit gets the verdict of a full check', async () => {
  expect(await app.checkAll(stateOf(new Map()))).toEqual([]);
  const harmless = [];
  for (const slot of SLOTS)
    for (let choice = 1; choice < slot.length; choice++)
      if (!(await agreesWithFullCheck([], [[slot, choice]]))) harmless.push(slot[choice]);
  expect(harmless).toEqual(["export const id = 'b';", 'export function make() { const size = 2; return { size }; }']);
});

test('so do several edits, on top of errors that were there', async () => {
  const choices = (minLength: number, maxLength: number) =>
    fc.array(fc.tuple(fc.constantFrom(...SLOTS), fc.nat(3)), { minLength, maxLength });
  const verdicts = new Set<boolean>();
  const property = fc.asyncProperty(choices(0, 8), choices(1, 3), async (old, edits) => {
    verdicts.add(await agreesWithFullCheck(old, edits));
  });
  await fc.assert(property, { seed: 15, numRuns: 60 });
  expect(verdicts).toEqual(new Set([true, false]));
});
