import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { looksMinified } from './minified.js';

test('a text is minified if dense lines of over 500 characters make up most of it', () => {
  const dense = (length: number) => 'a=b;'.repeat(length).slice(0, length);
  const line = fc.constantFrom(
    '',
    'const a = b;',
    'a = b; '.repeat(90),
    dense(499),
    dense(500),
    dense(501),
    dense(900),
  );
  const isJudged = fc.property(fc.array(line, { maxLength: 8 }), (lines) => {
    const text = lines.join('\n');
    const minified = lines.filter((each) => each.length > 500 && !each.includes(' ')).join('');
    expect(looksMinified(text)).toBe(minified.length > text.length / 2);
  });
  fc.assert(isJudged, { seed: 5, numRuns: 1000 });
});
