/**
 * Computes once per object, and forgets the result with the object. It is kept on the object itself: in a WeakMap, a
 * result that points into its tree would keep the whole tree alive until the next full garbage collection.
 */
export function perObject<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const slot = Symbol('memo');
  return (key) => {
    if (!Object.hasOwn(key, slot)) Object.defineProperty(key, slot, { value: compute(key), configurable: true });
    return (key as Record<symbol, Value>)[slot]!;
  };
}

export function getOrCreate<Key, Value>(map: Map<Key, Value>, key: Key, create: () => Value): Value {
  if (!map.has(key)) map.set(key, create());
  return map.get(key) as Value;
}

export function groupedBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) getOrCreate(groups, keyOf(item), () => []).push(item);
  return groups;
}

export function once<Value>(compute: () => Value): () => Value {
  let result: { value: Value } | undefined;
  return () => (result ??= { value: compute() }).value;
}

/** An object whose members are each worked out when they are first read. */
export function lazily<Members extends object>(members: { [Name in keyof Members]: () => Members[Name] }): Members {
  const lazy = {};
  for (const [name, compute] of Object.entries<() => unknown>(members))
    Object.defineProperty(lazy, name, { get: once(compute), enumerable: true });
  return lazy as Members;
}

export function commonest<Vote>(votes: readonly Vote[]): Vote | undefined {
  const counts = new Map<Vote, number>();
  for (const vote of votes) counts.set(vote, (counts.get(vote) ?? 0) + 1);
  return [...counts].toSorted((a, b) => b[1] - a[1])[0]?.[0];
}
