// @ts-ignore
export const last = [1, 2].at(-1);
// @ts-ignore
export const first = [1, 2][0];
