import { expect, test } from '@jest/globals';
import { defineCodemod } from '../../core/index.js';
import { project } from '../project.test-support.js';

const renaming = (from: string) =>
  defineCodemod({
    name: `from-${from}`,
    options: { to: { type: 'string', default: 'unset' } },
    file(file, { options }) {
      for (const { node } of file.find(`${from}()`)) file.replace(node, `${options.to}()`);
    },
  });
const both = defineCodemod({
  name: 'both',
  options: { to: { type: 'string', default: 'c' } },
  steps: [[renaming('a'), { to: 'b' }], renaming('b')],
});

test('each step sees the last one, and gets the options that are not fixed', async () => {
  const app = project({ 'a.ts': 'a();\n' });
  await app.run({ codemods: [both], options: { to: 'd' } });
  expect(app.read('a.ts')).toBe('d();\n');
});

test("a comment exempts by the step's name or the whole's, and the finding has the latter", async () => {
  const ignoring = (name: string) => `// morphkit-ignore ${name}: why\na();\n`;
  const app = project({ 'a.ts': ignoring('from-b'), 'b.ts': ignoring('both') });
  const { findings } = await app.run({ codemods: [both] });
  expect([app.read('a.ts'), app.read('b.ts')]).toEqual([ignoring('from-b').replace('a()', 'b()'), ignoring('both')]);
  expect(findings.map(({ codemod }) => codemod)).toEqual(['both', 'both']);
});

test.each([
  [{ name: 'x', steps: [] }, 'needs at least one'],
  [{ name: 'x', steps: [both], file() {} }, 'no file() or project()'],
  [{ name: 'x', steps: ['both'] }, 'A step of "x" is not a codemod'],
  [{ name: 'x', steps: [[both, { too: 'a' }]] }, 'both has no option "too"'],
])('%j is an error', (codemod, message) =>
  expect(project({}).run({ codemods: [codemod as never] })).rejects.toThrow(message),
);
