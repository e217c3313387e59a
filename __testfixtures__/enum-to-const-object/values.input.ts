/** Levels. */
export enum Level {
  Below = -1,
  Zero, // counted
  /** Hex stays. */
  Mask = 0xff,
  Shifted = 1 << 3,
  Next,
  Alias = Next,
}
const enum Kind { Circle = "circle", 'odd-one' = 'odd' + '-one' }
enum Empty {}
export function local() {
  enum Step { One = Level.Next };
  return [Step.One as Step, Kind['odd-one'] as Kind, Empty];
}
export const byName = (name: keyof typeof Level) => Level[name];
