// Programs with effects, scopes and JSX are rewritten with templates that are right in the plain case. Each must then
// do what it did, or the run must have said that it may not. MEANING_RUNS sets the number of programs.
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { ts } from '../compiler/index.js';
import { rewrite } from '../session/memory.test-support.js';

const RULES: [pattern: string, template: string][] = [
  ['twice($A)', '[$A, $A]'],
  ['pick($A, $B)', '$A'],
  ['pair($A, $B)', 'flipped($B, $A)'],
  ['or($A, $B)', '$A || $B'],
  ['$A || $B', 'or($A, $B)'],
  ['$A ? $B : $C', 'choose($A, $B, $C)'],
  ['$A ? $B : $C', '!$A ? $C : $B'],
  ['has($A, $B)', '[$A].some((item) => item === $B)'],
  ['same($A)', '(function () { return $A; })()'],
  ['same($A)', '((x) => $A)(0)'],
  ['same($A)', 'Array.of($A)[0]'],
  ['same($A)', '$A'],
  ['(() => $A)()', '(function () { return $A; })()'],
  ['(function () { $$$B })()', '(() => { $$$B })()'],
  ['(() => { $$$B })();', '$$$B'],
  ['head($$$A)', '$$$A ?? undefined'],
  ['box.n', 'peek(box)'],
  ['$F($A)', '((f, a) => f(a))($F, $A)'],
  ['$A += $B', '$A = $A + $B'],
  ['log($A);', 'const tmp = $A; log(tmp);'],
  ['log($A);', 'var x = $A; log(x);'],
  ['$L.forEach(($X) => { $$$B });', 'for (const $X of $L) { $$$B }'],
  ['for (const $X of $L) { $$$B }', '$L.forEach(($X) => { $$$B });'],
  ['for (const $X of $L) { $$$B }', 'const tmp = $L; for (const $X of tmp) { $$$B }'],
  ['for (const $X of $L) { $$$B }', 'for (let i = 0, all = $L; i < all.length; i++) { const $X = all[i]; $$$B }'],
  ['if (true) { $$$B }', '$$$B'],
  ['if (true) { $$$B }', 'do { $$$B } while (false);'],
  ['if ($C) { $$$B }', 'switch (!!$C) { case true: { $$$B } }'],
  ['if ($C) { $$$B }', 'if (!$C) {} else { $$$B }'],
  ['const $X = $A;', 'let $X; $X = $A;'],
  ['const $X = $A;', 'var $X = $A;'],
  ['var $X = $A;', 'const $X = $A;'],
  ['function $F() { $$$B }', 'const $F = function () { $$$B };'],
  ['<Plain>$$$K</Plain>', '<Plain>\n  $$$K\n</Plain>'],
  ['<Plain>$$$K</Plain>', '<>$$$K</>'],
  ['<b><Plain>$$$K</Plain></b>', '<b>$$$K</b>'],
  ['<Bare>$$$K</Bare>', '$$$K'],
  ['<Nothing />', ''],
  ['<Label text=$T />', '<Label text={same($T)} />'],
  ['<Label text=$T />', '<Plain>$T</Plain>'],
];

const PRELUDE = `
  const twice = (a) => [a, a], pick = (a) => a, pair = (a, b) => [a, b], flipped = (b, a) => [a, b], same = (a) => a;
  const or = (a, b) => a || b, choose = (a, b, c) => (a ? b : c), has = (a, b) => a === b, head = (a) => a;
  const box = { n: 1, get(a) { return [this === box, a]; } }, peek = (b) => b['n'];
  const Plain = 0, Bare = 0, Nothing = 0, Label = 0;
  const h = (tag, props, ...children) => (props ? [props.text] : children).join('');
  let count = 0, x = 'x', item = 'item', tmp = 'tmp', i = 'i';
  const next = () => (log('next'), ++count);
`;

const spaced = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((texts) => texts.join(''));
const of = (strings: TemplateStringsArray, ...parts: fc.Arbitrary<string>[]) =>
  fc.tuple(...parts).map((texts) => strings.map((text, index) => text + (texts[index] ?? '')).join(''));
const name = fc.constantFrom('x', 'item', 'tmp', 'i');
const limits = { maxDepth: 3, depthSize: 'medium' } as const;

