import { expect, test } from '@jest/globals';
import { project } from '../../runner/project.test-support.js';

test('a skip names the other codemod only where that converts the enum', async () => {
  const app = project({ 'a.ts': 'export enum Plain { A }\nexport enum LookedUp { A }\nLookedUp[0];\n' });
  const { findings } = await app.run({ codemods: ['enum-to-const-array'] });
  expect(findings.map(({ message }) => message)).toEqual([
    'Its values are not all strings. Use enum-to-const-object for it.',
    'Its values are not all strings.',
  ]);
});
