export const sum = (all: number[]) =>
  // The same as Order.total.
  { return all.filter((each) => each > 0).reduce((a, b) => a + b, 0); };

export function tangled(a: number, b: number, c: number, d: number) {
  for (; a < b; a++) {
    if (c > 0 && d > 0) {
      debugger;
    }
  }
  c++;
  return c;
}
