import fs from 'node:fs';
import { expect, test } from '@jest/globals';
import { ifPresent, readBytes, statOf } from './disk.js';

test('a path with a NUL is absent, but another bad argument still throws', () => {
  expect([statOf('a\0b'), readBytes('a\0b')]).toEqual([undefined, undefined]);
  expect(() => ifPresent(() => fs.openSync('package.json', 'no such flag'))).toThrow('no such flag');
});
