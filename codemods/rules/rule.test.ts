import fs from 'node:fs';
import { expect, test } from '@jest/globals';
import { codesOf, project } from '../../runner/project.test-support.js';
import { assertRules } from '../../runner/testing/index.js';
import {
  calls,
  classes,
  defineRules,
  functions,
  modules,
  noEval,
  noProcessEnv,
  slices,
  types,
  type Rule,
} from './index.js';

const FILES = {
  'package.json': { name: 'app', dependencies: { react: '*' } },
  'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } },
  'src/a/one.ts': "import type { Two } from '@/b/two';\nimport './look.css';\nexport class One {}",
  'src/b/two.ts': "export * from '../c/three';\nexport type Two = 2;",
  'src/c/three.ts': "export const load = () => import('../a/one');",
  'src/c/react/index.ts': "import '@testing-library/react';",
};
const check = async (rule: Rule, paths?: string[], files: Record<string, string | object> = FILES) =>
  (await project(files).run({ codemods: [defineRules({ rule })], paths, dryRun: true })).findings;

test('the failing fixture breaks every rule of the example', () => {
  const { findings } = JSON.parse(fs.readFileSync('__testfixtures__/every-rule/broken/case.json', 'utf8'));
  const names = [...fs.readFileSync('examples/every-rule.ts', 'utf8').matchAll(/^ {2}'?([\w-]+)'?:/gm)].map(
    ([, name]) => name,
  );
  expect(new Set(findings.map(({ code }: { code: string }) => code))).toEqual(new Set(names));
});

test('a cycle is found through aliases, barrels and import(), once, in whichever file the run is about', async () => {
  const rule = slices('src/*').haveNoCycles();
  expect(await check(rule)).toMatchObject([{ path: 'src/a/one.ts', cycle: ['src/a', 'src/b', 'src/c', 'src/a'] }]);
  expect(await check(rule, ['src/c'])).toMatchObject([
    { path: 'src/c/three.ts', cycle: ['src/c', 'src/a', 'src/b', 'src/c'] },
  ]);
  expect(await check(modules().haveNoCycles({ ignoreTypeOnly: true }))).toEqual([]);
});

test('a target is a path from the working directory, or a whole package name', async () => {
  expect(await check(modules().neverImport('react'))).toEqual([]);
  expect(await check(modules().neverImport('@testing-library/*'))).toHaveLength(1);
  expect(await check(modules('src/a/**').onlyImport('src/b/**', '*.css'))).toEqual([]);
  expect(await check(modules('src/a/**').onlyImport('src/b/**'))).toMatchObject([{ line: 2 }]);
});

test.each([
  [modules('src/typo/**').onlyImport('src/**'), 'no file matches "src/typo/**"'],
  [modules('src/a/**', 'src/typo/**').haveNoCycles(), 'no file matches "src/typo/**"'],
  [modules().neverImport('src/typo/**'), 'no file matches "src/typo/**"'],
  [classes('src/**').named('*Service').beIn('src/a/**'), 'there is no class in src/** named *Service'],
  [modules().neverImport('../b/**'), 'as src/b/two.ts does'],
  [modules().neverImport('two.ts'), 'as src/b/two.ts does'],
  [calls('src/typo/**').notExist(), 'no file matches'],
  [slices('src').haveNoCycles(), 'Did you mean "src/*"?'],
  [slices('src/*').beLayered('a', 'd'), 'there is no slice "d"'],
])('a selector that matches nothing is an error: %#', async (rule, message) => {
  expect(await check(rule.warn())).toMatchObject([
    { severity: 'error', code: 'empty-selector', message: expect.stringContaining(message) },
  ]);
});

test('a selector is not empty just because the run is about other files', async () => {
  expect(await check(classes('src/a/**').beNamed('Other'), ['src/b'])).toEqual([]);
});

