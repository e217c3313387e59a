export { b } from './a';
