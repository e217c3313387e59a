import { Kind } from './kind.js';
/** @type {Kind.A} */
export const a = Kind.A;
export let b = Kind.A;
b = Kind.B;
