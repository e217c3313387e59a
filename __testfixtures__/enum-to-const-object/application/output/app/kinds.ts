export const Valued = {
  A: 'a',
} as const;
export const Typed = {
  A: 'a',
} as const;
export type Typed = (typeof Typed)[keyof typeof Typed];
export const Published = {
  A: 'a',
} as const;
export type Published = (typeof Published)[keyof typeof Published];
