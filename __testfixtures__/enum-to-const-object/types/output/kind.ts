export const Kind = { A: 'a', B: 'b' } as const;
export type Kind = (typeof Kind)[keyof typeof Kind];
export namespace Shapes {
  export const Size = { S: 0, M: 1 } as const;
  export type Size = (typeof Size)[keyof typeof Size];
}
export const FIRST = Kind.A;
