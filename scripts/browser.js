// What the checks in headless Chromium share.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after } from 'node:test';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';

export const BIN = path.resolve('dist/bin.cjs');

const home = fs.mkdtempSync(path.join(os.tmpdir(), 'morphkit-browser-'));

/** A new folder that holds these files. */
export function folderWith(files) {
  const cwd = fs.mkdtempSync(`${home}/`);
  for (const [file, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(cwd, file)), { recursive: true });
    fs.writeFileSync(path.join(cwd, file), text);
  }
  return cwd;
}

const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(path.delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => path.join(folder, name)))
    .find((file) => fs.existsSync(file));
assert(executablePath, 'Install Chromium, or set CHROMIUM to its path.');
export const browser = await chromium.launch({ executablePath });
after(async () => {
  await browser.close();
  fs.rmSync(home, { recursive: true, force: true });
});

/** `problems` gets each error of the page, and each request that it makes. */
export async function open(file, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 }, offline: true, ...options });
  const url = pathToFileURL(file).href;
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('request', (request) => request.url() !== url && problems.push(request.url()));
  await page.goto(url);
  return { page, problems };
}
