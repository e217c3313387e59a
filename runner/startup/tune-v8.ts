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
