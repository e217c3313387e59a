/** Flat geometry. */
export namespace Geo {
  /** On the grid. */
  export interface Point {
    x: number; // from the left
  }

  export enum Side {
    Left = 'left',
    Right = 'right',
  }

  // How often it was called.
  export let shifts = 0;

  export function shift(point: Point, side: Side): Point {
    shifts++;
    return { x: point.x + (side === Side.Left ? -1 : 1) };
  }
}
