import type { Sort } from './index.js';
import type * as all from './index.js';
export type Types = [typeof Sort.A, (typeof Sort.B)[], typeof all.Kind.A, typeof all.Shapes.Size.M, typeof import('./kind.js').Kind.B, typeof Sort.A, Sort];
