export { forEach as each } from './forEach';
