export function once<Value>(compute: () => Value): () => Value {
  let results: [Value] | undefined;
  return () => (results ??= [compute()])[0];
}

export const getOrCreate = <Key, Value>(map: Map<Key, Value>, key: Key, create: () => Value): Value =>
  map.get(key) ?? map.set(key, create()).get(key)!;
