import sizes from './x1';
import { default as list } from './x1';
export const a = [sizes, list];
