import fs from 'node:fs';
import { expect, test } from '@jest/globals';
import { project } from '../project.test-support.js';
import { progressLines } from './progress.js';

test('a piped run says what it is at, even while its own thread is busy', () => {
  const { root, read } = project({ log: '' });
  const lines = progressLines(fs.openSync(`${root}/log`, 'a'), 30);
  lines.update({ task: 'slow\x1b[2J', done: 0, total: 1 });
  while (read('log').split('\n').length < 3) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  lines.clear();
  expect(read('log').split('\n')[1]).toMatch(/^Still working after \d+ s: slow\\x1b\[2J$/);
});
