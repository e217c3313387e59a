import v8 from 'node:v8';

/**
 * The V8 of Node 20 has one optimizing compiler, and a slow one, so most of a short run is spent waiting for it. With
 * less inlining, and only the busiest functions in its queue, it is done sooner. Later versions have a quick compiler too.
 */
const quickStart = (version: string): [flag: string, value: number][] =>
  version.startsWith('11.')
    ? [
        ['max-inlined-bytecode-size-cumulative', 100],
        ['interrupt-budget', 150_000],
      ]
    : [];

type Setting = [flag: string, tight: number, usual: number];

/** V8 lets a heap grow to four times what is alive. Forcing collections instead would discard optimized code. */
const OLD_GENERATION: Setting[] = [['heap-growing-percent', 30, 0]];
/** In Node 24 alone, this one grows to 128 MB. It stays as start-up left it, and new threads start with theirs grown. */
const YOUNG_GENERATION: Setting[] = [
  ['semi-space-growth-factor', 1, 2],
  ['min-semi-space-size', 8, 0],
];
const tightHeap = (version: string): Setting[] => [
  ...OLD_GENERATION,
  ...(version.startsWith('13.') ? YOUNG_GENERATION : []),
];

export const flagsFor = (version: string): string[] =>
  [...quickStart(version), ...tightHeap(version)].map(([flag]) => flag);

/** This is for morphkit's own process only. */
export function tuneV8(): void {
  for (const [flag, value] of quickStart(process.versions.v8)) v8.setFlagsFromString(`--${flag}=${value}`);
}

/**
 * Over many files, whatever room V8 gives a heap fills with dead trees, so every thread gets little while `work` runs.
 * A heap that does grow would be collected too often, so this is not for runs that build a program.
 */
export async function withTightHeap<Result>(work: () => Promise<Result>): Promise<Result> {
  const settings = tightHeap(process.versions.v8);
  for (const [flag, tight] of settings) v8.setFlagsFromString(`--${flag}=${tight}`);
  try {
    return await work();
  } finally {
    for (const [flag, , usual] of settings) v8.setFlagsFromString(`--${flag}=${usual}`);
  }
}
