import v8 from 'node:v8';

/**
 * The V8 of Node 20 has one optimizing compiler, and a slow one, so most of a short run is spent waiting for it. With
 * less inlining, and only the busiest functions in its queue, it is done sooner. Later versions have a quick compiler
 * too. This is for morphkit's own process only.
 */
export function tuneV8(): void {
  if (!process.versions.v8.startsWith('11.')) return;
  v8.setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
  v8.setFlagsFromString('--interrupt-budget=150000');
}

/**
 * V8 lets a heap grow to four times what is alive before it collects, and over many files all that room fills with dead
 * trees. This holds every thread to a third more while `work` runs. Forcing collections instead would discard optimized
 * code. A heap that does grow would be collected too often, so this is not for runs that keep their trees.
 */
export async function withTightHeap<Result>(work: () => Promise<Result>): Promise<Result> {
  v8.setFlagsFromString('--heap-growing-percent=30');
  try {
    return await work();
  } finally {
    v8.setFlagsFromString('--heap-growing-percent=0');
  }
}
