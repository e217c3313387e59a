import { test } from '@jest/globals';
import { BUILT_INS } from './builtins.js';
import { testFixtures } from './testing/index.js';

for (const codemod of [...Object.keys(BUILT_INS), 'examples/prefer-exponent.ts', 'examples/every-rule.ts'])
  testFixtures(codemod, { test, fixtures: '__testfixtures__' });
