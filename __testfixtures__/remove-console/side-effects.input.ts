declare const list: number[], save: () => Promise<number>, out: Console | undefined, open: () => Console;
let count = 0;
const source = {
  get next() {
    return count++;
  },
};

export async function run(steps: Iterator<number> & Iterable<number>) {
  console.log(`step ${count++}`, list.pop());
  if (count) console.log(await save(), --count);
  console.log(source.next);
  console.log(count > 1 && list.shift());
  open().log('receiver');
  list.forEach((item) => console.log((count += item)));
  console.log(JSON.stringify(list), list.map((item) => item.toFixed(1)).join(), new Date().toISOString(), ...list);
  console.log(list.values().toArray());
  try { console.log(count++, count--); } catch {}
  out?.log(count++);
  console.log(...steps);
  count > 0 && console.log(count--);
}
