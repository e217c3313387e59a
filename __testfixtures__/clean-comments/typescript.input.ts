import { unknown } from './missing';

// @ts-ignore
const fine: number = 1;
// @ts-expect-error a string is no number
const wrong: number = 'one';
// @ts-expect-error no longer
export const sum = fine + wrong;
// @ts-ignore
unknown(1);
