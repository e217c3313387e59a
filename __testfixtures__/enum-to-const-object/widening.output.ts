export const Color = { Red: 0, Green: 1, Blue: 2 } as const;
export type Color = (typeof Color)[keyof typeof Color];
declare function useState<T>(initial: T): [T, (next: T) => void];
declare function paint(shape: { color: Color }): void;
declare const some: Color, flag: boolean;

export let current: Color = Color.Red;
current = Color.Blue;
export const fixed = Color.Red;
export let copy: Color = fixed;
export let maybe = flag ? Color.Red as Color : undefined;
maybe = Color.Green;
export class Pen {
  color: Color = Color.Red;
  readonly ink = Color.Red;
  late;
  constructor(public tip: Color = Color.Blue) {
    this.late = Color.Red as Color;
  }
  get usual(): Color {
    return Color.Red;
  }
  refill() {
    this.color = this.tip = this.late = Color.Green as Color;
  }
}
export const pick = (): Color => Color.Red;
export async function later(): Promise<Color> {
  return Color.Red;
}
export function either() {
  if (flag) return Color.Red;
  return Color.Blue;
}
export let chosen: Color = either();
chosen = Color.Green;
export const same = [pick() === Color.Blue, (await later()) === Color.Blue, new Pen().usual === Color.Blue];

export const warm: Color[] = [Color.Red];
warm.push(Color.Green);
export const isWarm = ([Color.Red, Color.Green] as Color[]).includes(some);
export const shape = { color: Color.Red as Color, fixed: fixed as Color };
shape.color = shape.fixed = Color.Blue;
paint(shape);
paint({ color: Color.Red });
export const frozen = { color: Color.Red } as const;
const [, setColor] = useState(Color.Red as Color);
setColor(Color.Blue);
export const seen = new Set([Color.Red] as Color[]).has(some);
export const typed: Set<Color> = new Set([Color.Red]);
export const mapped = [1].map((): Color => Color.Red).includes(some);
let open;
open = Color.Red as Color;
paint({ color: open });