const { body } = fc.letrec<Record<string, string>>((tie) => {
  const [value, block, child] = [tie('value'), tie('body'), tie('child')];
  const children = fc.array(child, { maxLength: 3 }).map((all) => all.join(''));
  const list = fc.oneof(fc.constant('[1, 2]'), of`[${value}, 2]`);
  const attribute = fc.oneof(fc.constantFrom('"a"', '"a &amp; b"', '"a\\n"', "'\"'"), of`{${value}}`);
  return {
    value: fc.oneof(
      { ...limits, depthIdentifier: 'value' },
      fc.oneof(
        name,
        fc.constantFrom('0', '1', 'count', 'next()', 'count++', 'this?.id', 'arguments.length', 'box.n', '[]'),
      ),
      of`twice(${value})`,
      of`pick(${value}, ${value})`,
      of`pair(${value}, ${value})`,
      of`or(${value}, ${value})`,
      of`(${value} || ${value})`,
      of`(${value} ? ${value} : ${value})`,
      of`has(${value}, ${value})`,
      of`same(${value})`,
      of`head(${value})`,
      of`head(${value}, ${value})`,
      of`box.get(${value})`,
      of`(() => ${value})()`,
      of`(${fc.constantFrom('count', 'box.n', '(box.n as any)', 'box[(next(), "n")]')} += 1)`,
      of`<p>${children}</p>`,
    ),
    child: fc.oneof(
      { ...limits, depthIdentifier: 'child' },
      spaced(fc.constantFrom('', ' ', '\n  '), fc.constantFrom('a', 'b c', ''), fc.constantFrom('', ' ', '\n  ')),
      of`{${value}}`,
      of`<Plain>${children}</Plain>`,
      of`<Bare>${children}</Bare>`,
      of`<b><Plain>${children}</Plain></b>`,
      fc.constant('<Nothing />'),
      of`<Label text=${attribute} />`,
    ),
    statement: fc.oneof(
      { ...limits, depthIdentifier: 'statement' },
      of`log(${value});`,
      of`log(${value});`,
      of`const ${fc.oneof(name, fc.constant('Array'))} = ${value};`,
      of`var ${name} = ${value};`,
      of`if (${value}) ${fc.constantFrom('return;', 'break;', 'continue;', 'continue outer;')}`,
      of`if (${fc.oneof(fc.constant('true'), value)}) { ${block} }`,
      of`${list}.forEach((${name}) => { ${block} });`,
      of`${fc.constantFrom('', 'outer: ')}for (const ${name} of ${list}) { ${block} }`,
      of`(() => { ${block} })();`,
      of`(function () { ${block} })();`,
      of`{ ${fc.constantFrom('', 'local();')} function local() { ${block} } local(); }`,
    ),
    body: fc.array(tie('statement'), { minLength: 1, maxLength: 3 }).map((all) => all.join('\n')),
  };
});

/** What a program logs, objects told apart by identity. Undefined if it is no valid program, or throws. */
function traceOf(program: string): string[] | undefined {
  const trace: string[] = [];
  const ids = new Map<unknown, number>();
  const shown = (value: unknown): string =>
    Array.isArray(value)
      ? `#${ids.set(value, ids.get(value) ?? ids.size).get(value)}[${value.map(shown).join()}]`
      : JSON.stringify(value ?? null);
  const options = {
    jsx: ts.JsxEmit.React,
    jsxFactory: 'h',
    jsxFragmentFactory: 'Plain',
    target: ts.ScriptTarget.ESNext,
  };
  try {
    // oxlint-disable-next-line no-implied-eval
    new Function('log', `'use strict';${ts.transpile(program, options, 'a.tsx')}`)(
      (value: unknown) => void trace.push(shown(value)),
    );
    return trace;
  } catch {
    return undefined;
  }
}

test('a rewrite leaves the trace as it was, or warns', async () => {
  const tally = { changed: 0, skipped: 0, warned: 0 };
  const numRuns = Number(process.env.MEANING_RUNS ?? 60);
  await fc.assert(
    fc.asyncProperty(body!, async (statements) => {
      const main = `(function () {\n${statements}\n}).call({ id: 7 }, 1, 2);`;
      const expected = traceOf(PRELUDE + main);
      if (!expected) return;
      for (const [pattern, template] of RULES) {
        // The prelude stays out of reach, but its variables have to be seen.
        const head = 'let count, x, item, tmp, i; const next = () => ++count;\n/*main*/';
        const { text, notes } = await rewrite(head + main, pattern, template);
        expect(notes.filter(({ severity }) => severity === 'error')).toEqual([]);
        const result = text.slice(text.indexOf('/*main*/') + 8);
        if (notes.some(({ severity }) => severity === 'skip')) tally.skipped++;
        const isWarned = notes.some(({ severity }) => severity === 'warning');
        if (isWarned) tally.warned++;
        if (isWarned || result === main) continue;
        tally.changed++;
        const trial = { pattern, template, result };
        expect({ ...trial, trace: traceOf(PRELUDE + result) }).toEqual({ ...trial, trace: expected });
      }
    }),
    { seed: Number(process.env.MEANING_SEED ?? 17), numRuns },
  );
  // Skipping everything would pass too.
  expect(tally.changed).toBeGreaterThan(Math.max(numRuns, tally.skipped));
  expect(Math.min(tally.skipped, tally.warned)).toBeGreaterThan(0);
}, 3_600_000);
