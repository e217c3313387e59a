/** Flat geometry. */
export const Geo = (() => {
  const Side = {
    Left: 'left',
    Right: 'right',
  } as const;
  type Side = (typeof Side)[keyof typeof Side];

  // How often it was called.
  let shifts = 0;

  function shift(point: Geo.Point, side: Side): Geo.Point {
    shifts++;
    return { x: point.x + (side === Side.Left ? -1 : 1) };
  }

  return {
    Side,
    get shifts() { return shifts; },
    set shifts(value) { shifts = value; },
    shift,
  } as const;
})();

export declare namespace Geo {
  /** On the grid. */
  export interface Point {
    x: number; // from the left
  }
  export type Side = (typeof Geo.Side)[keyof typeof Geo.Side];
}
