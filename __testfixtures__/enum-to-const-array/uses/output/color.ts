/** Colours. */
export const Color = [
  'red', // like fire
  /** Like the sky. */
  'sky-blue',
] as const;
export type Color = (typeof Color)[number];
export const Tone = ['dark'] as const;
export type Tone = (typeof Tone)[number];
