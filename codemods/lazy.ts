export function once<Value>(compute: () => Value): () => Value {
  let results: [Value] | undefined;
  return () => (results ??= [compute()])[0];
}

interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): this;
}

export const getOrCreate = <Key, Value>(map: Store<Key, Value>, key: Key, create: () => NoInfer<Value>): Value =>
  map.get(key) ?? map.set(key, create()).get(key)!;
