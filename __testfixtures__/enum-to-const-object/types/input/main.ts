import type { Sort } from './index.js';
import type * as all from './index.js';
export type Types = [Sort.A, Sort.B[], all.Kind.A, all.Shapes.Size.M, import('./kind.js').Kind.B, typeof Sort.A, Sort];
