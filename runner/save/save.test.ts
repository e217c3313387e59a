import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import vm from 'node:vm';
import { afterEach, expect, jest, test } from '@jest/globals';
import { defineCodemod } from '../index.js';
import { BIN, FRESH, OLD, project, REWRITE } from '../project.test-support.js';
import { undo } from './undo.js';

afterEach(() => void jest.restoreAllMocks());

const FILES = { 'a.ts': OLD, 'b.ts': Buffer.from(`\uFEFF${OLD}`, 'utf16le'), 'gone.ts': OLD };
const SOURCE = `({
  name: 'mixed',
  project(project) {
    for (const name of ['a.ts', 'b.ts']) project.getFile(name).insertBefore({ start: 0, end: 0 }, '// new\\n');
    project.deleteFile('gone.ts');
    project.createFile('deep/er/new.ts', '1;\\n');
  },
})`;
const mixed = vm.runInThisContext(SOURCE);

/** Makes the `nth` call that changes the disk fail, and with `lasting` all that follow. Says whether it came to that. */
function failAt(nth: number, lasting = false) {
  let calls = 0;
  const guard = (target: object, method: string, after?: (result: object) => void) => {
    const original = Reflect.get(target, method);
    jest.spyOn(target as Record<string, () => Promise<unknown>>, method).mockImplementation(async (...args) => {
      if (++calls === nth || (lasting && calls > nth)) throw new Error('ENOSPC: no space left on device, write');
      const result = await original.apply(target, args);
      after?.(result);
      return result;
    });
  };
  for (const method of ['rename', 'rm', 'mkdir']) guard(fs.promises, method);
  guard(fs.promises, 'open', (handle) => ['writeFile', 'chmod', 'sync'].forEach((method) => guard(handle, method)));
  return () => (jest.restoreAllMocks(), calls >= nth);
}

async function expectedStates() {
  const app = project(FILES);
  const old = app.snapshot();
  await app.run({ codemods: [mixed] });
  return { old, fresh: app.snapshot() };
}

test.each([false, true])(
  'a failure at any step leaves all old or all new (the disk stays broken: %s)',
  async (lasting) => {
    const { old, fresh } = await expectedStates();
    let nth = 1;
    for (let didFail = true; didFail; nth++) {
      const app = project(FILES);
      const stop = failAt(nth, lasting);
      const { written, errors } = await app.run({ codemods: [mixed] });
      didFail = stop();
      if (errors[0]?.message.includes('morphkit undo')) await undo({ cwd: app.root });
      expect({ nth, files: app.snapshot(), errors: errors.length }).toEqual({
        nth,
        files: written ? fresh : old,
        errors: Number(!written),
      });
      expect(lasting || written || !fs.existsSync(`${app.root}/deep`)).toBe(true);
    }
    expect(nth).toBeGreaterThan(25);
  },
);

test('an undo that fails at any step can be repeated', async () => {
  const { old } = await expectedStates();
  for (let nth = 1, didFail = true; didFail; nth++) {
    const app = project(FILES);
    await app.run({ codemods: [mixed] });
    const stop = failAt(nth);
    const result = await undo({ cwd: app.root }).catch(() => undefined);
    didFail = stop();
    if (!result?.report.written) await undo({ cwd: app.root }).catch(() => undefined);
    expect({ nth, files: app.snapshot() }).toEqual({ nth, files: old });
  }
});

/** Runs the real program, which gets a signal just before its `nth` rename. */
function signalled(signal: string, nth: number) {
  const app = project(FILES);
  const hook = `import fs from 'node:fs'; const { rename } = fs.promises; let calls = 0;
    fs.promises.rename = (...args) => { if (++calls === ${nth}) process.kill(process.pid, '${signal}'); return rename(...args); };`;
  fs.writeFileSync(`${app.root}/../mixed.js`, `export default ${SOURCE}`);
  const args = ['--import', `data:text/javascript,${encodeURIComponent(hook)}`, BIN, 'run', '../mixed.js'];
  return { app, ...spawnSync(process.execPath, args, { cwd: app.root, encoding: 'utf8' }) };
}

test.each([2, 3, 4, 5])(
  'after kill -9 at rename %i, the next run notices, and undo restores every byte',
  async (nth) => {
    const { app, signal } = signalled('SIGKILL', nth);
    expect(signal).toBe('SIGKILL');
    await expect(app.run()).rejects.toThrow('morphkit undo');
    expect((await app.run({ dryRun: true })).findings).toMatchObject([{ code: 'interrupted-run' }]);
    await undo({ cwd: app.root });
    expect(app.snapshot()).toEqual(project(FILES).snapshot());
    expect((await app.run()).written).toBe(true);
  },
);

