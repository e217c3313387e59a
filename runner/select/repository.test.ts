import fs from 'node:fs';
import { afterEach, describe, expect, jest, test } from '@jest/globals';
import { rewriteCodemod } from '../load/pattern-codemods.js';
import { allOld, changedPaths, codesOf, FRESH, OLD, project, REWRITE, type Files } from '../project.test-support.js';
import { undo } from '../save/undo.js';

afterEach(() => void jest.restoreAllMocks());

const codemods = ['default-to-named-exports'];
const CONFIG = { compilerOptions: { strict: true, module: 'preserve', types: [] } };
const SIBLINGS = {
  'ui/package.json': { name: 'ui', private: true },
  'ui/tsconfig.json': CONFIG,
  'ui/button.ts': 'export default function button() {\n  return String(1);\n}\n',
  'web/package.json': { name: 'web', private: true },
  'web/tsconfig.json': CONFIG,
  'web/use.ts': "import button from '../ui/button';\nbutton().length;\n",
};

function committed(files: Files) {
  const app = project(files);
  app.commit();
  return app;
}

describe('from one package', () => {
  test.each<[string, Files]>([
    ['git', { '.git/HEAD': '' }],
    ['Nx', { 'nx.json': {} }],
    ['Rush', { 'rush.json': {} }],
  ])('the importers in the others are updated, under %s', async (_, marker) => {
    const app = project({ ...SIBLINGS, ...marker });
    expect(changedPaths(await app.run({ codemods, cwd: `${app.root}/ui` }))).toEqual(['button.ts', '../web/use.ts']);
    await undo({ cwd: `${app.root}/web` });
    expect(app.read('web/use.ts')).toBe(SIBLINGS['web/use.ts']);
  });

  test('a change that breaks another is held back', async () => {
    const app = committed(SIBLINGS);
    const report = await app.run({ codemods: [rewriteCodemod('String($A)', '$A')], cwd: `${app.root}/ui` });
    expect([report.written, codesOf(report)]).toEqual([false, ['type-error']]);
  });

  test('a config that cannot be read is named only where its files depend on the change', async () => {
    const broken = { extends: 'missing' };
    const app = committed({ ...SIBLINGS, 'web/tsconfig.json': broken, 'docs/tsconfig.json': broken, 'docs/a.ts': '' });
    const { findings } = await app.run({ codemods, cwd: `${app.root}/ui`, dryRun: true });
    expect(findings).toMatchObject([{ code: 'invalid-tsconfig', path: '../web/tsconfig.json' }]);
  });

  test("--project gives the others' aliases no new meaning", async () => {
    const aliased = { compilerOptions: { module: 'preserve', paths: { '@/*': ['./*'] } } };
    const app = committed({
      ...SIBLINGS,
      'ui/tsconfig.json': aliased,
      'web/tsconfig.json': aliased,
      'web/button.ts': 'export default 1;\n',
      'web/use.ts': "import button from '@/button';\n",
    });
    const report = await app.run({ codemods, cwd: `${app.root}/ui`, project: 'tsconfig.json' });
    expect(changedPaths(report)).toEqual(['button.ts']);
  });

  test('a repository that ignores the package is not its project', async () => {
    const app = committed({ ...SIBLINGS, '.gitignore': 'ui' });
    expect(changedPaths(await app.run({ codemods, cwd: `${app.root}/ui` }))).toEqual(['button.ts']);
  });

  test.each(['workspace:ui@*', 'workspace:../ui', 'link:../ui', 'npm:ui@1'])('%s is followed', async (kit) => {
    const app = committed({
      ...SIBLINGS,
      'web/package.json': { name: 'web', private: true, dependencies: { kit } },
      'web/use.ts': "import button from 'kit/button';\n",
    });
    await app.run({ codemods, verify: false });
    expect(app.read('web/use.ts')).toBe("import { button } from 'kit/button';\n");
  });

  test("a dry run's diff applies at the root", () => {
    const app = committed({
      ...SIBLINGS,
      'ui/é a.ts': Buffer.from("// \xe9\nimport button from './button';\n", 'latin1'),
      'ui/wide.ts': Buffer.from("\uFEFFimport button from './button';\n", 'utf16le'),
      'ui/gone.txt': 'gone\n',
      'more.js': `export default { name: 'more', project: (all) => (all.createFile('new.ts', '1;\\n'), all.deleteFile('gone.txt')) };`,
    });
    const args = ['run', 'default-to-named-exports,../more.js'];
    fs.writeFileSync(`${app.root}/../patch`, app.cliIn('ui', ...args, '--dry-run').stdout);
    app.cliIn('ui', ...args);
    const saved = app.snapshot();
    app.cli('undo');
    app.git('apply', '../patch');
    expect(app.snapshot()).toEqual(saved);
    expect(saved['web/use.ts']).toContain('{ button }');
  });

  test('a tool is known from any folder', async () => {
    const app = committed({ 'netlify/functions/hello.ts': 'export default 1;\n' });
    expect(codesOf(await app.run({ codemods, cwd: `${app.root}/netlify/functions` }))).toEqual(['framework-file']);
  });
});

