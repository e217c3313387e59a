export function hoisted() {}
