import { expect, test } from '@jest/globals';
import { project } from '../../runner/project.test-support.js';

const lines = (...all: string[]) => `${all.join('\n')}\n`;
const ORDERED = `module.exports = { rules: { 'import/order': ['error', {
  groups: ['builtin', 'external', 'internal', ['parent', 'sibling'], 'type'], // a comment
  'newlines-between': 'always', alphabetize: { order: 'asc' } }], semi: 'off' } };`;

async function afterMove(config: string, main: string, to: string, files: Record<string, string> = {}) {
  const app = project({
    '.eslintrc.cjs': config,
    'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./lib/*'] } } },
    ...Object.fromEntries(['a', 'b', 'c', 'lib/a', 'lib/m'].map((name) => [`${name}.ts`, 'export default 1;'])),
    'main.ts': `${main}f(a, b, c, m);\n`,
    ...files,
  });
  const from = to.includes('lib') ? 'a.ts' : 'lib/a.ts';
  const { findings } = await app.run({ codemods: ['move'], options: { from, to }, verify: false });
  return [app.read('main.ts').replace('f(a, b, c, m);\n', ''), ...findings.map(({ code }) => code)].join('');
}

test('an import goes to its new group with its comment, and the empty lines follow', async () => {
  const before = lines(
    `import x from 'x';`,
    '',
    '// why',
    `import a from '@/a';`,
    '',
    `import b from './b';`,
    `import c from './c';`,
  );
  expect(await afterMove(ORDERED, before, 'bb.ts')).toBe(
    lines(`import x from 'x';`, '', `import b from './b';`, '// why', `import a from './bb';`, `import c from './c';`),
  );
});

test('simple-import-sort', async () => {
  const config = `module.exports = { rules: { "simple-import-sort/imports": "error" } };`;
  const before = lines(`import a from '@/a';`, `import m from '@/m';`, '', `import b from './b';`);
  expect(await afterMove(config, before, 'z.ts')).toBe(
    lines(`import m from '@/m';`, '', `import b from './b';`, `import a from './z';`),
  );
});

test.each([
  ['without a rule', ORDERED.replace('error', 'off'), [`import a from './a';`, `import b from './b';`]],
  [
    'in a file that was out of order',
    ORDERED,
    [`import a from './a';`, `import c from './c';`, `import b from './b';`],
  ],
])('%s, nothing moves', async (_, config, imports) => {
  expect(await afterMove(config, lines(...imports), 'lib/z.ts')).toBe(lines(...imports).replace('./a', './lib/z'));
});

test('side effects keep their order, and that is reported', async () => {
  const before = lines(`import a from './a';`, `import b from './b';`);
  const acting = { 'a.ts': 'console.log(1); export default 1;', 'b.ts': 'console.log(2); export default 1;' };
  expect(await afterMove(ORDERED, before, 'lib/z.ts', acting)).toBe(`${before.replace('./a', './lib/z')}import-order`);
});
