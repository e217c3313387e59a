import { spawn } from 'node:child_process';
import { expect, test } from '@jest/globals';
import { defineCodemod, type Codemod } from '../index.js';
import { rewriteCodemod } from '../load/pattern-codemods.js';
import { BIN, FRESH, OLD, project, type Files } from '../project.test-support.js';
import { runCodemod, testFixtures } from './index.js';

const rewrite = rewriteCodemod('old($A)', 'fresh($A)');
const unstable = rewriteCodemod('1', '[1]');
const breaking = defineCodemod({ name: 'rewrite', file: (file) => file.replace({ start: 3, end: 4 }, '') });

async function failures(codemod: Codemod, files: Files) {
  const checks: (() => Promise<void>)[] = [];
  testFixtures(codemod, { fixtures: project(files).root, test: (_, check) => checks.push(check) });
  const results = await Promise.all(
    checks.map((check) =>
      check().then(
        () => '',
        (error) => error.message,
      ),
    ),
  );
  return results.join('|');
}

const pair = (output: string, settings = {}) => ({
  'rewrite.input.ts': OLD,
  'rewrite.output.ts': output,
  'rewrite.case.json': settings,
});

test.each<[string, Codemod, Files, RegExp]>([
  ['a right output', rewrite, pair(FRESH), /^$/],
  ['a wrong output', rewrite, pair('other(1);\n'), /-other\(1\);\n\+fresh\(1\);/],
  ['other line endings', rewrite, pair('fresh(1);\r\n'), /␍/],
  ['an output that does not parse', breaking, pair('old1);\n'), /unparsable-output/],
  ['an unstable codemod', unstable, pair('old([1]);\n'), /second run/],
  ['one that says so', { ...unstable, idempotent: false }, pair('old([1]);\n'), /^$/],
  ['a missing skip', rewrite, pair(FRESH, { skips: ['spread'] }), /Expected these skips/],
  [
    'a new type error',
    rewrite,
    {
      'rewrite.input.ts': `declare const old: any;\n${OLD}`,
      'rewrite.output.ts': '',
      'rewrite.case.json': { typeCheck: true },
    },
    /TS2304/,
  ],
  ['a forgotten output', rewrite, { 'rewrite.input.ts': FRESH }, /is missing/],
  ['a misspelt setting', rewrite, pair(FRESH, { skip: [] }), /Did you mean "skips"/],
  [
    'a file that should be created',
    rewrite,
    { 'rewrite/a/input/a.ts': OLD, 'rewrite/a/output/a.ts': FRESH, 'rewrite/a/output/b.ts': OLD },
    /b\.ts is missing/,
  ],
  ['no fixtures', rewrite, {}, /No fixtures/],
])('%s', async (_, codemod, files, expected) => expect(await failures(codemod, files)).toMatch(expected));

test('runCodemod takes a text or a project', async () => {
  expect((await runCodemod(rewrite, '<T>old(1)')).text).toBe('<T>fresh(1)');
  expect((await runCodemod('default-to-named-exports', { 'a.ts': 'export default 1;' })).files).toEqual({
    'a.ts': 'export const a = 1;',
  });
  await expect(runCodemod(unstable, OLD)).rejects.toThrow('second run');
  await expect(runCodemod(rewrite, { '../a.ts': OLD })).rejects.toThrow('within the project');
});

test('new overwrites nothing, and test finds, filters and updates its fixtures', () => {
  const app = project({});
  expect(app.cli('test').status).toBe(1);
  expect(app.cli('new', 'tools/mine').stdout).toContain('morphkit test tools/mine.ts');
  const written = app.snapshot();
  expect(app.cli('test')).toMatchObject({ status: 0, stdout: expect.stringContaining('2 passed') });

  app.write({ 'tools/__testfixtures__/mine/basic.output.ts': OLD });
  expect(app.cli('new', 'tools/mine').status).toBe(2);
  expect(app.cli('test', '--filter', 'basic')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/-old\(1\);[^]*\n1 failed/),
  });
  expect([app.cli('test', 'tools/mine.ts', '--update').status, app.snapshot()]).toEqual([0, written]);
});

test('--watch runs again when the codemod changes', async () => {
  const codemod = (body: string) => `export default { name: 'a', file(file) { ${body} } };`;
  const app = project({
    'a.js': codemod(''),
    '__testfixtures__/a.input.ts': OLD,
    '__testfixtures__/a.output.ts': FRESH,
  });
  const child = spawn(process.execPath, [BIN, 'test', '--watch'], { cwd: app.root });
  let printed = '';
  for await (const chunk of child.stdout) {
    printed += chunk;
    if (printed.includes('1 passed')) child.kill();
    else if (String(chunk).includes('Watching'))
      app.write({ 'a.js': codemod("for (const { node } of file.find('old')) file.replace(node, 'fresh');") });
  }
  expect(printed).toMatch(/1 failed[^]*1 passed/);
});
