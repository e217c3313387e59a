import { parse } from './parse';
export { parse };
