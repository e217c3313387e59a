export type Companion = { size: number };
export const Companion = { size: 1 };
