import { bold, type Weight } from './lib/text/bold';
import clock from './lib/clock';

export default (weight: Weight) => [bold(weight), clock()];
