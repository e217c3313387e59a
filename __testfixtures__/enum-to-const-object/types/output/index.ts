export { Kind as Sort } from './kind.js';
export * from './kind.js';
