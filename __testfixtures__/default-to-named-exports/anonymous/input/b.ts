export { default as sizes } from './x1';
