declare const a: boolean, b: boolean, items: string[], ready: () => boolean, work: () => number;

work();
if (a) work();
if (a) if (b) work(); else {} else ready();
while (ready()) {}
for (let i = 0; i < 2; i++) work();
a ? undefined : work();
ready();
items.forEach(() => {});
export const traced = (value: number) => value * 2;
export const either = (value: number) => value;
export const result = undefined;
export function early() {
  if (a) return;
  work();
}
export function valued() {
  if (a) return undefined;
  return work();
}
export const view = (
  <p>
    <b />
    one
    {}
    two
  </p>
);
switch (work()) {
  case 1:
  case 2:
    work();
}
