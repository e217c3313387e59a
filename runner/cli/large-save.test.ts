import { expect, test } from '@jest/globals';
import { FRESH, OLD, project, REWRITE } from '../project.test-support.js';

const spread = (count: number, text: string, folderOf: (index: number) => string) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`${folderOf(index)}/f${index}.ts`, text]));

test('a large save is summed up by folder, and ends with what to do next', () => {
  const app = project(spread(30, OLD, (index) => (index < 20 ? 'src/ui' : 'src/api')));
  app.commit();
  expect(app.cli(...REWRITE, '--no-verify').stdout).toBe(`20 files in src/ui/
10 files in src/api/

Changed 30 of 30 files (30 conversions).

Next:
  .morphkit/runs/1.saved/report.txt  lists every file and finding
  git diff                           shows the edits; run your tests before you commit them
  morphkit undo                      puts every file back
`);
  expect(app.read('src/ui/f3.ts')).toBe(FRESH);
  expect(app.cli('undo').stdout).toBe('20 files in src/ui/\n10 files in src/api/\nUndid rewrite in 30 files.\n');
  expect(app.git('status', '--short', '--ignored')).toBe('');
});

test('it fits a screen whatever it found, and all the rest is in a file', () => {
  const app = project({
    ...spread(300, 'old(a, b++);\nold(...list, 1);\n', (index) => `packages/p${index % 40}/src`),
    'wary.ts': `import { defineCodemod } from 'morphkit';
export default defineCodemod({ name: 'wary', file: (file) => file.skip({ start: 0, end: 0 }, { code: 'c' + file.path.replace(/\\D/g, ''), message: 'Why. '.repeat(90) }) });`,
    'drop.ts': `import { code, defineCodemod, pattern } from 'morphkit';
export default defineCodemod({ name: 'drop', file(file) { for (const { node, captures } of file.find(pattern('old($A, $B++)'))) file.replace(node, code\`fresh(\${captures.A})\`); } });`,
  });
  const lines = app.cli('run', './drop.ts,./wary.ts', 'packages').stdout.trimEnd().split('\n');
  expect(lines.length).toBeLessThanOrEqual(24);
  expect(Math.max(...lines.map(({ length }) => length))).toBeLessThan(140);
  expect(lines).toEqual(
    expect.arrayContaining(['260 files in 35 other folders', expect.stringMatching(/^and \d+ more reasons$/)]),
  );
  expect(lines.at(-1)).toMatch(/^ {2}morphkit undo/);
  const whole = app.read('.morphkit/runs/1.saved/report.txt');
  expect([whole.match(/^modified /gm)!.length, whole.match(/^Skipped: c\d+/gm)!.length]).toEqual([300, 300]);
});

test('a small save, and a check of any size, list their files', () => {
  const app = project(spread(16, OLD, () => 'src'));
  expect(app.cli(...REWRITE, '--check').stdout.match(/^modified /gm)).toHaveLength(16);
  expect(app.cli(...REWRITE, '--ignore-pattern', 'f0.ts').stdout.match(/^modified /gm)).toHaveLength(15);
});

test('each task that is left to a person keeps its line', () => {
  const app = project({
    ...spread(20, OLD, () => 'src'),
    'tasks.ts': `import { defineCodemod } from 'morphkit';
export default defineCodemod({ name: 'tasks', file(file) {
  file.replace({ start: 0, end: 3 }, 'fresh');
  for (const task of 'ABCD') file.report({ start: 0, end: 0 }, { code: 'to-do', message: 'Do ' + task + '.' });
} });`,
  });
  const tasks = ['A', 'B', 'C', 'D'].map((task) => `  - Do ${task}. src/f0.ts:1:1 and 19 more\n`).join('');
  expect(app.cli('run', './tasks.ts', 'src').stdout).toContain(`\n\nLeft to do:\n${tasks}\n`);
});
