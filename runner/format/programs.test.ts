import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { project, type Files } from '../project.test-support.js';

const CLEAN = 'old(first, second);\n';
const RAW = 'someLongerName(first, second);\n';
const WRAPPED = 'someLongerName(\n  first,\n  second,\n);\n';
const BIOME = { 'biome.json': { formatter: { indentStyle: 'space', lineWidth: 20 } } };

function rewritten(files: Files, isInstalled = true) {
  const app = project({ 'package.json': { name: 'app' }, 'src/a.ts': CLEAN, ...files });
  if (isInstalled) fs.symlinkSync(path.resolve('node_modules'), `${app.root}/node_modules`);
  const { findings } = app.json('rewrite', '-p', 'old($$$A)', '-r', 'someLongerName($$$A)');
  return [app.read('src/a.ts'), ...findings.map(({ message }) => message)];
}

describe.each<[string, Files]>([
  ['Biome', BIOME],
  ['oxfmt', { '.oxfmtrc.json': { printWidth: 20 } }],
])('%s', (name, config) => {
  test('formats a file that was clean, and keeps its line endings', () => {
    expect(rewritten(config)).toEqual([WRAPPED]);
    expect(rewritten({ ...config, 'src/a.ts': CLEAN.replace('\n', '\r\n') })).toEqual([
      WRAPPED.replaceAll('\n', '\r\n'),
    ]);
  });

  test('leaves one that was not', () => {
    expect(rewritten({ ...config, 'src/a.ts': `${CLEAN}a  ;\n` })).toEqual([`${RAW}a  ;\n`]);
  });

  test('has to be installed', () => {
    expect(rewritten(config, false)).toEqual([RAW, expect.stringMatching(/(?:biome|oxfmt) is not installed/)]);
  });

  test('says when it could not read the file before either', () => {
    const odd = 'class A { get a<T>(b: 1, c: 2) {} private private d; }\nconst e;\n';
    const message = `${name} could not read this file before the change either`;
    expect(rewritten({ ...config, 'src/a.ts': CLEAN + odd })).toEqual([RAW + odd, expect.stringContaining(message)]);
  });
});

test('a Biome that only lints formats nothing', () => {
  expect(rewritten({ 'biome.json': { formatter: { enabled: false, lineWidth: 20 } } })).toEqual([RAW]);
});

test('of two formatters, a file gets the one whose style it has', () => {
  expect(rewritten({ ...BIOME, '.prettierrc': { semi: false } })).toEqual([WRAPPED]);
});

test('output in which a symbol is changed is not taken', () => {
  const files = {
    ...BIOME,
    'node_modules/@biomejs/biome/package.json': { bin: { biome: 'bin.cjs' } },
    'node_modules/@biomejs/biome/bin.cjs': `const text = require('fs').readFileSync(0, 'utf8');
      process.stdout.write(text.includes('Longer') ? text.replace('✔', '√') : text);`,
    'src/a.ts': `${CLEAN}// ✔\n`,
  };
  expect(rewritten(files, false)).toEqual([`${RAW}// ✔\n`]);
});
