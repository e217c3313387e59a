import { Parser as Reader } from './parse';
import type { Parser as Kind } from './parse';
import { Parser as One, LIMIT } from './parse';
import {
  Parser as Many,
  // The limit.
  LIMIT as limit,
} from './parse';
import { Parser } from './parse';
import * as all from './parse';
import { Parser as Again } from './parse';
import { Parser as Empty } from './parse';
export const kinds: Kind[] = [new Reader(), new One(), new Many(), new Parser(), new all.Parser(), new all['Parser'](), new Again(), new Empty(), LIMIT, limit];
