class Base { size = InField.A; }
class Derived extends Base {}
const tools = { run: () => InMethod.A, idle: () => Late.A, get size() { return InGetter.A; } };
const make = (): (() => number) => () => InResult.A;
const made = make();
new Derived();
tools.run();
tools.size;
made();
[1].forEach(visit);
function visit() { return InCallback.A; }
const enum InField { A }
const enum InMethod { A }
const enum InGetter { A }
const enum InResult { A }
const enum InCallback { A }
const Late = { A: 0 } as const;
export {};
