import fs from 'node:fs';
import { expect, test } from '@jest/globals';
import { allOld, changedPaths, codesOf, FRESH, OLD, project } from '../project.test-support.js';

test('takes every source extension, and odd paths literally', async () => {
  const names = ['[id]/é a.ts', 'a.cjs', 'a.cts', 'a.js', 'a.jsx', 'a.mjs', 'a.mts', 'a.tsx', 'x.js/b.ts'];
  const app = project(allOld(...names, 'a.json', 'a.mdx'));
  expect(changedPaths(await app.run({ dryRun: true }))).toEqual(names);
  expect(changedPaths(await app.run({ paths: ['[id]'] }))).toEqual(['[id]/é a.ts']);
});

test('leaves out dependencies, ignored files and minified ones', async () => {
  const app = project({
    ...allOld('a.ts', 'node_modules/x/a.js', 'dist/a.js', 'src/a.gen.ts', 'src/keep.gen.ts', 'lib.min.js'),
    '.gitignore': '\uFEFFdist/\r\n*.gen.ts\r\n',
    'src/.gitignore': '!keep.gen.ts\n',
    'bundle.js': 'var a=1;old(1);if(a){a=2;}'.repeat(100),
  });
  const report = await app.run({ dryRun: true });
  expect(changedPaths(report)).toEqual(['a.ts', 'src/keep.gen.ts']);
  expect(codesOf(report)).toEqual(['minified']);
  expect(changedPaths(await app.run({ dryRun: true, gitignore: false }))).toContain('dist/a.js');
  expect(changedPaths(await app.run({ paths: ['src/a.gen.ts', 'dist'] }))).toEqual(['dist/a.js', 'src/a.gen.ts']);
});

test.each([
  [{ extensions: ['.tsx'] }, ['src/b.tsx']],
  [{ ignorePatterns: ['*.test.ts', 'src'] }, ['a.ts']],
  [{ paths: ['src/**/*.ts'] }, ['src/deep/c.test.ts']],
  [{ paths: ['src', 'src/b.tsx', './src/'] }, ['src/b.tsx', 'src/deep/c.test.ts']],
])('narrows by %j', async (options, expected) => {
  expect(changedPaths(await project(allOld('a.ts', 'src/b.tsx', 'src/deep/c.test.ts')).run(options))).toEqual(expected);
});

test('--since takes changed and untracked files', async () => {
  const app = project(allOld('a.ts', 'b.ts'));
  app.commit();
  app.write({ 'b.ts': `${OLD}// edited\n`, 'é.ts': OLD });
  expect(changedPaths(await app.run({ since: 'HEAD' }))).toEqual(['b.ts', 'é.ts']);
  await expect(app.run({ since: 'nope' })).rejects.toThrow('has no "nope"');
});

test('follows links once, and never out of the project', async () => {
  const outside = project(allOld('secret.ts'));
  const app = project({ 'package.json': { name: 'app' }, ...allOld('src/a.ts', 'shared/b.ts') });
  app.link('src/loop', '..');
  app.link('src/again.ts', 'a.ts');
  app.link('src/shared', '../shared');
  app.link('src/out', outside.root);
  app.link('src/dangling.ts', 'nothing.ts');
  const report = await app.run({ paths: ['src'] });
  expect(changedPaths(report)).toEqual(['shared/b.ts', 'src/a.ts']);
  expect(codesOf(report)).toEqual(['outside-project']);
  expect([outside.read('secret.ts'), app.read('src/again.ts')]).toEqual([OLD, FRESH]);
  expect(fs.lstatSync(`${app.root}/src/again.ts`).isSymbolicLink()).toBe(true);
});

test.each([
  [{ paths: ['scr'] }, 'The path "scr" does not exist. Did you mean "src"?'],
  [{ paths: ['docs'] }, 'No source files were found in "docs".'],
  [{ extensions: ['mdx'] }, 'cannot read ".mdx" files'],
])('rejects %j', async (options, message) => {
  await expect(project({ 'src/a.ts': OLD, 'docs/a.md': '' }).run(options)).rejects.toThrow(message);
});
