import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import type { ts } from '../compiler/index.js';
import { glimpse, parseLazily } from '../compiler/lazy-tree.js';
import { parseText, syntaxProblem } from '../compiler/parse.js';
import { planReplacement } from '../editing/replace.js';
import { inspect } from '../session/memory.test-support.js';
import { textTemplate } from '../templates/text-template.js';
import { STATEMENT } from './edit.js';
import { editText, editTextQuickly } from './edit-text.js';
import { overlaps } from './nesting.js';

const FILLER = Array.from({ length: 12 }, (_, index) => `const filler${index} = [${index}, 'text'].length`).join('\n');
const place = fc.constantFrom(
  'before\nold(a, b)\nafter',
  'x = old(a, b)\n;(after)',
  'f(old(a < b, c), d > (e))',
  'for (let i = old(a, b); ; ) {}',
  `function f() {\n${FILLER}\nbefore\nold(old(a, b), c)\n${FILLER}\n}`,
  'class C {\n  x = 1\n  y = old(a, b)\n  z = 2\n}',
  'const arrow = () => old(a, b)',
);
const template = fc.constantFrom(
  'fresh($A)',
  '[$A, $B]',
  '($A)($B)',
  '-$A',
  '$A < $B',
  '$A in $B',
  '$A as T',
  '{ a: $A }',
  '<T>$A',
);

test('the quick check accepts only what parsing the whole result would leave as it is', async () => {
  const outcomes = new Set<boolean>();
  await fc.assert(
    fc.asyncProperty(fc.array(place, { minLength: 1, maxLength: 2 }), template, async (places, source) => {
      const text = [FILLER, ...places.flatMap((each) => [each, FILLER])].join('\n');
      const fill = textTemplate(source, 'old($A, $B)');
      const { tree, edits } = await inspect(
        text,
        (file) => ({
          tree: file.sourceFile.compilerNode as ts.SourceFile,
          edits: file
            .find('old($A, $B)')
            .flatMap(({ node, captures }) => planReplacement(node.compilerNode, fill(captures), {})),
        }),
        'a.ts',
      );
      const quick = editTextQuickly(tree, edits);
      outcomes.add(quick === undefined);
      const whole = editText('a.ts', text, edits);
      expect(quick === undefined || (quick === whole.text && !syntaxProblem(whole))).toBe(true);
    }),
    { seed: 7, numRuns: 200 },
  );
  expect(outcomes.size).toBe(2);
});

const BODY = `{\n${FILLER}\nyield\n${FILLER}\nf(await)\n${FILLER}\n}`;
const part = fc.constantFrom(
  `function f() ${BODY}`,
  `function g() {} h()\n${FILLER}`,
  `export default class A {\n${'m() {}\nx = 1\n'.repeat(20)}}`,
  `namespace N {\n${FILLER}\nif (a) b; c\n${FILLER} // last\n}`,
  'import a from "a";\nimport b from "b";',
  'if (a) b\nc; /* note */ d',
  'await [1]',
  'let await',
  'const text = `a`',
);
const FRAGMENTS = '| |\n|;|{|}|(|)|/*|*/|//|`|"|*|[a]|(a)|a|a +|x = |if (a) |await;'.split('|');
const KEYWORDS = ['async ', 'export ', 'declare ', 'namespace ', 'class ', 'interface ', 'else ', 'do '];
const fragment = fc.constantFrom(...FRAGMENTS, ...KEYWORDS);
const tokenEdit = fc.record({ at: fc.nat(), length: fc.nat(2), fragment, isStatement: fc.boolean() });

test('the quick check is as strict about edits to any tokens', () => {
  let accepted = 0;
  const isStrict = fc.property(
    fc.array(part, { minLength: 1, maxLength: 3 }),
    fc.array(tokenEdit, { minLength: 1, maxLength: 2 }),
    (parts, wanted) => {
      const text = parts.flatMap((each) => [each, FILLER]).join('\n');
      const tree = parseText('a.ts', text);
      const edges = Array.from(text.matchAll(/const filler.*?length|\w+ ?|[^]/g), ({ index }) => index);
      const edits = wanted.map(({ at, length, fragment: added, isStatement }) => ({
        start: edges[at % edges.length]!,
        end: edges[(at % edges.length) + length] ?? text.length,
        parts: isStatement ? [STATEMENT, added, STATEMENT] : [added],
      }));
      fc.pre(!syntaxProblem(tree) && overlaps(edits.map((edit) => ({ edit }))).length === 0);
      const quick = editTextQuickly(tree, edits);
      expect(editTextQuickly(parseLazily('a.ts', text), edits)).toBe(quick);
      if (quick === undefined) return;
      accepted++;
      const whole = editText('a.ts', text, edits);
      expect({ text: whole.text, problem: syntaxProblem(whole) }).toEqual({ text: quick, problem: undefined });
    },
  );
  fc.assert(isStrict, { seed: 11, numRuns: 1500 });
  expect(accepted).toBeGreaterThan(200);
});

test.each([
  ['makes a name a keyword', `function f() ${BODY}`, 0, 0, 'async '],
  ['makes a script a module', `a\nb\n${FILLER}\nawait\n;${FILLER}`, 0, 0, 'export {};'],
  ['makes an escaped name a keyword', `function f() {\n${FILLER}\nf(\\u0061wait)\n}`, 0, 0, 'async '],
  ['turns members into statements', `class A {\n${'m() {}\n'.repeat(40)}}`, 0, 5, 'namespace'],
  ['swallows its neighbour', `a\nfunction g() {} h()\n${FILLER}`, 0, 1, 'x ='],
  ['follows the last statement', `${FILLER} /* c */`, FILLER.length + 8, FILLER.length + 8, ' a'],
])('an edit that %s does not pass the quick check', (_, text, start, end, added) => {
  const edits = [{ start, end, parts: [added] }];
  expect(syntaxProblem(parseText('a.ts', text))).toBeUndefined();
  expect(syntaxProblem(editText('a.ts', text, edits))).toBeDefined();
  expect(editTextQuickly(parseText('a.ts', text), edits)).toBeUndefined();
});

test('the quick check leaves a lazy tree unlinked', () => {
  const text = `${FILLER}\nclass A {\n${'m() {}\n'.repeat(40)}}`;
  const tree = parseLazily('a.ts', text);
  const at = text.lastIndexOf('{}') + 1;
  expect(editTextQuickly(tree, [{ start: at, end: at, parts: ['a'] }])).toContain('m() {a}');
  expect(glimpse(() => tree.statements.filter(({ parent }) => parent).length)).toBe(0);
});

test('exporting a class passes the quick check', () => {
  const text = `class A {\n${'m() {}\n'.repeat(40)}}`;
  expect(editTextQuickly(parseText('a.ts', text), [{ start: 0, end: 0, parts: ['export '] }])).toBe(`export ${text}`);
});
