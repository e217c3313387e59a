import { expect, test } from '@jest/globals';
import { defineCodemod } from '../../core/index.js';
import { rewriteCodemod } from '../load/pattern-codemods.js';
import { allOld, changedPaths, FRESH, OLD, project, REWRITE } from '../project.test-support.js';

test('run() gives the report that --json prints', async () => {
  const app = project({ 'a.ts': OLD, 'b.ts': 'other();\n', 'c.ts': 'old(1;\n' });
  const report = await app.run({ dryRun: true });
  expect(report).toEqual(app.json(...REWRITE, '--dry-run'));
  expect(report).toMatchObject({
    version: 1,
    written: false,
    files: [
      { path: 'a.ts', status: 'modified', diff: '--- a/a.ts\n+++ b/a.ts\n@@ -1,1 +1,1 @@\n-old(1);\n+fresh(1);\n' },
    ],
    findings: [{ codemod: 'rewrite', path: 'c.ts', line: 1, column: 6, severity: 'warning', code: 'parse-error' }],
    errors: [],
    stats: { scanned: 3, parsed: 2, changed: 1 },
  });
});

test('each codemod sees the output of the one before, created files too', async () => {
  const app = project(allOld('a.ts', 'gone.ts'));
  const moves = defineCodemod({
    name: 'moves',
    project(all) {
      all.createFile('new/b.ts', OLD);
      all.deleteFile('gone.ts');
    },
  });
  const report = await app.run({
    codemods: [moves, rewriteCodemod('old($A)', 'mid($A)'), rewriteCodemod('mid($A)', 'fresh($A)')],
  });
  expect(report.files.map(({ status }) => status)).toEqual(['modified', 'deleted', 'created']);
  expect(app.snapshot()).toEqual({ 'a.ts': FRESH, 'new/b.ts': FRESH });
});

test('an exception saves nothing, unless the run keeps going', async () => {
  const app = project(allOld('a.ts', 'b.ts'));
  const throws = defineCodemod({
    name: 'throws',
    file(file) {
      file.replace(file.find('old')[0]!.node, 'fresh');
      if (file.path === 'b.ts') throw new Error('boom');
    },
  });
  expect(await app.run({ codemods: [throws] })).toMatchObject({
    written: false,
    errors: [{ path: 'b.ts', message: 'boom' }],
  });
  expect(app.read('a.ts')).toBe(OLD);
  expect(changedPaths(await app.run({ codemods: [throws], keepGoing: true }))).toEqual(['a.ts']);
  expect(app.snapshot()).toEqual({ 'a.ts': FRESH, 'b.ts': OLD });
});

test('nothing is written outside the project or into node_modules', async () => {
  const app = project({ 'package.json': { name: 'app' }, 'a.ts': OLD });
  const escapes = defineCodemod({
    name: 'escapes',
    project: (all) => ['../x.ts', 'node_modules/x.ts'].forEach((path) => all.createFile(path, OLD)),
  });
  const report = await app.run({ codemods: [escapes] });
  expect([report.written, report.findings.map(({ code }) => code)]).toEqual([
    false,
    ['outside-project', 'outside-project'],
  ]);
});

test('options are read by their declarations', async () => {
  let seen: unknown;
  const codemod = defineCodemod({
    name: 'options',
    options: {
      tag: { type: 'string', default: 'app' },
      size: { type: 'number' },
      loud: { type: 'boolean' },
      globs: { type: 'list' },
      mode: { type: 'choices', choices: ['fast', 'safe'] },
    },
    file(_, { options }) {
      seen = options;
    },
  });
  const run = (options: Record<string, unknown>) => project(allOld('a.ts')).run({ codemods: [codemod], options });
  await run({ size: '2', globs: 'a, *.{b,c}', 'options.mode': 'safe' });
  expect(seen).toEqual({ tag: 'app', size: 2, loud: false, globs: ['a', '*.{b,c}'], mode: 'safe' });
  await expect(run({ size: 'big' })).rejects.toThrow('takes a number, not "big"');
  await expect(run({ mode: 'save' })).rejects.toThrow('Did you mean "safe"?');
  await expect(run({ lod: 'true' })).rejects.toThrow('Did you mean "loud"?');
});
