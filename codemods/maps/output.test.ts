import { expect, test } from '@jest/globals';
import { changedPaths, project } from '../../runner/project.test-support.js';

const FILES = {
  'package.json': { name: 'app', prettier: { tabWidth: 8 } },
  'a.ts': 'export interface A { a: A }\nexport class AController { get() {} }',
};

test.each([
  ['schema-diagram', 'map.html'],
  ['schema-diagram', 'map.json'],
  ['schema-diagram', 'map.md'],
  ['extract-flows', 'map.json'],
  ['extract-flows', 'map.mmd'],
])('%s keeps %s current, in a project with prettier', async (codemod, out) => {
  const app = project(FILES);
  const run = async () => changedPaths(await app.run({ codemods: [codemod], options: { out } }));
  expect(await run()).toEqual([out]);
  app.write({ 'a.ts': `// Lines may move.\n${FILES['a.ts']}` });
  expect(await run()).toEqual([]);
  app.write({ 'b.ts': 'export interface B {}\nexport class BController { get() {} }' });
  expect(await run()).toEqual([out]);
});

test.each([
  ['package.json', 'was not made by schema-diagram'],
  ['map.png', 'has to end in one of'],
])('out=%s is an error, and nothing is written', async (out, message) => {
  const app = project(FILES);
  expect(await app.run({ codemods: ['schema-diagram'], options: { out } })).toMatchObject({
    written: false,
    errors: [{ message: expect.stringContaining(message) }],
  });
});
