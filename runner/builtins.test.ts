import fs from 'node:fs';
import { test } from '@jest/globals';
import { BUILT_INS } from './builtins.js';
import { testFixtures } from './testing/index.js';

const examples = fs
  .readdirSync('examples')
  .filter((name) => name.endsWith('.ts'))
  .map((name) => `examples/${name}`);

for (const codemod of [...Object.keys(BUILT_INS), ...examples])
  testFixtures(codemod, { test, fixtures: '__testfixtures__' });
