import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import type { Change } from '../../core/changes/change.js';
import { findCulprits } from './culprits.js';

interface Fault {
  /** It shows when these are in, and none of `unless` is. */
  needs: number[];
  unless?: number[];
  /** The changes that stand where it shows. */
  at?: number[];
}

async function search(count: number, faults: Fault[]) {
  const changes = Array.from({ length: count }, (_, index): Change => ({ title: String(index), operations: [] }));
  const problemsOf = (some: readonly Change[]) => {
    const present = new Set(some.map(({ title }) => Number(title)));
    return faults.flatMap(({ needs, unless = [] }, start) =>
      needs.every((each) => present.has(each)) && !unless.some((each) => present.has(each))
        ? [{ path: 'a.ts', start, end: start, code: 1, message: '' }]
        : [],
    );
  };
  let checks = 0;
  const held = await findCulprits(changes, problemsOf(changes), {
    check: async (some) => (checks++, problemsOf(some)),
    at: ({ start }) => (faults[start]!.at ?? []).map((index) => changes[index]!),
    beside: () => [],
    behind: () => [],
  });
  const left = problemsOf(changes.filter((change) => !held.has(change)));
  return { held: changes.flatMap((change, index) => (held.has(change) ? [index] : [])), checks, left };
}

const evens = Array.from({ length: 1000 }, (_, index) => 2 * index);

test.each([
  ['one bad change, where its error is', 1000, [{ needs: [617], at: [617] }], [617], 1],
  ['one bad change, far from its error', 1000, [{ needs: [617] }], [617], 11],
  ['a thousand, where their errors are', 2000, evens.map((each) => ({ needs: [each], at: [each] })), evens, 5],
  ['a thousand, far from their errors', 2000, evens.map((each) => ({ needs: [each] })), evens, 20],
])('%s', async (_, count, faults, held, checks) => {
  const result = await search(count, faults);
  expect(result.held).toEqual(held);
  expect(result.checks).toBeLessThanOrEqual(checks);
});

test("a change is not held for another's error at its place", async () => {
  expect((await search(5, [{ needs: [1], at: [3] }])).held).toEqual([1]);
  expect((await search(5, [{ needs: [1], at: [1, 2] }])).held).toEqual([1]);
  expect(
    (
      await search(5, [
        { needs: [1], at: [1] },
        { needs: [1, 3], at: [3] },
      ])
    ).held,
  ).toEqual([1]);
});

test('a change that needs a held one is held too', async () => {
  expect(
    (
      await search(4, [
        { needs: [0], at: [0] },
        { needs: [2], unless: [0], at: [2] },
      ])
    ).held,
  ).toEqual([0, 2]);
});

test('whatever the faults, the rest passes', async () => {
  const some = (minLength: number) => fc.uniqueArray(fc.nat(11), { minLength, maxLength: 3 });
  const faults = fc.array(fc.record({ needs: some(1), unless: some(0), at: some(0) }), { maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(faults, async (each) => expect((await search(12, each)).left).toEqual([])),
    { seed: 5, numRuns: 500 },
  );
});
