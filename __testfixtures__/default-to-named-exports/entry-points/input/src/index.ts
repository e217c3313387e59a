export { default } from './core';
