import { FIRST } from './index.js';
import type { Kind } from './kind.js';
export let kind: Kind = FIRST;
