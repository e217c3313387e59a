import { Geo } from './geo';
import shift = Geo.shift;

export class Walker {
  // Newest last.
  private readonly trail = [
    this.start, // always there
  ];
  side?: Geo.Side;

  constructor(
    /** Where it sets out. */
    readonly start: Geo.Point,
    private steps = 1,
  ) {}

  walk(): number {
    this.trail.push(shift(this.start, this.side ?? Geo.Side.Left));
    return <number>this.trail.at(-1)?.x * this.steps;
  }
}
