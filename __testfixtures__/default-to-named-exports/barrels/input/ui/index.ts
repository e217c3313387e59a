export { default as Button } from './Button';
export { default as Panel } from './Card';
export * as card from './Card';
