// node scripts/check-report.js [<screenshot.png>]
// Opens the page of `--reporter html` in headless Chromium.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { test } from 'node:test';
import { BIN, folderWith, open } from './browser.js';

const POWER = ['rewrite', '-p', 'Math.pow($A, $B)', '-r', '$A ** $B', '--dry-run'];
const TSCONFIG = JSON.stringify({ compilerOptions: { strict: true, lib: ['es2022'], types: [] } });

function reportOf(files, args = POWER) {
  const cwd = folderWith({ 'package.json': '{ "private": true }', ...files });
  const file = path.join(cwd, 'report.html');
  spawnSync(process.execPath, [BIN, ...args, '--reporter', 'html'], {
    cwd,
    stdio: ['ignore', fs.openSync(file, 'w'), 'ignore'],
  });
  return file;
}

/** Many plain edits, a few odd ones, a skip, and one that the type check holds back. */
function game() {
  const levels = Array.from({ length: 12 }, (_, index) => [
    `src/levels/level-${index + 1}.ts`,
    `export function reward(streak: number): number {\n  const bonus = Math.pow(${index + 2}, streak);\n  return Math.round(bonus);\n}\n`,
  ]);
  return {
    'tsconfig.json': TSCONFIG,
    ...Object.fromEntries(levels),
    'src/audio/gain.ts':
      'export function toGain(decibels: number): number {\n  return Math.pow(10, decibels / 20);\n}\n\nexport function fade(time: number): number {\n  return 1 - Math.pow(1 - time, 3);\n}\n',
    'src/physics/drag.ts':
      'export function drag(speed: number): number {\n  return Math.pow(/* in m/s */ speed, 2) / 2;\n}\n\nexport function scale(pair: [number, number], rest: [number]): number {\n  return Math.pow(...rest, pair[1]);\n}\n',
    'src/score/big.ts':
      "export function shadowed(Math: { pow(a: string, b: string): string }): string {\n  return Math.pow('a', 'b');\n}\n",
  };
}

const gameReport = reportOf(game());
const textsOf = (page, selector) => page.locator(selector).allTextContents();
const focused = (page) => page.evaluate(() => document.activeElement.textContent);

void test('it shows shapes, findings in their code, and files with the changed words marked', async () => {
  const { page, problems } = await open(gameReport, { viewport: { width: 1100, height: 860 } });
  if (process.argv[2]) await page.screenshot({ path: process.argv[2], clip: { x: 0, y: 0, width: 1100, height: 613 } });
  assert.match(await page.textContent('#summary'), /^Would change 14 of 15 files \(15 conversions\)/);
  assert.deepEqual(await textsOf(page, '#shapes .amount'), ['1 edit', '2 edits', '12 edits']);
  assert.deepEqual(await textsOf(page, '#shapes .tag'), ['comment moved', 'parentheses added']);

  const reason = (name) => page.locator('#findings details', { has: page.getByText(name, { exact: true }) });
  assert.deepEqual(await reason('spread').locator('.here code').allTextContents(), [
    '  return Math.pow(...rest, pair[1]);',
  ]);
  assert.deepEqual(await reason('Held back').locator('.ins code').allTextContents(), ["  return 'a' ** 'b';"]);

  const pair = page.locator('#files details', { hasText: 'level-3.ts' }).locator('.pair:has(.del)');
  assert.deepEqual(await pair.locator('del, ins').allTextContents(), ['Math.pow(', ',', ')', '**']);
  assert.deepEqual(await pair.locator('.tok-keyword').allTextContents(), ['const', 'const']);
  const [old, fresh] = [await pair.locator('.del').boundingBox(), await pair.locator('.ins').boundingBox()];
  assert(old.y === fresh.y && old.x + old.width <= fresh.x + 1, 'The two sides stand beside each other.');
  assert.deepEqual(problems, []);
});

void test('it is used by keyboard alone', async () => {
  const { page } = await open(gameReport);
  await page.keyboard.press('j');
  await page.keyboard.press('j');
  assert.match(await focused(page), /^2 edits/);
  await page.keyboard.press('Enter');
  assert.equal(await page.locator('#shapes details[open]').count(), 2);
  await page.keyboard.press('k');
  await page.keyboard.press('Tab');
  assert.equal(await focused(page), 'src/physics/drag.ts:2:10');
  await page.keyboard.press('Enter');
  assert.match(await focused(page), /^src\/physics\/drag.ts\+1/);

  await page.keyboard.type('/DECIBELS gain\n');
  assert.equal(await page.textContent('#status'), 'The filter leaves 1 shape, 0 findings, 1 file.');
  assert.deepEqual(await textsOf(page, '#files details:not([hidden]) .name'), ['src/audio/gain.ts']);
  assert.match(await focused(page), /^2 edits/);
});

