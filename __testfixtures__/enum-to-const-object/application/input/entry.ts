export { Published } from './app/kinds';
