export function Star() {}