test('the ready rules know every spelling, and what is shadowed', async () => {
  const text = `import { env } from 'node:process';
const { env: all } = process, { argv } = process;
process['env']; globalThis.process.env; env.A;
new Function('a'); window.eval('a'); let f: Function;
(process, eval) => eval(process.env);`;
  const lines = async (rule: Rule) => (await check(rule, undefined, { 'a.ts': text })).map(({ line }) => line);
  expect(await lines(noProcessEnv())).toEqual([2, 3, 3, 3]);
  expect(await lines(noEval())).toEqual([4, 4]);
});

test('a mistake in a rule is named', () => {
  expect(() => defineRules({ a: modules() as never })).toThrow('The rule "a" has no condition');
  expect(() => functions().atMost({ params: 1 } as never)).toThrow('parameters');
  expect(() => modules().onlyImport()).toThrow('one or more');
});

test('the command reports rule, place, reason and suggestion, also where morphkit/rules comes in through another module', () => {
  const app = project({
    ...FILES,
    'shared.ts':
      "import { modules } from 'morphkit/rules';\nexport * from 'morphkit/rules';\nexport const a = modules('src/a/**');",
    'architecture.ts':
      "import { a, defineRules } from './shared';\nexport default defineRules({ pure: a.neverImport('src/b/**').because('a is pure').suggest('Invert it') });",
  });
  expect(app.cli('run', './architecture.ts')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(
      'Error: pure (1), because a is pure\n  src/a/one.ts:1:26 It imports src/b/two.ts, which is forbidden here.\n  Suggestion: Invert it.\n',
    ),
  });
  expect(codesOf(app.json('run', './architecture.ts'))).toEqual(['pure']);
});

test('assertRules rejects with the errors, and lets warnings pass', async () => {
  const { root: cwd } = project(FILES);
  const rule = classes().beNamed('Other');
  await expect(assertRules(defineRules({ rule }), { cwd })).rejects.toThrow(
    'src/a/one.ts:3:14 error rule: The class One is not named Other.',
  );
  await expect(assertRules(defineRules({ rule: rule.warn() }), { cwd })).resolves.toBeUndefined();
});

test('an empty selector is reported where its rule is written', () => {
  const rules = (glob: string) =>
    `import { defineRules, noAny } from 'morphkit/rules';\nexport default defineRules({\n  r: noAny('${glob}'),\n});`;
  const app = project({ ...FILES, 'a.ts': rules('src/**'), 'b.ts': rules('typo/**') });
  expect(app.json('run', './b.ts').findings).toMatchObject([{ path: 'b.ts', line: 3, column: 3 }]);
});

test('property types are checked in mapped types, unions and index signatures', async () => {
  const text =
    'type A = Pick<{ a: Date }, "a">;\ntype B = { a: string } | { b: Date };\ninterface C { [key: string]: Date }\ninterface D extends A {}\ntype E = "e";';
  expect(
    (await check(types().havePropertyTypes('string'), undefined, { 'a.ts': text })).map(({ line }) => line),
  ).toEqual([1, 2, 3]);
});

test('the odd one out is found by folder, among all its subjects', async () => {
  const folder = (name: string, counting: number, others: number) =>
    Array.from({ length: counting + others }, (_, index) => [
      `${name}/r${index}.ts`,
      `export class R${index} { all() { ${index < counting ? 'this.count(1)' : ''} } }`,
    ]);
  const files = Object.fromEntries([...folder('a', 3, 2), ...folder('a/few', 2, 1), ...folder('b', 3, 3)]);
  const odd = async (options?: { share: number }, paths?: string[]) =>
    (await check(classes().agreeOn('this.count($$$)', options), paths, files)).map(({ path }) => path);
  expect(await odd()).toEqual(['a/r3.ts', 'a/r4.ts']);
  expect(await odd(undefined, ['a/r4.ts'])).toEqual(['a/r4.ts']);
  expect(await odd({ share: 0.5 }, ['b'])).toEqual(['b/r3.ts', 'b/r4.ts', 'b/r5.ts']);
  for (const options of [{ share: 60 }, { shar: 0.9 }, 0.9])
    expect(() => classes().agreeOn('a', options as never)).toThrow('above 0 and below 1');
});
