/** @import Parser, { LIMIT } from './parse' */
/** @import Reader from './parse' */
/** @param {import('./parse').default | Parser | Reader} parser */
export const use = (parser) => parser;
