export type Weight = 1 | 2;
export const bold = (weight: Weight) => '*'.repeat(weight);
