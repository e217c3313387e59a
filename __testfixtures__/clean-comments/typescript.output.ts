import { unknown } from './missing';

const fine: number = 1;
// @ts-expect-error a string is no number
const wrong: number = 'one';
export const sum = fine + wrong;
// @ts-ignore
unknown(1);
