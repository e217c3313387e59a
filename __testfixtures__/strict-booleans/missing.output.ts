export function missing(names: Record<string, string>, list: string[], users: object[], data: any, key: string) {
  const [first] = list;
  const name = names[key];
  const parsed: string = data.name;
  let changed: string | undefined = key;
  list.forEach(() => (changed = undefined));
  return [(names[key] ?? '') === '', (names.other ?? '') === '', first == null || first === '', name == null || name === '', users[0] == null, parsed == null || parsed === '', (data as string ?? '') === '', changed == null || changed === ''];
}

export function derived(errors: Record<string, string[]>, users: { name: string }[], text: string, get: () => string) {
  const body = JSON.parse(text) as { name: string };
  const { name } = body;
  const trimmed = text.trim();
  for (const group of /(a)(b)?/.exec(text) ?? []) if (group != null && group !== '') return [group];
  text.replace(/(a)(b)?/, (_, a: string, b: string) => (b != null && b !== '' ? b : a));
  return [(errors.email?.length ?? 0) === 0, (users[0]?.name ?? '') === '', (body.name ?? '') === '', name == null || name === '', (get() ?? '') === '', (JSON.stringify(undefined) ?? '') === '', trimmed === '', text + name === ''];
}
