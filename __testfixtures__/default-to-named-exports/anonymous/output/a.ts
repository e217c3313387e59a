import { sizes } from './x1';
import { sizes as list } from './x1';
export const a = [sizes, list];
