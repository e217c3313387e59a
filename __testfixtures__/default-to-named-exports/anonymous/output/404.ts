export const _404 = 'not found';
