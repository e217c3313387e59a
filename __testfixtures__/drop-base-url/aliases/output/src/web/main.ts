export { port } from '../config';
export * as config from '@/config';
