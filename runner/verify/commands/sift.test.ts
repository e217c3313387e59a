import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import type { Change } from '../../../core/changes/change.js';
import { filesNamedIn } from './named-files.js';
import { sift } from './sift.js';

interface Fault {
  /** It fails when these are in, and none of `unless` is. */
  needs: number[];
  unless?: number[];
  names?: number[];
}

async function search(count: number, faults: Fault[], mostRuns = Infinity) {
  const changes = Array.from({ length: count }, (_, index): Change => ({ title: String(index), operations: [] }));
  const failureOf = (some: readonly Change[]) => {
    const has = (index: number) => some.includes(changes[index]!);
    const shown = faults.filter(({ needs, unless = [] }) => needs.every(has) && !unless.some(has));
    return shown.length > 0
      ? { command: 'test', ending: '', output: shown.flatMap(({ names = [] }) => names).join() }
      : undefined;
  };
  let runs = 0;
  const held = await sift(changes, failureOf(changes)!, {
    attempt: async (some) => (runs++, failureOf(some)),
    hasRunsLeft: () => runs < mostRuns,
    suspectsIn: ({ output }, some) => [some.filter(({ title }) => output.split(',').includes(title!))],
  });
  const numbers = (isIn: (change: Change) => unknown) => changes.filter(isIn).map(({ title }) => Number(title));
  return {
    held: numbers((change) => held.has(change)),
    unproven: numbers((change) => held.get(change)?.isUnproven),
    left: failureOf(changes.filter((change) => !held.has(change))),
    runs,
  };
}

test.each([
  ['one that the output names', [{ needs: [617], names: [617] }], [617], 2],
  ['one that it does not', [{ needs: [617] }], [617], 17],
  ['one where it names the wrong file', [{ needs: [617], names: [3] }], [617], 19],
  ['a pair', [{ needs: [20, 617] }], [20, 617], 28],
  ['a pair that it names', [{ needs: [20, 617], names: [20, 617] }], [20, 617], 14],
  ['several', [{ needs: [1], names: [1] }, { needs: [2], names: [2] }, { needs: [999] }], [1, 2, 999], 22],
])('among a thousand: %s', async (_, faults, held, runs) => {
  const result = await search(1000, faults);
  expect(result).toMatchObject({ held, unproven: [], left: undefined });
  expect(result.runs).toBeLessThanOrEqual(runs);
});

test('when the runs are used up, the rest is held back and marked so', async () => {
  const bad = Array.from({ length: 50 }, (_, index) => 2 * index + 1);
  const { held, unproven, runs } = await search(
    100,
    bad.map((each) => ({ needs: [each] })),
    20,
  );
  expect([runs, held]).toEqual([20, expect.arrayContaining(bad)]);
  expect(held.filter((each) => !bad.includes(each) && !unproven.includes(each))).toEqual([]);
  expect(held).not.toContain(0);
});

test('whatever the faults and the bound, the rest passes', async () => {
  const some = (minLength: number) => fc.uniqueArray(fc.nat(11), { minLength, maxLength: 3 });
  const faults = fc.array(fc.record({ needs: some(1), unless: some(0), names: some(0) }), { maxLength: 5 });
  await fc.assert(
    fc.asyncProperty(some(1), faults, fc.nat(40), async (needs, others, bound) => {
      const { left, runs } = await search(12, [{ needs }, ...others], bound);
      expect([left, runs <= bound]).toEqual([undefined, true]);
    }),
    { seed: 15, numRuns: 500 },
  );
});

test.each([
  ['src/a/index.ts(3,1): error TS2322', ['src/a/index.ts']],
  ['    at f (file:///app/src/b/index.ts:3:1)', ['src/b/index.ts']],
  ['Error in a\\index.ts.', ['src/a/index.ts']],
  ['index.ts', ['src/a/index.ts', 'src/b/index.ts']],
  ['PASS src/a/index.ts\nFAIL src/[id]/my page.tsx\nindex.tsx', ['src/[id]/my page.tsx']],
])('%j names %j', (output, named) => {
  const files = ['src/a/index.ts', 'src/b/index.ts', 'src/[id]/my page.tsx'].map((name) => `/app/${name}`);
  expect([...filesNamedIn(output, files)]).toEqual(named.map((name) => `/app/${name}`));
});
