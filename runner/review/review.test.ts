import { describe, expect, test } from '@jest/globals';
import { rewriteCodemod } from '../load/pattern-codemods.js';
import { codesOf, OLD, project, REWRITE, type Files } from '../project.test-support.js';
import { execute } from '../run/execute.js';
import type { Answer, Question } from './review.js';

async function review(
  files: Files,
  answers: Answer[],
  codemod: Parameters<typeof execute>[0]['codemods'][0] = rewriteCodemod('old($A)', 'fresh($A)'),
  asksByShape = false,
) {
  const app = project(files);
  const questions: Question[] = [];
  const { report } = await execute(
    { cwd: app.root, codemods: [codemod] },
    { ask: async (question) => answers[questions.push(question) - 1]!, asksByShape },
  );
  return { app, report, questions };
}

test.each([
  [['no', 'yes', 'no'], 'old fresh old'],
  [['no', 'all'], 'old fresh fresh'],
  [['yes', 'quit'], 'fresh old old'],
] as [Answer[], string][])('%j', async (answers, result) => {
  const { app, questions } = await review({ 'a.ts': OLD.repeat(3) }, answers);
  expect([
    app
      .read('a.ts')
      .match(/[a-z]+/g)!
      .join(' '),
    questions.length,
  ]).toEqual([result, answers.length]);
});

test('a change that spans files is one question', async () => {
  const { questions } = await review(
    { 'a.ts': 'export default 1;\n', 'b.ts': "import a from './a';\n" },
    ['yes'],
    'default-to-named-exports',
  );
  expect(questions).toMatchObject([{ files: [{ path: 'a.ts' }, { path: 'b.ts' }] }]);
});

test('what is accepted is verified', async () => {
  const files = {
    'tsconfig.json': { compilerOptions: { lib: ['es5'] } },
    'a.ts': 'const old = 1;\nexport default old;\n',
  };
  const { report } = await review(files, ['yes', 'no'], rewriteCodemod('old', 'fresh'));
  expect([report.written, codesOf(report)]).toEqual([false, ['type-error']]);
});

test('it needs a terminal', () => {
  expect(project({ 'a.ts': OLD }).cli(...REWRITE, '-i')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('needs a terminal'),
  });
});

describe('by shape', () => {
  // The rarest first: the one with parentheses, and then the three plain ones.
  const POWERS = { 'a.ts': 'p(a, 1);\np(a + b, 2);\np(a, 3);\np(a, 4);\n' };

  test.each([
    [['no', 'yes'], '134'],
    [['yes', 'no'], '2'],
    [['all'], '1234'],
    [['yes', 'quit'], '2'],
    [['no', 'step', 'yes', 'no', 'yes'], '14'],
    [['step', 'all', 'step', 'no', 'all'], '234'],
    [['yes', 'step', 'yes', 'quit'], '12'],
  ] as [Answer[], string][])('%j converts %s', async (answers, converted) => {
    const { app, questions } = await review(POWERS, answers, rewriteCodemod('p($A, $B)', '$A ** $B'), true);
    expect([
      app
        .read('a.ts')
        .match(/(?<=\*\* )\d/g)!
        .join(''),
      questions.length,
    ]).toEqual([converted, answers.length]);
  });

  const EXPORTS = {
    'a.ts': 'export default function a() {}\n',
    'b.ts': 'export default function b() {}\n',
    'main.ts': "import other from './a';\nother();\n",
  };

  test('a no leaves out the whole of each change that has such an edit, and says so first', async () => {
    const { app, questions } = await review(EXPORTS, ['no', 'yes'], 'default-to-named-exports', true);
    expect(questions).toMatchObject([
      { shape: { count: 1, places: [{ path: 'main.ts' }] }, tied: 1 },
      { shape: { count: 1 }, tied: 0 },
    ]);
    expect(app.snapshot()).toEqual({ ...EXPORTS, 'b.ts': 'export function b() {}\n' });
  });

  test('a change is not saved while one of its shapes has no answer', async () => {
    const { report } = await review(EXPORTS, ['yes', 'quit'], 'default-to-named-exports', true);
    expect(report.files).toEqual([]);
  });
});
