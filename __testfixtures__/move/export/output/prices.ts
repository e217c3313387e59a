export const FREE = 0;
