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
    at: ({ start }) => [(faults[start]!.at ?? []).map((index) => changes[index]!)],
    feeding: (_, others) => others,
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

/** Each file has one error, which any of its bad changes is enough to cause. */
async function searchFiles(files: number, perFile: number, isBad: (index: number) => boolean) {
  const changes = Array.from({ length: files * perFile }, (_, index): Change => ({
    title: String(index),
    operations: [],
  }));
  const fileOf = ({ title }: Change) => `${Math.floor(Number(title) / perFile)}.ts`;
  const bad = new Set(changes.filter((_, index) => isBad(index)));
  const problemsOf = (some: readonly Change[]) =>
    [...new Set(some.filter((change) => bad.has(change)).map(fileOf))].map((path) => ({
      path,
      start: 0,
      end: 0,
      code: 1,
      message: '',
    }));
  let checks = 0;
  const held = await findCulprits(changes, problemsOf(changes), {
    check: async (some) => (checks++, problemsOf(some)),
    at: () => [],
    feeding: (_, others) => others,
    beside: ({ path }) => changes.filter((change) => fileOf(change) === path),
    behind: () => [],
  });
  return { held, bad, checks };
}

test('errors with several causes each are traced in all files at once', async () => {
  const { held, bad, checks } = await searchFiles(200, 6, (index) => index % 5 < 2);
  expect(new Set(held.keys())).toEqual(bad);
  expect([...held.values()].filter(({ isUnproven }) => isUnproven)).toEqual([]);
  expect(checks).toBeLessThanOrEqual(50);
});

test('when the checks run out, a change that is held without proof is marked so', async () => {
  const { held, bad } = await searchFiles(1, 400, (index) => index % 2 === 0);
  const innocent = [...held].filter(([change]) => !bad.has(change));
  expect([...bad].filter((change) => !held.has(change))).toEqual([]);
  expect(new Set(innocent.map(([, { isUnproven }]) => isUnproven))).toEqual(new Set([true]));
});

test('whatever the faults, the rest passes', async () => {
  const some = (minLength: number) => fc.uniqueArray(fc.nat(11), { minLength, maxLength: 3 });
  const faults = fc.array(fc.record({ needs: some(1), unless: some(0), at: some(0) }), { maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(faults, async (each) => expect((await search(12, each)).left).toEqual([])),
    { seed: 5, numRuns: 500 },
  );
});
