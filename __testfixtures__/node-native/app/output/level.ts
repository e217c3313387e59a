export const Level = {
  Low: 'low',
} as const;
export type Level = (typeof Level)[keyof typeof Level];
