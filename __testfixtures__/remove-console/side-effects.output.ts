declare const list: number[], save: () => Promise<number>, out: Console | undefined, open: () => Console;
let count = 0;
const source = {
  get next() {
    return count++;
  },
};

export async function run(steps: Iterator<number> & Iterable<number>) {
  count++;
  list.pop();
  if (count) {
    await save();
    --count;
  }
  void source.next;
  if (count > 1) {
    list.shift();
  }
  open();
  list.forEach((item) => { count += item; });
  list.values().toArray();
  try { count++; count--; } catch {}
  out?.log(count++);
  console.log(...steps);
  count > 0 && console.log(count--);
}
