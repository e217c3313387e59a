export async function* stream<T>(value: T) { yield value; }
