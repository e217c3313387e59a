import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from '@jest/globals';
import Ajv from 'ajv';
import { BIN, OLD, project, REWRITE } from '../project.test-support.js';

const NAME = 'web/a,b: 100%#é.ts';
const MESSAGE = '50%\n::error::{0} [link](https://example.com)';

function reported(reporter: string) {
  const app = project({
    [NAME]: `1;\n${OLD}`,
    'report.js': `export default { name: 'r', file: (file) => file.report({ start: 3, end: 3 }, ${JSON.stringify(MESSAGE)}) };`,
  });
  return app.cli('run', './report.js', '--reporter', reporter).stdout;
}

test('in workflow commands, paths and messages stay text', () => {
  expect(reported('github')).toBe(
    '::warning file=web/a%2Cb%3A 100%25#é.ts,line=2,col=1,title=r/finding::50%25%0A::error::{0} [link](https://example.com)\n',
  );
});

test('--check annotates the first line that would change', () => {
  const { stdout, status } = project({ 'a.ts': '1;\n'.repeat(9) + OLD }).cli(
    ...REWRITE,
    '--check',
    '--reporter',
    'github',
  );
  expect([status, stdout]).toEqual([
    1,
    '::error file=a.ts,line=10,col=1,title=would-change::This file would be modified.\n',
  ]);
});

test('SARIF fits its schema, and paths and messages stay text', () => {
  const schema = createRequire(import.meta.url)('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
  const validate = new Ajv({ schemaId: 'auto', validateSchema: false, meta: false }).compile(schema);
  const log = JSON.parse(reported('sarif'));
  expect([validate(log), validate.errors]).toEqual([true, null]);
  expect(validate({ ...log, version: '2' })).toBe(false);
  const [{ message, locations }] = log.runs[0].results;
  expect(message.text).toBe('50%\n::error::{{0}} \\[link\\](https://example.com)');
  expect(decodeURIComponent(new URL(locations[0].physicalLocation.artifactLocation.uri, 'file:///').pathname)).toBe(
    `/${NAME}`,
  );
});

test('a run that fails is reported too, and in SARIF has a place', () => {
  const failed = (reporter: string) => project({ 'a.ts': OLD }).cli('run', 'nope', '--reporter', reporter);
  expect(failed('github')).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/^::error title=run-failed::.*nope/),
  });
  expect(JSON.parse(failed('sarif').stdout).runs).toMatchObject([
    {
      invocations: [{ executionSuccessful: false }],
      results: [{ ruleId: 'run-failed', locations: [{ physicalLocation: { artifactLocation: { uri: '.' } } }] }],
    },
  ]);
});

test('output that cannot be written is exit 2, with a sentence', () => {
  const { root } = project({ 'a.ts': OLD });
  const stdout = fs.openSync(
    fs.existsSync('/dev/full') ? '/dev/full' : `${root}/a.ts`,
    fs.existsSync('/dev/full') ? 'w' : 'r',
  );
  const { status, stderr } = spawnSync(process.execPath, [BIN, ...REWRITE, '-d'], {
    cwd: root,
    stdio: ['ignore', stdout, 'pipe'],
    encoding: 'utf8',
  });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/error: The output could not be written: [\w ]+\.\n$/)]);
});
