export { Button } from './Button';
export { Card as Panel } from './Card';
export * as card from './Card';
