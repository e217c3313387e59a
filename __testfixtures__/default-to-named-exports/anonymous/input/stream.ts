export default async function* <T>(value: T) { yield value; }
