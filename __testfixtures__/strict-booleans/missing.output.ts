export function missing(names: Record<string, string>, list: string[], users: object[], data: any, key: string) {
  const [first] = list;
  const name = names[key];
  const parsed: string = data.name;
  let changed: string | undefined = key;
  list.forEach(() => (changed = undefined));
  return [(names[key] ?? '') === '', (names.other ?? '') === '', first == null || first === '', name == null || name === '', users[0] == null, parsed == null || parsed === '', (data as string ?? '') === '', changed == null || changed === ''];
}
