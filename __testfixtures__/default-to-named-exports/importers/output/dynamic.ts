type Instance = import('./parse').Parser;
type Class = (typeof import('./parse'))['Parser'];
export async function load(): Promise<[Instance, ...Class[]]> {
  const { Parser } = await import('./parse');
  const [{ Parser: Other }] = await Promise.all([import('./parse')]);
  return [new Parser(), Other, await import('./parse').then((m) => m.Parser)];
}
