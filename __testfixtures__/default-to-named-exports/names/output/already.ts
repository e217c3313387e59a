export const already = 1;
