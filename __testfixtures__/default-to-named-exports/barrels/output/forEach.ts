export function forEach() {}
