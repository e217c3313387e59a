declare const a: boolean, b: boolean, items: string[], ready: () => boolean, work: () => number;

if (a) console.log(1);
work();
if (a) work();
else console.log(2);
if (a) if (b) work(); else console.log(3); else ready();
while (ready()) console.log(4);
for (let i = 0; i < 2; console.log(i), i++) work();
a && console.log(a);
a ? console.log(5) : console.warn(6);
a ? console.log(7) : work();
ready() && console.log(8);
void console.log(9);
items.forEach((item) => console.log(item));
export const traced = (value: number) => (console.log(value), value * 2);
export const either = (value: number) => console.log(value) || value;
export const result = console.log(10);
export function early() {
  if (a) return console.log(11);
  work();
}
export function valued() {
  if (a) return console.log(12);
  return work();
}
export const view = (
  <p>
    {console.log(13)}
    <b />
    one
    {console.log(14)}
    two
  </p>
);
switch (work()) {
  case 1:
    console.log(15);
  case 2:
    work();
}
console.log(console.log(16), () => console.log(17));
