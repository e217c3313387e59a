let count = 1;
export const countDefault = count;
count = 2;
