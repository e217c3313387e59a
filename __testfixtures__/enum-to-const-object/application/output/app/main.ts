import { Typed, Valued } from './kinds';

export const isA = (kind: Typed) => kind === Typed.A && Valued.A;
