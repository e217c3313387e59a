import { bold, clock, type Weight } from './lib';

export default (weight: Weight) => [bold(weight), clock()];
