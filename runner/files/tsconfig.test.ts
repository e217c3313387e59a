import { expect, test } from '@jest/globals';
import { defineCodemod } from '../../core/index.js';
import { project } from '../project.test-support.js';

const typeOfValue = defineCodemod({
  name: 'type-of-value',
  types: true,
  file(file) {
    for (const { captures } of file.find('show($VALUE)'))
      file.report(captures.VALUE, captures.VALUE.getType().getText());
  },
});
const compilerOptions = { lib: ['es5'], types: [] };
const MAYBE = 'declare const value: string | undefined;\nshow(value);\nexport {};\n';

test('each file gets the config that includes it, through extends and references', async () => {
  const app = project({
    'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }, { path: './tools' }] },
    'base.json': `\uFEFF// shared\n{ "compilerOptions": { "strict": true, "lib": ["es5"], "types": [], "paths": { "@/*": ["./src/*"] }, } }`,
    'tsconfig.app.json': { extends: './base.json', include: ['src'] },
    'tools/tsconfig.json': { compilerOptions: { ...compilerOptions, strict: false } },
    'src/a.ts': MAYBE,
    'src/b.ts': "import { size } from '@/size';\nshow(size);\n",
    'src/size.ts': 'export let size = 1;\n',
    'tools/a.ts': MAYBE,
  });
  const messages = async (options = {}) =>
    (await app.run({ codemods: [typeOfValue], ...options })).findings.map(({ message }) => message);
  expect(await messages()).toEqual(['string | undefined', 'number', 'string']);
  expect(await messages({ paths: ['src/a.ts'], project: 'tools' })).toEqual(['string']);
});

test('a project on TypeScript 5 gets the defaults of TypeScript 5', async () => {
  const app = project({
    'package.json': { devDependencies: { typescript: '^5.4.0' } },
    'tsconfig.json': { compilerOptions },
    'a.ts': MAYBE,
  });
  expect((await app.run({ codemods: [typeOfValue] })).findings[0]!.message).toBe('string');
});

test.each([
  ['{ "compilerOptions": ', /tsconfig\.json:1:\d+ is not a valid tsconfig/],
  ['{ "extends": "./gone.json" }', /is not a valid tsconfig: .*gone\.json/],
  ['{ "files": [], "references": [{ "path": "./gone" }] }', /references gone\/tsconfig\.json, which does not exist/],
])('%s is one sentence and exit 2', (text, message) => {
  const app = project({ 'tsconfig.json': text, 'a.ts': '// @ts-ignore\nexport {};\n' });
  const { status, stderr } = app.cli('run', 'clean-comments', '-o', 'typescript=true');
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
  expect(stderr.trim().split('\n')).toHaveLength(1);
});
