// Every entry point of the built package starts here. All of morphkit is one file, so that its bytecode can be kept.
import { fileURLToPath } from 'node:url';
import { requireCached } from './code-cache.js';
import { tuneV8 } from './tune-v8.js';

/** Runs one of the entry modules that `scripts/bundle.js` lists, and gives its exports. */
export function load(entry: string): object {
  // Bytecode is good only for the flags that it was made with, so they come first.
  if (entry === 'cli' || entry === 'mcpJob') tuneV8();
  const bundle = fileURLToPath(new URL('morphkit.cjs', import.meta.url));
  return (requireCached(bundle) as Record<string, () => object>)[entry]!();
}
