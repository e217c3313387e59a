import { spawnSync } from 'node:child_process';
import { describe, expect, test } from '@jest/globals';
import { allOld, BIN, FRESH, OLD, project, REWRITE } from '../project.test-support.js';

const codemodWith = (body: string) =>
  `import { defineCodemod } from 'morphkit';\nexport default defineCodemod({ name: 'mine', file(file) {\n${body}\n} });\n`;
const RENAMES = codemodWith("for (const { node } of file.find('old')) file.replace(node, 'fresh');");

test('--check exits with 1 until the change is made', () => {
  const app = project(allOld('a.ts'));
  expect(app.cli(...REWRITE, '--check')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('Would change 1 of 1 file'),
  });
  expect(app.cli(...REWRITE)).toMatchObject({ status: 0, stdout: expect.stringContaining('modified a.ts') });
  expect(app.cli(...REWRITE, '--check').status).toBe(0);
});

test('search prints places, and exits with 1 when it finds nothing', () => {
  const app = project({ 'a.ts': "\n  old('\x1b[31m', 2);\n" });
  expect(app.cli('search', '-p', 'old($A, $$$B)')).toMatchObject({
    status: 0,
    stdout: "a.ts:2:3 old('\\x1b[31m', 2)\n",
  });
  expect(app.json('search', '-p', 'old($_, $$$B)').findings).toMatchObject([
    { severity: 'match', captures: { B: ['2'] } },
  ]);
  expect(app.cli('search', '-p', 'other()').status).toBe(1);
});

test('skips are grouped by reason, and an error finding is exit 1', () => {
  const body =
    "const at = { start: 1, end: 2 }; file.skip(at, { code: 'odd', message: 'Too odd.' }); file.report(at, { message: 'No.', severity: 'error' });";
  const { status, stdout } = project({ ...allOld('a.ts', 'b.ts'), 'mod.ts': codemodWith(body) }).cli('run', './mod.ts');
  expect(stdout).toContain('Skipped: odd (2) Too odd.\n  a.ts:1:2\n  b.ts:1:2\n');
  expect(status).toBe(1);
});

test('list shows the built-ins, and the options of one', () => {
  expect(project({}).cli('list').stdout).toMatch(/^clean-comments +Remove/m);
  expect(project({}).cli('list', 'clean-comments').stdout).toContain('-o rules=<a,b>');
});

test('a closed pipe is no crash', () => {
  const app = project({ 'a.ts': OLD.repeat(20_000) });
  const line = `set -o pipefail; "$0" "$1" search -p 'old($A)' | head -n 1`;
  const { status, stdout, stderr } = spawnSync('bash', ['-c', line, process.execPath, BIN], {
    cwd: app.root,
    encoding: 'utf8',
  });
  expect([status, stdout]).toEqual([0, 'a.ts:1:1 old(1)\n']);
  expect(stderr).not.toContain('EPIPE');
});

describe('loading', () => {
  test.each([
    ['./mod.ts', { 'mod.ts': RENAMES }],
    [
      'mod.cjs',
      {
        'mod.cjs': RENAMES.replace(/import (.*) from (.*);/, 'const $1 = require($2);').replace(
          'export default',
          'module.exports =',
        ),
      },
    ],
    ['./late.mjs', { 'late.mjs': `await null;\n${RENAMES}` }],
    [
      '@acme/mod',
      {
        'node_modules/@acme/mod/package.json': { type: 'module', exports: './i.js' },
        'node_modules/@acme/mod/i.js': RENAMES,
      },
    ],
  ])('%s runs with no morphkit installed', (name, files) => {
    const app = project({ 'a.ts': OLD, ...files });
    expect(app.cli('run', name)).toMatchObject({ status: 0, stderr: '' });
    expect(app.read('a.ts')).toBe(FRESH);
  });

  test("a codemod's exception shows the file and its own stack", () => {
    const { status, stderr } = project({ 'a.ts': OLD, 'mod.ts': codemodWith("throw new Error('boom');") }).cli(
      'run',
      './mod.ts',
    );
    expect(status).toBe(2);
    expect(stderr).toMatch(/mine failed on a\.ts: boom\n +at .*mod\.ts:3:/);
  });
});

test.each([
  ['rn', 'Did you mean "run"?'],
  ['run clean-coments', 'Did you mean "clean-comments"?'],
  ['run ./gone.ts', 'The codemod file "./gone.ts" does not exist.'],
  ['run ./a.ts', 'a.ts'],
  ['run ./untyped.ts', 'does not declare "types: true"'],
  ['run clean-comments -o tslnt=true', 'Did you mean "tslint"?'],
  ['run clean-comments -o matching=(', 'takes a regular expression'],
  ['run clean-comments --dry-rn', 'Did you mean "--dry-run"?'],
  ['run clean-comments --format pretty', 'takes one of auto, always, never'],
  ['run clean-comments --project gone.json', 'there is none at "gone.json"'],
  ['rewrite -p old(', 'The replacement is missing'],
  ['rewrite -p old( -r a', 'The pattern "old(" does not parse'],
  ['rewrite -p old($ARG) -r fresh($AGR)', 'Did you mean "$ARG"?'],
  ['search -p', 'needs a value'],
])('"morphkit %s" is one sentence and exit 2', (line, message) => {
  const app = project({
    'a.ts': 'export default 1;\n',
    'untyped.ts': codemodWith('file.sourceFile.getStatements()[0].getType();'),
  });
  const { status, stdout, stderr } = app.cli(...line.split(' '));
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(message);
  expect(stderr.trim().split('\n')).toHaveLength(1);
});

test('a specifier that no path can spell does not stop a run', () => {
  const app = project({
    'node_modules/other/index.js': '',
    'a.ts': 'export default function a() {}\n',
    'b.ts': 'new URL(`data-${size}.cjs`, import.meta.url);\nimport(`pack-${name}/x.js`);\nimport("a\\0b");\n',
  });
  expect(app.json('run', 'default-to-named-exports', '-d', '--no-verify').errors).toEqual([]);
});
