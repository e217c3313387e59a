export function old(text: string, count: number, list: string[], flag: boolean) {
  const maybe = flag && list;
  return [!Boolean(maybe), !Boolean(text), !Boolean(count), !Boolean(list), list.length === 0, !flag];
}
