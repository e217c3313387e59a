import Reader from './parse';
import type Kind from './parse';
import One, { LIMIT } from './parse';
import Many, {
  // The limit.
  LIMIT as limit,
} from './parse';
import Parser, * as all from './parse';
import { default as Again } from './parse';
import Empty, {} from './parse';
export const kinds: Kind[] = [new Reader(), new One(), new Many(), new Parser(), new all.default(), new all['default'](), new Again(), new Empty(), LIMIT, limit];
