export { default } from './forEach';
