export enum ByField { A, B }
export enum ByGeneric { A, B }
export enum ByCallback { A, B }
export enum ByHeritage { A, B }
export enum ByResult { A, B }
export const Untouched = { A: 0, B: 1 } as const;
export type Untouched = (typeof Untouched)[keyof typeof Untouched];
