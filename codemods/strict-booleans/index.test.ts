import vm from 'node:vm';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { ts } from '../../core/index.js';
import { runCodemod } from '../../runner/testing/index.js';

const VALUES: Record<string, unknown[]> = {
  string: ['', '0', ' ', 'a'],
  number: [0, -0, NaN, 1, -1, Infinity],
  bigint: [0n, 1n],
  boolean: [true, false],
  object: [{}, [], Object(''), Object(0)],
  'string[]': [[], ['']],
  "'' | 'a'": ['', 'a'],
  '0 | 2': [0, 2],
  'false | RegExp': [false, /a/],
  'number | Date': [0, NaN, 1, new Date(NaN)],
  '{}': ['', 0, false, {}],
  'string | number': ['', 0, NaN, 'a'],
};
const NULLISH: Record<string, unknown[]> = {
  '': [],
  ' | null': [null],
  ' | undefined': [undefined],
  ' | null | undefined': [null, undefined],
};

const type = fc
  .tuple(fc.constantFrom(...Object.keys(VALUES)), fc.constantFrom(...Object.keys(NULLISH)))
  .map(([base, nullish]) => ({ text: base + nullish, values: [...VALUES[base]!, ...NULLISH[nullish]!] }));
const operand = fc
  .tuple(
    fc.constantFrom('a', 'b'),
    fc.constantFrom('@', '@', 'seen(@)', 'box.@', 'maybe?.@', '[@][seen(0)]', '[@][1]', '(@ = seen(@))'),
  )
  .map(([name, form]) => form.replaceAll('@', name));
const { condition } = fc.letrec<{ condition: string }>((tie) => ({
  condition: fc.oneof(
    { maxDepth: 3 },
    operand,
    tie('condition').map((inner) => `!(${inner})`),
    fc.tuple(tie('condition'), fc.constantFrom('&&', '||'), tie('condition')).map((parts) => parts.join(' ')),
  ),
}));
const place = fc.constantFrom(
  'if (@) return 1;',
  'while (@) return 1;',
  'for (; @; ) return 1;',
  'seen(@ ? 1 : 2);',
  'seen(!!(@));',
  '(@) && seen(1);',
);

/** What each function returns and evaluates, for every pair of its values. */
function traces(source: string, cases: { values: unknown[] }[][]) {
  const log: unknown[] = [];
  const context = {
    exports: {} as Record<string, (...values: unknown[]) => unknown>,
    seen: (value: unknown) => (log.push(value), value),
  };
  vm.runInNewContext(ts.transpile(source, { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS }), context);
  return cases.map(([a, b], index) =>
    a!.values.flatMap((x) => b!.values.map((y) => [context.exports[`f${index}`]!(x, y), log.splice(0)])),
  );
}

test('conditions give the same results, and evaluate the same operands, on edge values', async () => {
  const cases = fc.sample(fc.tuple(type, type, condition, place), { seed: 8, numRuns: 300 });
  const functions = cases.map(
    ([a, b, tested, statement], index) => `export function f${index}(a: ${a.text}, b: ${b.text}) {
  const box = { get a() { return seen(a); }, get b() { return seen(b); } }, maybe = seen(a === null ? undefined : { a, b });
  ${statement.replace('@', tested)}
  return 0;
}`,
  );
  const before = ['declare function seen<T>(value: T): T;', ...functions].join('\n');
  const { text } = await runCodemod('strict-booleans', before);

  expect(functions.filter((each) => !text.includes(each)).length).toBeGreaterThan(200);
  const types = cases.map(([a, b]) => [a, b]);
  expect(traces(text, types)).toEqual(traces(before, types));
}, 60_000);