test('a kill before the journal is whole leaves nothing to undo, and no lock', async () => {
  const { app } = signalled('SIGKILL', 1);
  expect(app.snapshot()).toEqual(project(FILES).snapshot());
  expect((await app.run()).written).toBe(true);
});

test('Ctrl-C rolls back', () => {
  const { app, status, stderr } = signalled('SIGINT', 3);
  expect([status, stderr, app.snapshot()]).toEqual([
    2,
    expect.stringContaining('Interrupted'),
    project(FILES).snapshot(),
  ]);
  expect(fs.readdirSync(app.root)).toEqual(Object.keys(FILES));
});

test('a file that is edited in the middle of saving is not overwritten', async () => {
  const app = project({ 'a.ts': OLD, 'b.ts': OLD });
  const { rename } = fs.promises;
  jest.spyOn(fs.promises, 'rename').mockImplementation((from, to) => {
    if (String(to).endsWith('a.ts')) app.write({ 'b.ts': 'mine' });
    return rename(from, to);
  });
  expect((await app.run()).errors).toMatchObject([{ path: 'b.ts' }]);
  expect(app.snapshot()).toEqual({ 'a.ts': OLD, 'b.ts': 'mine' });
});

test('two runs take turns', async () => {
  const app = project({ 'a.ts': OLD });
  let other: Promise<unknown[]>;
  const slow = defineCodemod({
    name: 'slow',
    async file(file) {
      const child = spawn(process.execPath, [BIN, ...REWRITE], { cwd: app.root });
      other = once(child, 'exit');
      expect(String(await once(child.stderr, 'data'))).toContain('Waiting for another morphkit run');
      file.insertBefore({ start: 0, end: 0 }, OLD);
    },
  });
  expect((await app.run({ codemods: [slow] })).errors).toEqual([]);
  expect([(await other!)[0], app.read('a.ts')]).toEqual([0, FRESH + FRESH]);
});

test('the journal is ignored by git, and keeps twenty runs', async () => {
  const app = project({ 'a.ts': OLD });
  app.commit();
  for (let run = 0; run < 22; run++) {
    app.write({ 'a.ts': OLD });
    await app.run();
  }
  expect([app.git('status', '--short'), fs.readdirSync(`${app.root}/.morphkit/runs`).length]).toEqual([
    ' M a.ts\n',
    20,
  ]);
});

const failure = (code: string) => Object.assign(new Error(code), { code });

test.each(['EPERM', 'EBUSY'])(
  'a rename is tried again after %s, unless the file was edited meanwhile',
  async (code) => {
    for (const edit of [undefined, 'mine']) {
      const app = project({ 'a.ts': OLD });
      const { rename } = fs.promises;
      let refusals = 2;
      jest.spyOn(fs.promises, 'rename').mockImplementation(async (from, to) => {
        if (!String(to).endsWith('a.ts') || refusals-- <= 0) return rename(from, to);
        if (edit) app.write({ 'a.ts': edit });
        throw failure(code);
      });
      expect([(await app.run()).written, app.read('a.ts')]).toEqual([!edit, edit ?? FRESH]);
      jest.restoreAllMocks();
    }
  },
);

test('a file keeps its group where it cannot keep its owner', async () => {
  const app = project({ 'a.ts': OLD });
  const { open } = fs.promises;
  const granted: number[][] = [];
  jest.spyOn(fs.promises, 'open').mockImplementation(async (...args) => {
    const chown = async (uid: number, gid: number) => {
      if (uid !== -1) throw failure('EPERM');
      granted.push([uid, gid]);
    };
    return Object.assign(await open(...args), { chown });
  });
  await app.run();
  expect([app.read('a.ts'), granted]).toEqual([FRESH, [[-1, fs.statSync(`${app.root}/a.ts`).gid]]]);
});

test("a dead run's lock does not block when another user's process has its number", async () => {
  const { app } = signalled('SIGKILL', 1);
  const locks = `${app.root}/.morphkit/locks`;
  const [claim] = fs.readdirSync(locks);
  const reused = `${locks}/${claim!.replace(/_\d+_/, `_${process.ppid}_`)}`;
  fs.renameSync(`${locks}/${claim}`, reused);
  fs.utimesSync(reused, 0, 0);
  jest.spyOn(process, 'kill').mockImplementation(() => {
    throw failure('EPERM');
  });
  expect((await app.run()).written).toBe(true);
});
