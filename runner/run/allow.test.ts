import { expect, test } from '@jest/globals';
import { code, defineCodemod } from '../index.js';
import { codesOf, project } from '../project.test-support.js';

const TWICE = 'twice(next());\n';
const DOUBLED = '[next(), next()];\n';
const DOUBLE = ['rewrite', '-p', 'twice($A)', '-r', '[$A, $A]'];

const doubling = (more = {}) =>
  defineCodemod({
    name: 'double',
    file(file) {
      for (const { node, captures } of file.find('twice($A)')) file.replace(node, code`[${captures.A}, ${captures.A}]`);
    },
    ...more,
  });

test('the summary names the flag for the skips that it overrides', () => {
  const app = project({
    'a.ts': TWICE,
    'b.ts': `// morphkit-ignore rewrite: not here\n${TWICE.replace('next()', '1')}`,
  });
  expect(app.cli(...DOUBLE, 'a.ts').stdout).toContain('1 skip (--allow evaluated-twice overrides it).');
  expect(app.cli(...DOUBLE).stdout).toContain('2 skips (--allow evaluated-twice overrides 1).');
  expect(app.json(...DOUBLE).findings.map(({ allowable }) => allowable)).toEqual([true, undefined]);
});

test('--allow takes a list, and leaves the paths after it alone', () => {
  const app = project({ 'a.ts': TWICE, 'b.ts': TWICE });
  expect(codesOf(app.json(...DOUBLE, '--allow', 'this-moved,evaluated-twice', 'a.ts'))).toEqual([]);
  expect([app.read('a.ts'), app.read('b.ts')]).toEqual([DOUBLED, TWICE]);
});

test('it reaches every thread', () => {
  const app = project(Object.fromEntries(Array.from({ length: 250 }, (_, index) => [`${index}.ts`, TWICE])));
  const { stats, findings } = app.json(...DOUBLE, '--allow', 'evaluated-twice', '--jobs', '2', '-d');
  expect([stats.changed, findings]).toEqual([250, []]);
});

test.each([
  ['a codemod', { codemods: [doubling({ allow: ['evaluated-twice'] })] }, DOUBLED],
  ['run()', { codemods: [doubling()], allow: ['evaluated-twice' as const] }, DOUBLED],
  ['another hazard', { codemods: [doubling()], allow: ['this-moved' as const] }, TWICE],
  ['another codemod', { codemods: [doubling({ file() {}, allow: ['evaluated-twice'] }), doubling()] }, TWICE],
])('allow on %s', async (_, options, text) => {
  const app = project({ 'a.ts': TWICE });
  await app.run(options);
  expect(app.read('a.ts')).toBe(text);
});

test('a misspelt code is refused', () => {
  const { status, stderr } = project({ 'a.ts': TWICE }).cli(...DOUBLE, '--allow', 'evaluate-twice');
  expect([status, stderr]).toEqual([2, expect.stringContaining('Did you mean "evaluated-twice"?')]);
});

test('a warning is given only for an edit that lands', () => {
  const app = project({
    'tsconfig.json': { compilerOptions: { strict: true } },
    'a.ts': `declare function pick(a: unknown, b: unknown): number;
export const a: number = pick(1, Date.now());
export const b: number = pick('', Date.now());
`,
  });
  const pick = ['rewrite', '-p', 'pick($A, $B)', '-r', '$A', '-d'];
  expect(app.json(...pick).findings).toMatchObject([
    { line: 2, code: 'effect-dropped' },
    { line: 3, code: 'type-error' },
  ]);
  expect(codesOf(app.json(...pick, '--allow', 'effect-dropped'))).toEqual(['type-error']);
});

test.each([
  [{ jsx: 'react' }, 'React', ['jsx-factory']],
  [{ jsx: 'react', jsxFactory: 'h' }, 'h', ['jsx-factory']],
  [{ jsx: 'react-jsx' }, 'React', []],
])('under %j, removing the import of %s gives %j', async (compilerOptions, name, codes) => {
  const app = project({
    'tsconfig.json': { compilerOptions },
    'a.tsx': `import ${name} from 'lib';\nexport default <a />;\n`,
  });
  const codemods = [defineCodemod({ name: 'drop', file: (file) => file.removeImport('lib') })];
  expect(codesOf(await app.run({ codemods, verify: false }))).toEqual(codes);
  expect(app.read('a.tsx').includes('import')).toBe(codes.length > 0);
});

test.each([
  ['data.json', '{ "a": 1, "b": 2 }', '2, ', false],
  ['data.json', '{ "a": 1, "b": 2 }', '3', true],
  ['tsconfig.app.json', '{ /* kept */ "a": 1, "b": 2 }', '2,', true],
  ['tsconfig.app.json', '{ /* kept */ "a": 1, "b": 2 }', '2 3', false],
])('%s, %s with the 2 replaced by "%s": saved is %s', async (name, text, replacement, isSaved) => {
  const app = project({ [name]: text, 'a.ts': '' });
  const start = text.indexOf('2');
  const edit = defineCodemod({
    name: 'edit',
    project: (all) => all.getFile(name)!.replace({ start, end: start + 1 }, replacement),
  });
  expect(codesOf(await app.run({ codemods: [edit] }))).toEqual(isSaved ? [] : ['unparsable-output']);
  expect(app.read(name)).toBe(isSaved ? text.replace('2', replacement) : text);
});
