import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import type { Json, JsonPath } from '../index.js';
import { changeProject } from '../session/memory.test-support.js';
import { editJson, readJson } from './json.js';

test.each<[string, JsonPath, Json | undefined, string]>([
  ['{\n  "a": 1 // one\n}\n', ['a'], 'x"', '{\n  "a": "x\\"" // one\n}\n'],
  ['{\n  "a": 1 // one\n}\n', ['b'], 2, '{\n  "a": 1, // one\n  "b": 2\n}\n'],
  ['{\r\n\t"a": 1,\r\n}', ['b', 'c'], true, '{\r\n\t"a": 1,\r\n\t"b": {\r\n\t\t"c": true\r\n\t},\r\n}'],
  ['{ "b": 1, "a": [1] }', ['a', 1], 2, '{ "b": 1, "a": [1, 2] }'],
  ['{"b":1}', ['a'], 2, '{"b":1,"a":2}'],
  ['{\n  "a": {}\n}', ['a', 'b'], ['c'], '{\n  "a": {\n    "b": ["c"]\n  }\n}'],
  [
    '{\n  "dependencies": {\n    "a": "1",\n    "c": "1"\n  }\n}',
    ['dependencies', 'b'],
    '2',
    '{\n  "dependencies": {\n    "a": "1",\n    "b": "2",\n    "c": "1"\n  }\n}',
  ],
  [
    '{\n  "dependencies": {\n    // why\n    "b": "1"\n  }\n}',
    ['dependencies', 'a'],
    '2',
    '{\n  "dependencies": {\n    "a": "2",\n    // why\n    "b": "1"\n  }\n}',
  ],
  ['{\n  "a": 1, // one\n  // above\n  "b": 2 // two\n}', ['b'], undefined, '{\n  "a": 1 // one\n  // above\n}'],
  ['{ "a": 1, "b": 2 }', ['a'], undefined, '{ "b": 2 }'],
  ['{ "a": 1, "b": 2 }', ['b'], undefined, '{ "a": 1 }'],
  ['{\n  "a": 1\n}', ['a'], undefined, '{}'],
  ['{ "a":  1.0 }', ['b', 'c'], undefined, '{ "a":  1.0 }'],
  ['{ "a":  1.0 }', ['a'], 1, '{ "a":  1.0 }'],
])('in %j, %j becomes %j', (before, keys, value, after) => expect(editJson(before, { keys, value })).toBe(after));

test('any edit to any layout gives the value that it should', () => {
  const key = fc.constantFrom('a', 'b', 'c', 'd"');
  const value = fc.oneof(fc.integer(), fc.string(), fc.array(fc.boolean(), { maxLength: 2 }));
  const document = fc.dictionary(key, fc.dictionary(key, value));
  const edits = fc.array(fc.tuple(key, key, fc.option(value, { nil: undefined })), { maxLength: 5 });
  fc.assert(
    fc.property(document, fc.constantFrom(0, 2, '\t'), edits, (start, indent, all) => {
      const expected = JSON.parse(JSON.stringify(start));
      let text = JSON.stringify(start, null, indent);
      for (const [outer, inner, fresh] of all) {
        text = editJson(text, { keys: [outer, inner], value: fresh });
        if (fresh === undefined) delete expected[outer]?.[inner];
        else (expected[outer] ??= {})[inner] = fresh;
      }
      expect(JSON.parse(text)).toEqual(expected);
    }),
    { seed: 20, numRuns: 300 },
  );
});

test('only own keys are read', () => expect(readJson('{ "a": [1] }', ['a', 'map'])).toBeUndefined());

test('edits build on each other, and are held back with their change', async () => {
  const { files, codes } = await changeProject(
    { 'a.json': '{}\n', 'b.json': '{ "a": ', 'c.json': '{ "a": 1 }' },
    (project) => {
      const [a, b, c] = ['a.json', 'b.json', 'c.json'].map((path) => project.getFile(path)!);
      a!.setJson(['x', 'y'], 1);
      a!.setJson(['x', 'z'], 2);
      project.change('Broken', () => [a!, b!].forEach((file) => file.setJson(['held'], 1)));
      c!.setJson(['a', 'b'], 1);
    },
  );
  expect(files['a.json']).toBe('{\n  "x": {\n    "y": 1,\n    "z": 2\n  }\n}\n');
  expect(codes).toEqual(['parse-error', 'does-not-fit']);
});
