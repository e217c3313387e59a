export const sizes = [1];