void test('it follows the light or dark of the system, can be switched, and passes axe in both', async () => {
  for (const [colorScheme, other] of [
    ['light', 'Dark'],
    ['dark', 'Light'],
  ]) {
    const { page } = await open(gameReport, { colorScheme });
    const isDark = () =>
      page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)[0]) < 128);
    assert.equal(await isDark(), colorScheme === 'dark');
    await page.evaluate(fs.readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
    const { violations } = await page.evaluate(() => globalThis.axe.run());
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0].failureSummary} ${nodes[0].html}`),
      [],
    );
    await page.getByRole('button', { name: other }).click();
    assert.equal(await isDark(), colorScheme !== 'dark');
  }
});

void test('code, paths and messages stay text', async () => {
  const hostile = '</script><!--<script><img src=x onerror=alert(1)>&amp;';
  const line = `Math.pow(a, "${hostile}\u202e\x1b");`;
  const files = { 'src/<b>x.ts': `${line}\r\nMath.pow(...b, "${hostile}");\r\n` };
  const { page, problems } = await open(reportOf(files));
  assert.deepEqual(await textsOf(page, '#files .del code'), [`Math.pow(a, "${hostile}‹U+202E›‹U+001B›");`]);
  assert.deepEqual(await textsOf(page, '#findings .here code'), [`Math.pow(...b, "${hostile}");`]);
  assert.deepEqual(await textsOf(page, '#files .name'), ['src/<b>x.ts']);
  assert.equal(await page.locator('img, b').count(), 0);
  assert.deepEqual(problems, []);

  const failed = await open(reportOf(files, ['run', hostile]));
  assert((await failed.page.textContent('#errors')).includes(hostile));
  assert.deepEqual([await failed.page.locator('img').count(), failed.problems], [0, []]);
});

void test('moved and created files, and a search, are drawn', async () => {
  const files = {
    'a.ts': 'export const a = Math.pow(1, 2), b = 2;\nexport const c = 3;\n',
    'b.ts': "import { a } from './a';\n",
  };
  const drawn = async (selector, ...args) => {
    const { page, problems } = await open(reportOf(files, args));
    assert.deepEqual(problems, []);
    return textsOf(page, selector);
  };
  assert.deepEqual(await drawn('#files .name', 'move', 'a.ts', 'lib/', '-d'), ['b.ts', 'a.ts → lib/a.ts']);
  assert.deepEqual(await drawn('#files .ins code', 'move', 'a.ts', 'c.ts', '--export', 'c', '-d'), [
    'export const c = 3;',
  ]);
  assert.deepEqual(await drawn('#findings .tag', 'search', '-p', 'Math.pow($A, $B)'), ['Match']);
});

void test('with 2,000 files, only what is in view is drawn, and all can be reached', async () => {
  const lines = (count, index) =>
    Array.from({ length: count }, (_, line) => `const v${line} = Math.pow(name${index}x, ${line});\n`);
  const files = Array.from({ length: 2000 }, (_, index) => [
    `src/f${index}.ts`,
    lines(index === 0 ? 1000 : 5, index).join(''),
  ]);
  const { page, problems } = await open(reportOf(Object.fromEntries(files)));
  assert.equal(await page.locator('#files details').count(), 2000);
  await page.click('#files .all');
  const first = page.locator('#files details').first();
  await first.locator('.pair').first().waitFor();
  assert((await page.locator('#files .code').count()) < 30);
  assert.equal(await first.locator('.pair').count(), 300);
  await first.getByRole('button').click();
  assert.equal(await first.locator('.pair').count(), 1000);

  const last = page.locator('#files details').last();
  await last.scrollIntoViewIfNeeded();
  assert.equal(await last.locator('.ins code').first().textContent(), 'const v0 = name999x ** 0;');
  await page.fill('#filter', 'name1234x');
  await page.getByText('The filter leaves 0 shapes, 0 findings, 1 file.').waitFor();
  assert.equal(
    await page.locator('#files details:not([hidden]) .ins code').last().textContent(),
    'const v4 = name1234x ** 4;',
  );
  assert.deepEqual(problems, []);
});
