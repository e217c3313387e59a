import { Aliased } from '~/aliased';
import { FIRST } from './hidden';
export let first = FIRST;
