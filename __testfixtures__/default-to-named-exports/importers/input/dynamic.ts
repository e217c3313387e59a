type Instance = import('./parse').default;
type Class = (typeof import('./parse'))['default'];
export async function load(): Promise<[Instance, ...Class[]]> {
  const { default: Parser } = await import('./parse');
  const [{ default: Other }] = await Promise.all([import('./parse')]);
  return [new Parser(), Other, await import('./parse').then((m) => m.default)];
}
