import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { rewriteCodemod } from '../load/pattern-codemods.js';
import { BIN, codesOf, project, REWRITE } from '../project.test-support.js';
import { decode, encode } from './encoding.js';

const SAVED_AS: Record<string, (text: string) => Buffer> = {
  'plain é.ts': (text) => Buffer.from(text),
  'bom.ts': (text) => Buffer.from(`\uFEFF${text}`),
  'crlf.ts': (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'mixed.ts': (text) => Buffer.from(text.replace('\n', '\r\n')),
  'unended.ts': (text) => Buffer.from(text.trimEnd()),
  'utf16le.ts': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'utf16be.ts': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'unmarked.ts': (text) => Buffer.from(text, 'utf16le'),
  'legacy.ts': (text) => Buffer.from(text.replace('é', 'é\x81\x93'), 'latin1'),
};
const saved = (call: string, folder = '') =>
  Object.fromEntries(
    Object.entries(SAVED_AS).map(([name, save]) => [folder + name, save(`${call}('é');\n// café\n${call}(2);\n`)]),
  );

test('any bytes survive decoding and encoding', () => {
  const prefix = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff], [97, 0, 98, 0]);
  const survives = fc.property(prefix, fc.uint8Array(), (start, rest) => {
    const bytes = Buffer.from([...start, ...rest]);
    const { text, encoding } = decode(bytes);
    expect(encode(text, encoding).toString('hex')).toBe(bytes.toString('hex'));
  });
  fc.assert(survives, { seed: 1, numRuns: 500 });
});

test('a file comes back as it was saved, with its mode', async () => {
  const app = project(saved('old'));
  fs.chmodSync(`${app.root}/bom.ts`, 0o751);
  await app.run();
  expect(app.snapshot()).toEqual(project(saved('fresh')).snapshot());
  expect(fs.statSync(`${app.root}/bom.ts`).mode & 0o777).toBe(0o751);
});

test.each(['', 'sub folder/'])('git applies the diff of a dry run in "%s"', (folder) => {
  const app = project(saved('old', folder));
  app.commit();
  const cwd = `${app.root}/${folder}`;
  const { stdout } = spawnSync(process.execPath, [BIN, ...REWRITE, '--dry-run'], { cwd });
  expect(app.git('status', '--porcelain')).toBe('');
  execFileSync('git', ['apply', '--whitespace=nowarn'], { cwd, input: stdout });
  expect(app.snapshot()).toEqual(project(saved('fresh', folder)).snapshot());
});

test('a character that a legacy file cannot hold is a skip', async () => {
  const app = project({ 'a.ts': Buffer.from('old(1); // café\n', 'latin1') });
  const report = await app.run({ codemods: [rewriteCodemod('old(1)', "fresh('→')")] });
  expect([report.written, codesOf(report)]).toEqual([false, ['unencodable']]);
});
