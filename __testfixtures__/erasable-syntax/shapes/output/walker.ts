import { Geo } from './geo';
const shift = Geo.shift;

export class Walker {
  /** Where it sets out. */
  declare readonly start: Geo.Point;
  declare private steps: number;
  // Newest last.
  declare private readonly trail;
  declare side?: Geo.Side;

  constructor(
    start: Geo.Point,
    steps = 1,
  ) {
    this.start = start;
    this.steps = steps;
    this.trail = [
      this.start, // always there
    ];
  }

  walk(): number {
    this.trail.push(shift(this.start, this.side ?? Geo.Side.Left));
    return (this.trail.at(-1)?.x as number) * this.steps;
  }
}
