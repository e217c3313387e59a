export const base = '/';
export default function api() {}
