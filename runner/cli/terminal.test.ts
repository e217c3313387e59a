import { afterEach, beforeEach, expect, test } from '@jest/globals';
import { colorsFor } from '../report/terminal.js';
import { diffLines } from '../report/text-report.js';
import { progressBar } from './progress.js';

function stream(isTTY: boolean) {
  const written: string[] = [];
  return Object.assign(
    { isTTY, columns: 80, write: (text: string) => written.push(text) } as unknown as NodeJS.WriteStream,
    { written },
  );
}

const { env } = process;
beforeEach(() => {
  process.env = { TERM: 'xterm' };
});
afterEach(() => {
  process.env = env;
});

test('only a terminal without NO_COLOR gets colours', () => {
  const added = (isTTY: boolean) => diffLines('--- a\n+++ b\n+new\n', colorsFor(stream(isTTY)))[2];
  expect([added(true), added(false)]).toEqual(['\x1b[32m+new\x1b[39m', '+new']);
  process.env.NO_COLOR = '1';
  expect(added(true)).toBe('+new');
});

test.each([
  [true, 100, 0],
  [true, 1000, 2],
  [false, 1000, 0],
])('the bar (terminal: %s) after %d ms makes %d writes', (isTTY, elapsed, writes) => {
  const [output, times] = [stream(isTTY), [0]];
  const bar = progressBar(output, () => times.pop() ?? elapsed);
  bar.update({ task: 'work', done: 1, total: 2 });
  bar.clear();
  expect(output.written).toHaveLength(writes);
});

test('a character that turns text round is shown by its number', () => {
  expect(diffLines('--- a\n+++ b\n+a\u202eb\n', colorsFor(stream(false)))[2]).toBe('+a\\u202eb');
});
