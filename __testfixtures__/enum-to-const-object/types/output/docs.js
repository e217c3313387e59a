import { Kind } from './kind.js';
/** @type {typeof Kind.A} */
export const a = Kind.A;
export let b = /** @type {Kind} */ (Kind.A);
b = Kind.B;
