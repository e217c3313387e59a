export * from './Button';
export { default } from './Button';
