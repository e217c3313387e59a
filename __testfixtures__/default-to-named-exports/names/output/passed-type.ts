import type { Box } from './Box';
export type { Box };
