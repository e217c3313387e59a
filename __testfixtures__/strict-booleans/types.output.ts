enum Level { Off, On }
type Id = string & { __brand: 'id' };

export function types<T extends object>(
  text: string, optional: string | undefined, count: number, maybe: number | null, big: bigint, user: { name: string } | null,
  flag: boolean, unsure: boolean | undefined, size: 's' | 'm' | undefined, bit: 0 | 1, level: Level, id: Id,
  item: T | undefined, list: string[], either: string | string[], found: false | RegExp, callback?: () => void,
) {
  return [
    [text !== '' ? 1 : 0, text === ''],
    [optional != null && optional !== '' ? optional.length : 0, optional == null || optional === ''],
    [count !== 0 && !Number.isNaN(count) ? 1 : 0, count === 0 || Number.isNaN(count)],
    [maybe != null && maybe !== 0 && !Number.isNaN(maybe) ? maybe + 1 : 0, maybe == null || maybe === 0 || Number.isNaN(maybe)],
    [big !== 0n ? 1 : 0, big === 0n],
    [user != null ? user.name : 0, user == null],
    [flag ? 1 : 0, !flag],
    [unsure === true ? 1 : 0, unsure !== true],
    [size != null ? 1 : 0, bit !== 0 ? 1 : 0, level !== 0 ? 1 : 0, id !== '' ? 1 : 0, item != null ? 1 : 0],
    [list.length !== 0 ? 1 : 0, list.length === 0, (count & 4) !== 0 ? 1 : 0, either !== '' ? 1 : 0, found !== false ? found.source : 0, callback != null],
  ];
}
