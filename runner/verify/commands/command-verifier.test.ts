import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { defineCodemod } from '../../index.js';
import { rewriteCodemod } from '../../load/pattern-codemods.js';
import {
  allOld,
  BIN,
  changedPaths,
  codesOf,
  FRESH,
  OLD,
  project,
  REWRITE,
  type Files,
} from '../../project.test-support.js';

/** A check that fails where a condition holds. `is('a')` says whether that file has the word. */
const failsIf = (condition: string, output = '"It broke"') => `
  import fs from 'node:fs';
  const is = (name, word = 'fresh') => fs.existsSync(name + '.ts') && fs.readFileSync(name + '.ts', 'utf8').includes(word);
  if (${condition}) { console.log(${output}); process.exit(1); }`;
const CHECK = 'node check.mjs';
const appWith = (check: string, files: Files = {}) =>
  project({ ...allOld('a.ts', 'b.ts', 'c.ts', 'd.ts'), 'check.mjs': check, ...files });

test('a result that passes takes one run, and one undo reverts it', () => {
  const app = appWith(failsIf('false'));
  const before = app.snapshot();
  expect(app.json(...REWRITE, '--verify-with', CHECK)).toMatchObject({
    written: true,
    verifiedWith: { commands: [CHECK], runs: 1 },
  });
  expect([app.cli('undo').status, app.snapshot()]).toEqual([0, before]);
  expect(app.cli('undo').stderr).toContain('no run to undo');
});

test('the change that fails is held back with the end of the output, and one undo reverts the rest', () => {
  const app = appWith(failsIf("is('c')", String.raw`'noise\n'.repeat(99) + '\x1b[31mc.ts is wrong\x1b[0m \x07'`));
  const before = app.snapshot();
  const { status, stdout } = app.cli(...REWRITE, '--verify-with', 'node -e 0', '--verify-with', CHECK);
  expect([status, ...['a.ts', 'b.ts', 'c.ts', 'd.ts'].map(app.read)]).toEqual([1, FRESH, FRESH, OLD, FRESH]);
  expect(stdout).toContain(
    `  c.ts:1:1 Held back because "${CHECK}" fails with this change.\n${'    | noise\n'.repeat(19)}    | c.ts is wrong \\x07\n`,
  );
  expect(stdout).toContain(`It passes "node -e 0" and "${CHECK}".`);
  expect([app.cli('undo').status, app.snapshot()]).toEqual([0, before]);
});

test('a test that the output names leads to what it imports', async () => {
  const many = allOld(...Array.from({ length: 40 }, (_, index) => `${index}.ts`));
  const app = appWith(failsIf("is('17')", "'FAIL sum.test.ts'"), { ...many, 'sum.test.ts': "import './17';\n" });
  expect(await app.run({ verifyWith: CHECK })).toMatchObject({
    findings: [{ path: '17.ts', code: 'command-failed', command: CHECK, output: 'FAIL sum.test.ts' }],
    verifiedWith: { runs: 4 },
  });
});

test('a pair that fails only together is held back as one', async () => {
  const report = await appWith(failsIf("is('a') && is('d')")).run({ verifyWith: [CHECK] });
  expect([changedPaths(report), report.findings.map(({ message }) => message.split('\n')[0])]).toEqual([
    ['b.ts', 'c.ts'],
    ['d', 'a'].map(
      (other) =>
        `Held back because "${CHECK}" fails with this change and that at ${other}.ts:1:1 together. Its output ends:`,
    ),
  ]);
});

test('the runs are bounded, and what is held back without proof says so', async () => {
  const app = project({ 'a.ts': OLD.repeat(80) });
  const { findings, verifiedWith } = await app.run({ verifyWith: '! grep -q fresh a.ts' });
  expect([verifiedWith!.runs, findings.length, app.read('a.ts')]).toEqual([50, 80, OLD.repeat(80)]);
  expect(findings.at(0)!.message).toContain('fails with this change');
  expect(findings.at(-1)!.message).toContain('without proof, after 50 runs');
});

test.each([CHECK, 'no-such-command-anywhere'])('%s fails anyway, which is exit 2 and changes nothing', (command) => {
  const app = appWith(failsIf('true'));
  const before = app.snapshot();
  const { status, stderr } = app.cli(...REWRITE, '--verify-with', command);
  expect([status, app.snapshot(), fs.existsSync(`${app.root}/.morphkit`)]).toEqual([2, before, false]);
  expect(stderr).toMatch(/without any change too.*Its output ends:\n(?:It broke|.*not found)/);
});

test.each([
  ['--dry-run', CHECK],
  ['--check', CHECK],
  ['--no-verify', ' '],
])('%s with "%s" is a usage error', (flag, command) => {
  expect(appWith('').cli(...REWRITE, flag, '--verify-with', command)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: --verify-with (?:runs its command on saved files|takes a command)/),
  });
});

