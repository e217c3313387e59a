export enum Color { Red, Green, Blue }
declare function useState<T>(initial: T): [T, (next: T) => void];
declare function paint(shape: { color: Color }): void;
declare const some: Color, flag: boolean;

export let current = Color.Red;
current = Color.Blue;
export const fixed = Color.Red;
export let copy = fixed;
export let maybe = flag ? Color.Red : undefined;
maybe = Color.Green;
export class Pen {
  color = Color.Red;
  readonly ink = Color.Red;
  late;
  constructor(public tip = Color.Blue) {
    this.late = Color.Red;
  }
  get usual() {
    return Color.Red;
  }
  refill() {
    this.color = this.tip = this.late = Color.Green;
  }
}
export const pick = () => Color.Red;
export async function later() {
  return Color.Red;
}
export function either() {
  if (flag) return Color.Red;
  return Color.Blue;
}
export let chosen = either();
chosen = Color.Green;
export const same = [pick() === Color.Blue, (await later()) === Color.Blue, new Pen().usual === Color.Blue];

export const warm = [Color.Red];
warm.push(Color.Green);
export const isWarm = [Color.Red, Color.Green].includes(some);
export const shape = { color: Color.Red, fixed };
shape.color = shape.fixed = Color.Blue;
paint(shape);
paint({ color: Color.Red });
export const frozen = { color: Color.Red } as const;
const [, setColor] = useState(Color.Red);
setColor(Color.Blue);
export const seen = new Set([Color.Red]).has(some);
export const typed: Set<Color> = new Set([Color.Red]);
export const mapped = [1].map(() => Color.Red).includes(some);
let open;
open = Color.Red;
paint({ color: open });
