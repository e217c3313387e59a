export { b as default } from './a';
