import { complain } from './sink';

export const moan = complain;
