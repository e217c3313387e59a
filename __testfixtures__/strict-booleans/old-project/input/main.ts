export function old(text: string, count: number, list: string[], flag: boolean) {
  const maybe = flag && list;
  return [!maybe, !text, !count, !list, !list.length, !flag];
}