test("the project's own tools are on the path", async () => {
  const app = appWith('', { 'node_modules/.bin/own-tool': '#!/bin/sh\n! grep -q fresh b.ts\n' });
  fs.chmodSync(`${app.root}/node_modules/.bin/own-tool`, 0o755);
  expect(changedPaths(await app.run({ verifyWith: 'own-tool' }))).toEqual(['a.ts', 'c.ts', 'd.ts']);
});

test('a command that looks at every file is not troubled by the journal', async () => {
  const app = project({ 'a.ts': OLD, '.prettierrc': '{ "useTabs": true }\n' });
  const verifyWith = `${path.resolve('node_modules/.bin/prettier')} --check .`;
  expect(changedPaths(await app.run({ verifyWith, format: 'never' }))).toEqual(['a.ts']);
});

test('created and deleted files are tried and taken back', async () => {
  const app = appWith(failsIf("is('new/bad') || !is('a', 'old')"));
  const codemod = defineCodemod({
    name: 'files',
    project({ createFile, deleteFile }) {
      for (const name of ['new/bad.ts', 'other/good.ts']) createFile(name, FRESH);
      for (const name of ['a.ts', 'b.ts']) deleteFile(name);
    },
  });
  expect(changedPaths(await app.run({ codemods: [codemod], verifyWith: CHECK }))).toEqual(['b.ts', 'other/good.ts']);
  expect([app.read('a.ts'), fs.existsSync(`${app.root}/new`)]).toEqual([OLD, false]);
});

test('several codemods are tried together first, and then one by one', async () => {
  const codemods = [rewriteCodemod('old($A)', 'fresh($A)'), rewriteCodemod('fresh($A)', 'last($A)')];
  const repaired = await appWith(failsIf("is('a')")).run({ codemods, verifyWith: CHECK });
  expect([codesOf(repaired), repaired.verifiedWith!.runs]).toEqual([[], 1]);
  const app = appWith(failsIf("is('a', 'last')"));
  await app.run({ codemods, verifyWith: CHECK });
  expect([app.read('a.ts'), app.read('b.ts')]).toEqual([FRESH, 'last(1);\n']);
});

test('what is left has to pass the type check again', async () => {
  const app = appWith(failsIf("is('a')"), {
    'tsconfig.json': { compilerOptions: { lib: ['es5'], types: [] }, files: ['a.ts', 'b.ts'] },
    'a.ts': 'declare function old(a: number): void;\n',
  });
  const report = await app.run({ codemods: [rewriteCodemod('old', 'fresh')], verifyWith: CHECK });
  expect([changedPaths(report), codesOf(report)]).toEqual([
    ['c.ts', 'd.ts'],
    ['command-failed', 'type-error'],
  ]);
});

test('an edit during a trial stops the run, and is kept', async () => {
  const app = appWith("import fs from 'node:fs';\nfs.appendFileSync('b.ts', '// mine');");
  const before = app.snapshot();
  const { errors } = await app.run({ verifyWith: CHECK });
  const backup = /kept in (\S+)\.$/.exec(errors[0]!.message)![1];
  expect([errors[0]!.path, app.snapshot(), app.read(`${backup}/b.ts`)]).toEqual(['b.ts', before, `${FRESH}// mine`]);
});

async function signalledDuringTrial(signal: NodeJS.Signals) {
  const app = appWith(
    "import fs from 'node:fs';\nfs.writeFileSync('../pid', String(process.pid));\nsetTimeout(() => {}, 50_000);",
  );
  const before = app.snapshot();
  const child = spawn(process.execPath, [BIN, ...REWRITE, '--verify-with', CHECK], { cwd: app.root, stdio: 'ignore' });
  while (!fs.existsSync(`${app.root}/../pid`) || app.read('../pid') === '') await sleep(20);
  expect(app.read('a.ts')).toBe(FRESH);
  child.kill(signal);
  const [status] = await once(child, 'exit');
  return { app, before, status, pid: Number(app.read('../pid')) };
}

test('Ctrl-C during a trial ends the command, and puts every file back', async () => {
  const { app, before, status } = await signalledDuringTrial('SIGINT');
  expect([status, app.snapshot(), fs.existsSync(`${app.root}/.morphkit`)]).toEqual([2, before, false]);
});

test('after a kill during a trial, the next run refuses and undo restores', async () => {
  const { app, before, pid } = await signalledDuringTrial('SIGKILL');
  process.kill(pid);
  expect(app.cli(...REWRITE).stderr).toContain('"morphkit undo" restores them');
  expect([app.cli('undo').status, app.snapshot()]).toEqual([0, before]);
});
