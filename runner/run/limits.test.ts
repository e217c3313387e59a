import { expect, test } from '@jest/globals';
import { ast, pattern } from '../../core/index.js';
import { inspect } from '../../core/session/memory.test-support.js';
import { changedPaths, codesOf, OLD, project, REWRITE } from '../project.test-support.js';

test('a file over the size limit is skipped, and the flag raises the limit', () => {
  const app = project({ 'big.ts': OLD + '// padding\n'.repeat(200), 'small.ts': OLD });
  const report = app.json(...REWRITE, '--dry', '--max-file-size', '1kb');
  expect([changedPaths(report), codesOf(report)]).toEqual([['small.ts'], ['too-large']]);
  expect(changedPaths(app.json(...REWRITE, '--dry', '--max-file-size', '1mb'))).toEqual(['big.ts', 'small.ts']);
});

test('an importer that is too large holds back what it imports', async () => {
  const app = project({
    'a.ts': 'export default 1;\n',
    'big.ts': `import a from './a';\n${'// padding\n'.repeat(200)}`,
  });
  const report = await app.run({ codemods: ['default-to-named-exports'], maxFileSize: 1000 });
  expect([changedPaths(report), codesOf(report)]).toEqual([[], ['uneditable-importer', 'too-large']]);
});

test.each([
  ['arrays', `old(${'['.repeat(30_000)}${']'.repeat(30_000)});`],
  ['a chain', `old(a${'.b()'.repeat(30_000)}, a${'.b()'.repeat(30_000)});`],
])('nesting too deep is a skip: %s', (_, deep) => {
  const app = project({ 'a.ts': deep, 'b.ts': 'old((x) => x, (x) => x);\nold((x) => x);\n' });
  const report = app.json(
    'rewrite',
    '-p',
    deep.includes(',') ? 'old($A, $A)' : 'old($A)',
    '-r',
    'fresh($A)',
    'a.ts',
    'b.ts',
  );
  expect([changedPaths(report), codesOf(report), report.errors]).toEqual([['b.ts'], ['too-deep'], []]);
});

test.each([
  'f($$$A, $$$B, $$$C, $$$D, $$$E, $$$F, $LAST, 0)',
  'f($X, $$$A, $$$B, $$$C, $$$D, $$$E, $$$F, $LAST, $X)',
  'f($$$A, $$$B, $$$C, $X, $$$D, $$$E, $$$F, $LAST, $X)',
])('%s tries few of the ways to split a list', async (source) => {
  let attempts = 0;
  const counted = pattern(source, { LAST: ast.when(() => ++attempts > 0) } as never);
  const text = `f(${Array.from({ length: 40 }, (_, index) => index + 1).join(', ')});`;
  expect(await inspect(text, (file) => file.find(counted).length)).toBe(0);
  expect(attempts).toBeGreaterThan(0);
  // There are millions of splits. A repeated name is still tried at each place, so the count is cubic at worst.
  expect(attempts).toBeLessThan(40 ** 3);
});

const CHAIN = `declare const a: any;\nenum E { A }\nconsole.log(a${'.f(E.A)'.repeat(5000)});\n`;

test.each([
  ['a sum', `1${' + 1'.repeat(3000)};\n`, ['rewrite', '-p', '$A + $B', '-r', '$B + $A']],
  ['a chain', CHAIN, ['rewrite', '-p', '$A.f($B)', '-r', '$A.g($B)']],
  ['a chain, in remove-console', CHAIN, ['run', 'remove-console']],
  ['a chain, in enum-to-const-object', CHAIN, ['run', 'enum-to-const-object']],
])('%s is a skip, and the other files are changed', (_, deep, args) => {
  const report = project({ 'a.ts': deep, 'b.ts': 'export enum F { A }\nconsole.log([].f(1 + 2));\n' }).json(...args);
  expect([changedPaths(report), codesOf(report), report.errors]).toEqual([['b.ts'], ['too-deep'], []]);
});

test('many comments in a row do not make the type check hang', () => {
  const text = `${'/* eslint-disable a */\n/* eslint-enable a */\n'.repeat(100)}export {};\n`;
  const app = project({ 'tsconfig.json': {}, 'a.ts': text });
  app.cli('run', 'clean-comments', '-o', 'rules=a');
  expect(app.read('a.ts')).toBe('export {};\n');
});
