import { expect, test } from '@jest/globals';
import { defineRules, functions, modules, noAny } from '../../codemods/rules/index.js';
import type { RunOptions } from '../index.js';
import { project } from '../project.test-support.js';

const rules = defineRules({
  any: noAny(),
  short: functions().atMost({ parameters: 1 }),
  small: modules().atMost({ lines: 1 }),
});
const A = 'let a: any;\nfunction f(a, b) {}\n';

async function recorded() {
  const app = project({ 'package.json': { name: 'app' }, 'src/a.ts': A, 'src/b.ts': 'let é: any;' });
  const run = (options: Partial<RunOptions> = {}) =>
    app.run({ codemods: [rules], baseline: 'ci/known.json', ...options });
  expect(await run({ updateBaseline: true })).toMatchObject({ findings: [], baseline: { known: 4, fixed: 0 } });
  return { ...app, run };
}

test('known findings stay known when lines move, and new ones are reported', async () => {
  const app = await recorded();
  app.write({ 'src/a.ts': '// new\r\n\r\nfunction f(\r\n  a, b) {\r\n    let  a: any;\r\n}' });
  expect((await app.run()).findings).toEqual([]);
  app.write({ 'src/a.ts': `${A}let a: any;\n`, 'src/b.ts': 'let other: any;' });
  expect(await app.run()).toMatchObject({
    findings: [{ path: 'src/a.ts', line: 3 }, { path: 'src/b.ts' }],
    baseline: { known: 3, fixed: 1 },
  });
});

test('a baseline of version 1 opens, from any folder', async () => {
  const known = {
    version: 1,
    findings: [{ path: 'src/b.ts', codemod: 'rules', code: 'any', fingerprint: 'let b: any;', count: 1 }],
  };
  const app = project({
    'package.json': { name: 'app' },
    'src/b.ts': 'let b: any;',
    'known.json': Buffer.from(`\ufeff${JSON.stringify(known)}`, 'utf16le'),
  });
  const report = await app.run({
    codemods: [defineRules({ any: noAny() })],
    cwd: `${app.root}/src`,
    baseline: '../known.json',
  });
  expect(report).toMatchObject({ findings: [], baseline: { known: 1 } });
});

test('an update keeps what the run did not look at, changes nothing twice, and can be undone', async () => {
  const app = await recorded();
  const before = app.read('ci/known.json');
  expect((await app.run({ updateBaseline: true })).files).toEqual([]);
  app.write({ 'src/a.ts': 'function f() {}', 'src/b.ts': '' });
  await app.run({ updateBaseline: true, codemods: ['clean-comments'] });
  await app.run({ updateBaseline: true, dryRun: true });
  expect(app.read('ci/known.json')).toBe(before);
  await app.run({ updateBaseline: true, paths: ['src/a.ts'] });
  expect(JSON.parse(app.read('ci/known.json')).findings).toMatchObject([
    { path: '../src/b.ts', fingerprint: 'let é: any;' },
  ]);
  app.cli('undo');
  expect(app.read('ci/known.json')).toBe(before);
});

test('an empty selector cannot be recorded', async () => {
  const app = await recorded();
  const { findings } = await app.run({ codemods: [defineRules({ a: noAny('typo/**') })], updateBaseline: true });
  expect(findings).toMatchObject([{ code: 'empty-selector' }]);
});

test("a built-in's findings get a baseline too", () => {
  const app = project({ 'a.ts': 'export const f = (a: any) => !a;' });
  const statusOf = (...flags: string[]) => app.cli('run', 'strict-booleans', '-o', 'severity=error', ...flags).status;
  const flags = ['--baseline', 'known.json'];
  expect([
    statusOf(),
    statusOf(...flags),
    statusOf('--update-baseline'),
    statusOf(...flags, '--update-baseline'),
    statusOf(...flags, '--check'),
  ]).toEqual([1, 2, 2, 0, 0]);
});

test.each([
  ['{ "name": "app", "version": "1.0.0" }', 'is not a baseline'],
  ['{ "version": 2, "findings": [] }', 'needs a newer morphkit'],
  ['<<<<<<< ours\n{}', 'merge conflict'],
])('%j is refused, and not overwritten', async (text, message) => {
  const app = project({ 'a.ts': A, 'known.json': text });
  await expect(app.run({ codemods: [rules], baseline: 'known.json', updateBaseline: true })).rejects.toThrow(message);
  expect(app.read('known.json')).toBe(text);
});
