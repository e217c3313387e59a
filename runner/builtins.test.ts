import path from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { BUILT_INS } from './builtins.js';
import { checkFixture } from './testing/check-fixture.js';
import { fixturesOf } from './testing/fixtures.js';

const folder = path.resolve('__testfixtures__');

describe.each([...Object.keys(BUILT_INS), 'prefer-exponent'])('%s', (name) => {
  const codemod = name in BUILT_INS ? name : path.resolve(`examples/${name}.ts`);
  test.each(fixturesOf(name, folder))('$name', async (fixture) => {
    expect((await checkFixture(codemod, fixture, { update: !!process.env.UPDATE })).problems).toEqual([]);
  });
});
