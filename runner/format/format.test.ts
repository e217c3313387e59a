import { expect, test } from '@jest/globals';
import { codesOf, project, type Files } from '../project.test-support.js';

const CLEAN = 'old(first, second);\n';
const RAW = 'someLongerName(first, second);\n';
const WRAPPED = 'someLongerName(\n  first,\n  second,\n);\n';
const NARROW = { '.prettierrc': { printWidth: 20 } };

// Through the command line, because prettier loads its configs and plugins with import().
function rewritten(files: Files, ...flags: string[]) {
  const app = project({ 'a.ts': CLEAN, ...files });
  const report = app.json('rewrite', '-p', 'old($$$A)', '-r', 'someLongerName($$$A)', 'a.ts', ...flags);
  return { text: app.read('a.ts'), codes: codesOf(report) };
}

test.each<[string, Files, string[], string]>([
  ['a clean file in a project with prettier', NARROW, [], WRAPPED],
  ['no project without it', { '.editorconfig': '[*]\nmax_line_length = 20\n' }, [], RAW],
  [
    'with .editorconfig',
    { '.editorconfig': '[*]\nmax_line_length = 20\n', 'package.json': { prettier: {} } },
    [],
    WRAPPED,
  ],
  ['no file that was not clean', { ...NARROW, 'a.ts': `${CLEAN}a  ;\n` }, [], `${RAW}a  ;\n`],
  ['every file with always', { ...NARROW, 'a.ts': `${CLEAN}a  ;\n` }, ['--format', 'always'], `${WRAPPED}a;\n`],
  ['none with never', NARROW, ['--format', 'never'], RAW],
  ['no ignored file', { ...NARROW, '.prettierignore': 'a.ts' }, [], RAW],
  [
    'with the line endings of the file',
    { ...NARROW, 'a.ts': CLEAN.replace('\n', '\r\n') },
    [],
    WRAPPED.replaceAll('\n', '\r\n'),
  ],
  [
    "with the project's own copy",
    {
      ...NARROW,
      'node_modules/prettier/index.js':
        "module.exports = { resolveConfig: () => ({ parser: 'x' }), format: (text) => text.replace('Longer', 'Own') };",
    },
    [],
    RAW.replace('Longer', 'Own'),
  ],
])('formats %s', (_, files, flags, text) => {
  expect(rewritten(files, ...flags)).toEqual({ text, codes: [] });
});

test('a broken config is a warning', () => {
  expect(rewritten({ '.prettierrc': '{ "printWidth": ' })).toEqual({ text: RAW, codes: ['format-failed'] });
});

test('a line that a suppression covers is not broken, and the others are', () => {
  expect(rewritten({ ...NARROW, 'a.ts': `// @ts-ignore\n${CLEAN}\n${CLEAN}` })).toEqual({
    text: `// @ts-ignore\n${RAW}\n${WRAPPED}`,
    codes: ['not-formatted'],
  });
});
