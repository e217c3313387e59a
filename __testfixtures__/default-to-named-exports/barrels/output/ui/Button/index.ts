export * from './Button';
export { Button } from './Button';
