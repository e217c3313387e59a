export function old(text: string, count: number, list: string[], flag: boolean) {
  return [!text, !count, !list, !list.length, !flag];
}
