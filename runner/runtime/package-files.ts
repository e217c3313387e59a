import { createRequire } from 'node:module';
import path from 'node:path';

/** A file of morphkit itself, wherever the bundler has put the code that asks. */
export const packageFile = (name: string): string =>
  path.join(path.dirname(createRequire(import.meta.url).resolve('morphkit/package.json')), name);
