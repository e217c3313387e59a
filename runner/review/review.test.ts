import { expect, test } from '@jest/globals';
import { rewriteCodemod } from '../load/pattern-codemods.js';
import { codesOf, OLD, project, REWRITE, type Files } from '../project.test-support.js';
import { execute } from '../run/execute.js';
import type { Answer, Question } from './review.js';

async function review(
  files: Files,
  answers: Answer[],
  codemod: Parameters<typeof execute>[0]['codemods'][0] = rewriteCodemod('old($A)', 'fresh($A)'),
) {
  const app = project(files);
  const questions: Question[] = [];
  const { report } = await execute(
    { cwd: app.root, codemods: [codemod] },
    { ask: async (question) => answers[questions.push(question) - 1]! },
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
  expect(questions.map(({ files }) => files.map(({ path }) => path))).toEqual([['a.ts', 'b.ts']]);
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
