export const Color = ['red', 'green', 'blue'] as const;
export type Color = (typeof Color)[number];
declare function useState<T>(initial: T): [T, (next: T) => void];
declare function paint(shape: { color: Color }): void;
declare const some: Color, flag: boolean;

export let current: Color = 'red';
current = 'blue';
export const fixed = 'red';
export let copy: Color = fixed;
export let maybe = flag ? 'red' as Color : undefined;
maybe = 'green';
export class Pen {
  color: Color = 'red';
  readonly ink = 'red';
  late;
  constructor(public tip: Color = 'blue') {
    this.late = 'red' as Color;
  }
  get usual(): Color {
    return 'red';
  }
  refill() {
    this.color = this.tip = this.late = 'green' as Color;
  }
}
export const pick = (): Color => 'red';
export async function later(): Promise<Color> {
  return 'red';
}
export function either() {
  if (flag) return 'red';
  return 'blue';
}
export let chosen: Color = either();
chosen = 'green';
export const same = [pick() === 'blue', (await later()) === 'blue', new Pen().usual === 'blue'];

export const warm: Color[] = ['red'];
warm.push('green');
export const isWarm = (['red', 'green'] as Color[]).includes(some);
export const shape = { color: 'red' as Color, fixed: fixed as Color };
shape.color = shape.fixed = 'blue';
paint(shape);
paint({ color: 'red' });
export const frozen = { color: 'red' } as const;
const [, setColor] = useState('red' as Color);
setColor('blue');
export const seen = new Set(['red'] as Color[]).has(some);
export const typed: Set<Color> = new Set(['red']);
export const mapped = [1].map((): Color => 'red').includes(some);
let open;
open = 'red' as Color;
paint({ color: open });
