import { Kind } from './kind.js';
export enum Derived { A = Kind.A }
