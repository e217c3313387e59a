// In the built package, this stands in for jiti. It gives the same module, sooner.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type * as Jiti from 'jiti';
import { requireCached } from './code-cache.js';

const require = createRequire(import.meta.url);
const home = path.dirname(require.resolve('jiti/package.json'));

// A jiti with another layout is loaded in the usual way.
for (const file of ['jiti.cjs', 'babel.cjs'].map((name) => path.join(home, 'dist', name)))
  if (fs.existsSync(file)) requireCached(file);

export const { createJiti } = require(require.resolve('jiti')) as typeof Jiti;
