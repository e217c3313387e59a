export const base = '/';
export function api() {}
