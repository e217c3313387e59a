import path from 'node:path';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { relative, toPosix } from './paths.js';

test("relative paths are Node's", () => {
  const steps = fc.array(fc.constantFrom('/a', '/ab', '/.a', '/..', '/.', '/', 'b'), { maxLength: 4 });
  const isSame = fc.property(steps, steps, (above, below) => {
    const [from, file] = [above.join(''), [...above, ...below].join('')];
    expect(relative(from, file)).toBe(toPosix(path.relative(from, file)));
  });
  fc.assert(isSame, { seed: 3, numRuns: 1000 });
});
