import { FIRST } from './index.js';
export let kind = FIRST;