describe('git says which files count', () => {
  test('a tracked file does, although a pattern matches it', async () => {
    const app = committed(allOld('a.ts', 'build/kept.ts'));
    app.write({ '.gitignore': 'build\n*.gen.ts\n', ...allOld('build/made.ts', 'new/b.ts', 'new/c.gen.ts') });
    expect(changedPaths(await app.run({ dryRun: true }))).toEqual(['a.ts', 'build/kept.ts', 'new/b.ts']);
  });

  test('a folder that it ignores does when it is named', async () => {
    const app = committed({ '.gitignore': 'out\n', ...allOld('a.ts', 'out/deep/b.ts') });
    for (const path of ['out', 'out/deep'])
      expect(changedPaths(await app.run({ dryRun: true, paths: [path] }))).toEqual(['out/deep/b.ts']);
  });

  test('global excludes hold, and those of a worktree', async () => {
    const app = committed({ ...allOld('a.ts'), '../ignore': 'mine.ts\n' });
    app.git('config', 'core.excludesFile', `${app.root}/../ignore`);
    app.git('worktree', 'add', '-q', '../tree');
    app.write({ '.git/info/exclude': 'local.ts\n', ...allOld('../tree/mine.ts', '../tree/local.ts') });
    expect(changedPaths(await app.run({ cwd: `${app.root}/../tree` }))).toEqual(['a.ts']);
  });

  test('a nested worktree is left alone unless it is named', async () => {
    const app = committed(allOld('a.ts'));
    app.git('worktree', 'add', '-q', 'trees/next');
    const report = await app.run();
    expect([changedPaths(report), report.findings]).toMatchObject([
      ['a.ts'],
      [{ code: 'nested-repository', path: 'trees/next' }],
    ]);
    expect(changedPaths(await app.run({ paths: ['trees/next'] }))).toEqual(['trees/next/a.ts']);
  });

  test('an importer in a submodule holds a change back, until the submodule is named', async () => {
    const inner = committed({ 'use.ts': "import a from '../a';\n" });
    const app = committed({ 'a.ts': 'export default 1;\n' });
    app.git('-c', 'protocol.file.allow=always', 'submodule', 'add', '-q', inner.root, 'sub');
    const report = await app.run({ codemods });
    expect([report.written, new Set(codesOf(report))]).toEqual([false, new Set(['nested-repository'])]);
    expect(changedPaths(await app.run({ codemods, paths: ['.', 'sub'] }))).toEqual(['a.ts', 'sub/use.ts']);
  });

  test('a folder of clones is no repository, and each clone counts', async () => {
    const app = project(allOld('one/a.ts', 'one/skipped.ts'));
    app.git('init', '-q', 'one');
    app.write({ 'one/.git/info/exclude': 'skipped.ts' });
    expect(changedPaths(await app.run())).toEqual(['one/a.ts']);
  });
});

test('a folder that cannot be read is a warning', async () => {
  const app = project(allOld('a.ts', 'data/b.ts'));
  const { readdirSync } = fs;
  jest.spyOn(fs, 'readdirSync').mockImplementation(((folder: string, options: never) => {
    if (folder.endsWith('/data')) throw Object.assign(new Error('EACCES'), { code: 'EACCES' });
    return readdirSync(folder, options);
  }) as never);
  expect(await app.run()).toMatchObject({
    written: true,
    findings: [{ code: 'unreadable', path: 'data', severity: 'warning' }],
  });
});

test.each(['{ "name": "a", "main": "a.ts", }', '<<<<<<< ours\n{', ''])(
  'a package.json of %j is reported, and protects',
  async (text) => {
    const app = project({ 'package.json': text, 'a.ts': 'export default 1;\n', 'b.ts': OLD });
    const report = await app.run({ codemods, options: { public: true } });
    expect([report.written, report.findings.map(({ severity, code }) => `${severity} ${code}`)]).toEqual([
      false,
      ['skip invalid-manifest', 'warning invalid-manifest'],
    ]);
    expect([codesOf(await app.run()), app.read('b.ts')]).toEqual([['invalid-manifest'], FRESH]);
  },
);

test('paths and globs may be written as on Windows, and a bracket can still be escaped', () => {
  const app = project(allOld('src/deep/a.ts', 'src/[id]/b.ts', 'c.ts'));
  const changed = (...args: string[]) => changedPaths(app.json(...REWRITE, '-d', ...args));
  expect(changed('.\\src\\deep\\a.ts')).toEqual(['src/deep/a.ts']);
  expect(changed('src\\**\\a.ts')).toEqual(['src/deep/a.ts']);
  expect(changed('--ignore-pattern', 'src\\deep\\**')).toEqual(['c.ts', 'src/[id]/b.ts']);
  expect(changed('--ignore-pattern', 'src/\\[id\\]')).toEqual(['c.ts', 'src/deep/a.ts']);
});
