import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from '@jest/globals';
import { BIN, project } from '../project.test-support.js';

const SPY = `process.on('exit', () => console.error(Object.keys(require.cache).some((file) => /ts-morph/.test(file)) ? 'loaded' : 'absent'));`;

test.each([
  ['--help', 'absent'],
  ['--version', 'absent'],
  ['list', 'absent'],
  ['search -p a', 'loaded'],
])('after %s the compiler is %s', (command, state) => {
  const { root } = project({ 'spy.cjs': SPY, 'a.ts': 'a;' });
  const { stderr } = spawnSync(process.execPath, ['-r', './spy.cjs', BIN, ...command.split(' ')], {
    cwd: root,
    encoding: 'utf8',
  });
  expect(stderr.trim().split('\n').at(-1)).toBe(state);
});

test('types are the same with no bytecode, with stored bytecode and with a damaged file', () => {
  const { root } = project({ 'a.ts': 'const title = document.title.split("");' });
  const cache = `${root}/../cache`;
  const inspect = () =>
    spawnSync(process.execPath, [BIN, 'inspect', 'a.ts', '--types'], {
      cwd: root,
      encoding: 'utf8',
      env: { ...process.env, XDG_CACHE_HOME: cache, MORPHKIT_NO_CACHE: '' },
    }).stdout;
  const first = inspect();
  expect(first).toContain('string[]');
  const stored = fs.readdirSync(`${cache}/morphkit`);
  expect(stored.map((name) => name.replace(/-\w+$/, '')).sort()).toEqual([
    'morphkit',
    'ts-morph',
    'ts-morph-common',
    'typescript',
  ]);
  expect(inspect()).toBe(first);
  for (const name of stored) fs.writeFileSync(`${cache}/morphkit/${name}`, 'damaged');
  expect(inspect()).toBe(first);
}, 60_000);
