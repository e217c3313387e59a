/** @import { Parser, LIMIT } from './parse' */
/** @import { Parser as Reader } from './parse' */
/** @param {import('./parse').Parser | Parser | Reader} parser */
export const use = (parser) => parser;
