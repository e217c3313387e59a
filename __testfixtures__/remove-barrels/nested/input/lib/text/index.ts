export { bold, type Weight } from './bold';
