export function old(text: string, count: number, list: string[], flag: boolean) {
  return [text == null || text === '', !Boolean(count), list == null, list.length === 0, !flag];
}
