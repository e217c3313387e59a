// node scripts/check-maps.js [<screenshot.png>]
// Opens schema-diagram's page in headless Chromium, and has Mermaid draw the output of both maps.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { test } from 'node:test';
import { BIN, browser, folderWith, open } from './browser.js';

const HOSTILE =
  '</script><img src=x onerror=alert(1)> "q" `t` *b* _i_ ~g~ (p) {c} %% #35; &amp; $$m$$ fa:fa-x direction TB';
const AREAS = [
  'Catalog',
  'Order',
  'Billing',
  'Shipping',
  'Account',
  'Review',
  'Content',
  'Stock',
  'Support',
  'Campaign',
];

/** A hundred types in ten folders. */
function shop() {
  const files = { 'package.json': '{ "private": true }' };
  for (const [index, area] of AREAS.entries()) {
    const other = AREAS[index >> 1];
    files[`src/${area.toLowerCase()}/types.ts`] =
      `${index ? `import type { ${other} } from '../${other.toLowerCase()}/types';` : ''}
export interface ${area}Base { id: number; createdAt: Date }
export interface ${area} extends ${area}Base { name: string; items: ${area}Item[]; settings?: ${area}Settings; parent: ${other} | null }
export interface ${area}Item extends ${area}Base { amount: number; image: number | ${area}Media; notes: ${area}Note[] }
export interface ${area}Media { url: string; alt?: string }
export interface ${area}Note { text: string }
export type ${area}Settings = { locale: 'en' | 'de'; limits: ${area}Limits };
export type ${area}Limits = { daily: number };
export interface ${area}Event { at: Date; subject: ${area} }
export type ${area}Filter = { text?: string };
export interface ${area}Query { filter: ${area}Filter; page: number }`;
  }
  return files;
}

function mapOf(codemod, name, files) {
  const cwd = folderWith(files);
  execFileSync(process.execPath, [BIN, 'run', codemod, '-o', `out=${name}`], {
    cwd,
  });
  return path.join(cwd, name);
}

async function assertTidy(page) {
  const boxes = await page
    .locator('.card')
    .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));
  const overlaps = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  assert.equal(boxes.length, 100);
  assert.deepEqual(
    boxes.filter((a) => boxes.some((b) => overlaps(a, b))),
    [],
    'No cards overlap.',
  );
  assert(
    boxes.every(({ left, top, right, bottom }) => left >= 0 && top >= 0 && right <= 1400 && bottom <= 900),
    'All are in view.',
  );
}

async function dragBy(page, { x, y }, dx, dy) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + dx, y + dy, { steps: 4 });
  await page.mouse.up();
}

void test('a page of 100 types is laid out, and can be searched, moved and expanded', async () => {
  const { page, problems } = await open(mapOf('schema-diagram', 'schema.html', shop()));
  const card = (name) =>
    page.locator('.card', { has: page.getByText(name, { exact: true }).and(page.locator('summary')) });
  await assertTidy(page);
  if (process.argv[2]) await page.screenshot({ path: process.argv[2] });
  const colours = await page
    .locator('summary')
    .evaluateAll((all) => all.map((each) => getComputedStyle(each).backgroundColor));
  assert.equal(new Set(colours).size, AREAS.length);

  await page.fill('#search', 'billingitem');
  assert.deepEqual(await page.locator('.card.found summary').allTextContents(), ['BillingItem']);
  const item = card('BillingItem');
  const closed = await item.boundingBox();
  await item.locator('summary').click();
  assert(await item.getByText('number | BillingMedia').isVisible());

  const lines = () => page.locator('.edge path').evaluateAll((all) => all.map((each) => each.getAttribute('d')));
  await page.evaluate(() => new Promise(requestAnimationFrame));
  const [before, neighbour] = [await lines(), await card('Billing').boundingBox()];
  await dragBy(page, { x: closed.x + 30, y: closed.y + 10 }, 60, 40);
  const moved = await item.boundingBox();
  assert.deepEqual([moved.x - closed.x, moved.y - closed.y].map(Math.round), [60, 40]);
  assert.deepEqual(await card('Billing').boundingBox(), neighbour);
  assert.equal((await lines()).filter((line, index) => line !== before[index]).length, 4);
  assert(moved.height > closed.height, 'Dragging does not close it.');

  await page.fill('#search', '');
  await page.click('#fit');
  const fitted = await item.boundingBox();
  await dragBy(page, { x: 4, y: 60 }, 50, 0);
  assert.equal(Math.round((await item.boundingBox()).x - fitted.x), 50);
  await page.mouse.wheel(0, -400);
  await page.waitForFunction(
    (width) => document.querySelector('.card[open]').getBoundingClientRect().width > width * 1.2,
    fitted.width,
  );

  await page.click('#expand');
  assert.equal(await page.locator('.card[open]').count(), 100);
  await assertTidy(page);
  assert.deepEqual(problems, []);
});

const quoted = JSON.stringify(HOSTILE);
const HOSTILE_TYPES = {
  'src/<b>/a.ts': `export interface A { ${quoted}: B; b: ${quoted} }\nexport interface B {}\nexport interface end extends B {}`,
};

void test('names and types stay text in the page', async () => {
  const { page, problems } = await open(mapOf('schema-diagram', 'schema.html', HOSTILE_TYPES));
  assert.deepEqual(await page.locator('dt, dd').allTextContents(), [HOSTILE, 'B', 'b', quoted]);
  assert.equal(await page.locator('#legend').textContent(), 'src/<b>');
  assert.equal(await page.locator('img, b').count(), 0);
  assert.deepEqual(problems, []);
});

/** The texts of the picture that Mermaid draws. It throws if the diagram does not parse. */
async function drawn(file) {
  const page = await browser.newPage({ offline: true });
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('@mermaid-js/tiny/dist/mermaid.tiny.js') });
  return page.evaluate(
    async (source) => {
      document.body.innerHTML = (await globalThis.mermaid.render('map', source)).svg;
      return [...document.querySelectorAll('foreignObject')].map((each) => each.textContent.trim());
    },
    fs.readFileSync(file, 'utf8'),
  );
}

void test('Mermaid draws both maps, and names stay text', async () => {
  assert((await drawn(mapOf('schema-diagram', 'schema.mmd', shop()))).includes('image: number | OrderMedia'));
  const texts = await drawn(mapOf('schema-diagram', 'schema.mmd', HOSTILE_TYPES));
  assert.deepEqual(texts.filter((text) => text.includes('alert')).toSorted(), [
    HOSTILE,
    `${HOSTILE}: B`,
    `b: ${quoted}`,
  ]);

  const input = '__testfixtures__/extract-flows/conventions/input';
  const files = Object.fromEntries(fs.readdirSync(input).map((name) => [name, fs.readFileSync(`${input}/${name}`)]));
  const routes = `declare const app: any;\napp.get(${JSON.stringify(`/${HOSTILE}`)}, () => {});`;
  const flows = await drawn(mapOf('extract-flows', 'flows.mmd', { ...files, 'routes.ts': routes }));
  for (const text of ['POST /orders/:id', 'Order.status', 'OrderPlacedEvent', 'this.payment.charge', `GET /${HOSTILE}`])
    assert(flows.includes(text), `${text} is among ${flows.join(', ')}`);
});
