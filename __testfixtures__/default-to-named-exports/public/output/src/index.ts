export { core } from './core';
