/** Parses. */
export function parse() {}
