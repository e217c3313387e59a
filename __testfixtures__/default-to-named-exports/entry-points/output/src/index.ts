export { core as default } from './core';
