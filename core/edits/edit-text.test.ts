import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import type { ts } from '../compiler.js';
import { inspect } from '../session/memory.test-support.js';
import { syntaxProblem } from '../syntax/parse.js';
import { textTemplate } from '../templates/text-template.js';
import { editText, editTextQuickly } from './edit-text.js';
import { planReplacement } from './replace.js';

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
