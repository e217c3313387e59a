import Circle from './alias';
import * as all from './counted-barrel';
export let circle: Circle;
Object.keys(all);
