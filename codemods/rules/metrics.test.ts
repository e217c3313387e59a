import { expect, test } from '@jest/globals';
import { parse } from '../../core/index.js';
import { metrics } from './index.js';

const first = (text: string) => parse(text).getSourceFile().getStatements()[0]!;

test.each([
  ['', 1],
  ['if (a) {} else if (b) {} else {}', 3],
  ['for (;;) {} for (x of y) {} for (x in y) {} while (a) {} do {} while (a);', 6],
  ['switch (a) { case 1: case 2: default: }', 3],
  ['try {} catch {} finally {}', 2],
  ['a && b || (c ?? d) ? e : f', 5],
  ['a ||= b; a?.b?.[c]?.()', 5],
  ['const { a = 1 } = b; [c = 1] = d; ({ e = 1, f: g = 2 } = h); i = j = 1;', 5],
  ['const g = (a = 1) => a && b; class C { x = a && b; static { if (a) {} } }', 1],
])('the complexity of { %s } is %i', (body, expected) => {
  expect(metrics.complexity(first(`function f() { ${body} }`))).toBe(expected);
});

test('the other metrics', () => {
  const method = 'm(this: C, a, ...b) {\r\n if (a) {} else if (b) { for (;;) { try {} catch {} } }\r\n}';
  const type = first(
    `/** Doc. */\nclass C {\n constructor() {}\n m(): void;\n ${method}\n get g() {}\n f = () => {};\n x = 1;\n}`,
  );
  const all = Object.fromEntries(Object.entries(metrics).map(([name, measure]) => [name, measure(type)]));
  expect(all).toEqual({ complexity: 5, depth: 3, parameters: 2, lines: 10, methods: 2 });
});
