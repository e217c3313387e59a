console.log('loaded');
export const Volume = ['low'] as const;
export type Volume = (typeof Volume)[number];
