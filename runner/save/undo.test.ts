import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { expect, jest, test } from '@jest/globals';
import { defineCodemod } from '../index.js';
import { rewriteCodemod } from '../load/pattern-codemods.js';
import { FRESH, OLD, project } from '../project.test-support.js';
import { undo } from './undo.js';

const JOURNAL = '.morphkit/runs/1.saved/journal.json';

test('runs are undone one after the other, from any folder of the project', async () => {
  const app = project({ 'package.json': { name: 'app' }, 'src/a.ts': OLD });
  await app.run();
  await app.run({ codemods: [rewriteCodemod('1', '2')] });
  expect(app.cli('undo', '--dry-run').stdout).toContain('-fresh(2);\n+fresh(1);');
  expect([app.cli('undo').status, app.read('src/a.ts')]).toEqual([0, FRESH]);
  await undo({ cwd: `${app.root}/src` });
  expect([app.read('src/a.ts'), fs.existsSync(`${app.root}/.morphkit`)]).toEqual([OLD, false]);
  expect(app.cli('undo')).toMatchObject({ status: 2, stderr: expect.stringContaining('no run to undo') });
});

test('a deleted file comes back with its mode, and a created folder goes', async () => {
  const app = project({ 'run.ts': OLD });
  fs.chmodSync(`${app.root}/run.ts`, 0o750);
  const move = defineCodemod({
    name: 'move',
    project: (each) => (each.deleteFile('run.ts'), each.createFile('bin/run.ts', OLD)),
  });
  await app.run({ codemods: [move] });
  await undo({ cwd: app.root });
  expect([fs.readdirSync(app.root), fs.statSync(`${app.root}/run.ts`).mode & 0o777]).toEqual([['run.ts'], 0o750]);
});

test('it refuses to overwrite later edits, and keeps a copy when forced', async () => {
  const app = project({ 'a.ts': OLD, 'b.ts': OLD });
  await app.run();
  app.write({ 'b.ts': 'mine' });
  expect(app.cli('undo')).toMatchObject({ status: 2, stderr: expect.stringMatching(/b\.ts.*--force/) });
  expect(app.read('a.ts')).toBe(FRESH);
  const { backup } = await undo({ cwd: app.root, force: true });
  expect([app.snapshot(), fs.readFileSync(`${backup}/b.ts`, 'utf8')]).toEqual([{ 'a.ts': OLD, 'b.ts': OLD }, 'mine']);
});

test.each(['../outside.ts', '/outside.ts', 'out/outside.ts', 'dangling.ts', '.git/hooks/pre-commit', '.', 7])(
  'a journal cannot name %s',
  async (path) => {
    const app = project({ 'a.ts': OLD });
    await app.run();
    app.link('out', '..');
    app.link('dangling.ts', '../outside.ts');
    app.write({ [JOURNAL]: app.read(JOURNAL).replace('"a.ts"', JSON.stringify(path)) });
    await expect(undo({ cwd: app.root, force: true })).rejects.toThrow('Nothing was changed');
    expect(fs.readdirSync(`${app.root}/..`)).toEqual(['app']);
  },
);

test.each([
  [{ '.morphkit/runs/1.saved/originals': 'old(2);\n' }, 'damaged'],
  [{ [JOURNAL]: '{' }, 'damaged'],
  [{ [JOURNAL]: { version: 2 } }, 'newer morphkit'],
])('a journal that cannot be read changes nothing', async (damage, message) => {
  const app = project({ 'a.ts': OLD });
  await app.run();
  app.write(damage);
  await expect(undo({ cwd: app.root })).rejects.toThrow(message);
  expect(app.read('a.ts')).toBe(FRESH);
});

test('.morphkit must be no link', async () => {
  const app = project({ 'a.ts': OLD });
  app.link('.morphkit', '..');
  await expect(app.run()).rejects.toThrow('plain folder');
});

test('a journal of format 1 opens', async () => {
  const sha256 = (text: string) => createHash('sha256').update(text).digest('hex');
  const app = project({
    'a.ts': FRESH,
    'gen/b.ts': FRESH,
    '.morphkit/runs/1.saved/originals': OLD,
    [JOURNAL]: {
      version: 1,
      codemods: 'rewrite',
      time: '2026-01-01T00:00:00.000Z',
      folders: ['gen'],
      files: [
        {
          path: 'a.ts',
          before: { sha256: sha256(OLD), size: OLD.length, mode: 0o644 },
          after: { sha256: sha256(FRESH) },
        },
        { path: 'gen/b.ts', before: null, after: { sha256: sha256(FRESH) } },
      ],
    },
  });
  await undo({ cwd: app.root });
  expect(app.snapshot()).toEqual({ 'a.ts': OLD });
});

test('a journal that the first release wrote in a package is found from any folder, in its turn', async () => {
  const sample = (name: string) => fs.readFileSync(`runner/save/journal-1.sample/${name}`);
  const app = project({
    'ui/package.json': { name: 'ui' },
    'ui/a.ts': FRESH,
    'ui/.morphkit/runs/1.saved/journal.json': sample('journal.json'),
    'ui/.morphkit/runs/1.saved/originals': sample('originals'),
    'web/b.ts': OLD,
  });
  app.commit();
  // Whatever the clock says, this run is the later one.
  const clock = jest.spyOn(Date.prototype, 'toISOString').mockReturnValue('2100-01-01T00:00:00.000Z');
  await app.run().finally(() => clock.mockRestore());
  await undo({ cwd: `${app.root}/ui` });
  expect([app.read('ui/a.ts'), app.read('web/b.ts')]).toEqual([FRESH, OLD]);
  await undo({ cwd: `${app.root}/web` });
  expect(app.read('ui/a.ts')).toBe(OLD);
});

test('a damaged journal of an interrupted run says how to get out', async () => {
  const app = project({ 'a.ts': OLD, '.morphkit/runs/1.pending/journal.json': '{' });
  const wayOut = `then delete ${app.root}/.morphkit/runs/1.pending.`;
  await expect(app.run()).rejects.toThrow(wayOut);
  await expect(undo({ cwd: app.root })).rejects.toThrow(wayOut);
  fs.rmSync(`${app.root}/.morphkit/runs/1.pending`, { recursive: true });
  expect((await app.run()).written).toBe(true);
});
