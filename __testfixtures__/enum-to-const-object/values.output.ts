/** Levels. */
export const Level = {
  Below: -1,
  Zero: 0, // counted
  /** Hex stays. */
  Mask: 0xff,
  Shifted: 8, // 1 << 3
  Next: 9,
  Alias: 9, // Next
} as const;
export type Level = (typeof Level)[keyof typeof Level];
const Kind = { Circle: "circle", 'odd-one': "odd-one" } as const;
type Kind = (typeof Kind)[keyof typeof Kind];
const Empty = {} as const;
export function local() {
  const Step = { One: 9 } as const;
  type Step = (typeof Step)[keyof typeof Step];
  return [Step.One as Step, Kind['odd-one'] as Kind, Empty];
}
export const byName = (name: keyof typeof Level) => Level[name];
