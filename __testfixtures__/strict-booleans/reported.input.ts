enum Flags { A = 1, B = 2 }
class Box {
  get label(): string | undefined {
    return String(Math.random());
  }
}

export function reported<T>(
  a: any, b: unknown, c: T, d: {}, e: { length: number } | null, mixed: string | number, flags: Flags, nothing: undefined,
  user: { name: string } | undefined, box: Box,
) {
  let bit: 0 | 1 = 1;
  [1].forEach(() => (bit = 0));
  const name = user && user.name;
  return [
    [!a, !b, !c, !d, !e, !mixed, !flags, !nothing, !bit],
    name ? user.name : '',
    box.label ? box.label.length : 0,
    (Boolean: () => number) => !Boolean(),
  ];
}
