import { expect, test } from '@jest/globals';
import { codesOf, project } from '../project.test-support.js';

const SOURCE = `wait(1);\ntest('a', () => { wait(2); wait(ms(3)); slow(() => wait(4)); });\n`;
const found = (...flags: string[]) =>
  project({ 'a.ts': SOURCE })
    .json('search', '-p', 'wait($MS)', ...flags)
    .findings.map(({ text }) => text);

test.each([
  [
    ['--where', 'MS=/^\\d$/'],
    ['wait(1)', 'wait(2)', 'wait(4)'],
  ],
  [['--where', '$MS=ms($_)'], ['wait(ms(3))']],
  [['--where', 'MS=/[24]/', '--where', 'MS=/[12]/'], ['wait(2)']],
  [['--inside', 'test($$$)', '--inside', 'slow($$$)'], ['wait(4)']],
  [
    ['--not-inside', 'slow($$$)', '--not-inside', 'other($$$)', '--inside', 'test($$$)'],
    ['wait(2)', 'wait(ms(3))'],
  ],
])('search %j', (flags, texts) => expect(found(...flags)).toEqual(texts));

test("a template may use a filter's captures, on any number of threads", () => {
  const names = Array.from({ length: 200 }, (_, index) => `${index}.ts`);
  const app = project(Object.fromEntries(names.map((name) => [name, SOURCE])));
  const flags = ['--where', 'MS=ms($N)', '--inside', 'test($TITLE, $$$)', '--jobs', '2'];
  expect(app.json('rewrite', '-p', 'wait($MS)', '-r', 'sleep($N, $TITLE)', ...flags).errors).toEqual([]);
  expect(new Set(names.map(app.read))).toEqual(new Set([SOURCE.replace('wait(ms(3))', "sleep(3, 'a')")]));
});

test.each([
  ['MS', 'takes NAME=<pattern>'],
  ['SM=1', 'has no $SM'],
  ['MS=/(/', 'no regular expression'],
])('--where %s is an error', (given, message) => {
  expect(project({ 'a.ts': SOURCE }).cli('search', '-p', 'wait($MS)', '--where', given)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test('an alias means the module that a relative specifier names, and is used to import it', () => {
  const app = project({
    'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } },
    'src/log.ts': 'export function old() {}\nexport function fresh() {}\n',
    'src/deep/a.ts': "import { old } from '@/log';\nold();\n",
  });
  app.cli(
    'rewrite',
    '-p',
    "import { old } from './src/log'; old()",
    '-r',
    "import { fresh } from './src/log'; fresh()",
  );
  expect(app.read('src/deep/a.ts')).toBe("import { fresh } from '@/log';\nfresh();\n");
});

test('an element that only a spread could make match is a skip', () => {
  const app = project({
    'a.tsx': "import { B } from 'ui';\nexport const a = (p) => [<B {...p} />, <B {...{ id: 1 }} />];\n",
  });
  expect(codesOf(app.json('rewrite', '-p', "import { B } from 'ui'; <B wide $$$R />", '-r', '<B $$$R />'))).toEqual([
    'spread-prop',
  ]);
});

test('the summary of a codemod that threw names --keep-going', () => {
  const app = project({ 'c.js': "export default { name: 'c', file() { throw new Error('no'); } };", 'a.ts': SOURCE });
  expect(app.cli('run', './c.js').stdout).toContain('--keep-going');
});
