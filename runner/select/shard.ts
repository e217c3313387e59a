import { createHash } from 'node:crypto';
import { UsageError } from '../../core/errors.js';
import { relative } from '../../core/paths.js';

/** A file's shard follows from its path alone, so machines agree on it even if one has a stray file. */
export function shardFilter(shard: string | undefined, cwd: string): (file: string) => boolean {
  if (shard === undefined) return () => true;
  const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(shard)?.slice(1).map(Number) ?? [];
  if (index < 1 || index > count) throw new UsageError(`--shard takes i/n, from 1/n to n/n, not "${shard}".`);
  return (file) => createHash('sha256').update(relative(cwd, file)).digest().readUInt32BE() % count === index - 1;
}
