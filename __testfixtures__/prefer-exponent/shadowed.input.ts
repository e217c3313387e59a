import { Math } from './decimal';

Math.pow(a, 2);
