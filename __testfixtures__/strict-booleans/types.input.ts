enum Level { Off, On }
type Id = string & { __brand: 'id' };

export function types<T extends object>(
  text: string, optional: string | undefined, count: number, maybe: number | null, big: bigint, user: { name: string } | null,
  flag: boolean, unsure: boolean | undefined, size: 's' | 'm' | undefined, bit: 0 | 1, level: Level, id: Id,
  item: T | undefined, list: string[], either: string | string[], found: false | RegExp, callback?: () => void,
) {
  return [
    [text ? 1 : 0, !text],
    [optional ? optional.length : 0, !optional],
    [count ? 1 : 0, !count],
    [maybe ? maybe + 1 : 0, !maybe],
    [big ? 1 : 0, !big],
    [user ? user.name : 0, !user],
    [flag ? 1 : 0, !flag],
    [unsure ? 1 : 0, !unsure],
    [size ? 1 : 0, bit ? 1 : 0, level ? 1 : 0, id ? 1 : 0, item ? 1 : 0],
    [list.length ? 1 : 0, !list.length, count & 4 ? 1 : 0, either ? 1 : 0, found ? found.source : 0, !!callback],
  ];
}
