// @ts-ignore
export const last = [1, 2].at(-1);
export const first = [1, 2][0];
