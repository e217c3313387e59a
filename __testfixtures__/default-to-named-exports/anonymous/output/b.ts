export { sizes } from './x1';
