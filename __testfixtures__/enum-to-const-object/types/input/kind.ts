export enum Kind { A = 'a', B = 'b' }
export namespace Shapes {
  export enum Size { S, M }
}
export const FIRST = Kind.A;
