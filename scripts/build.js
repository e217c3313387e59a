import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';
import { bundle } from './bundle.js';
import { licencesOf } from './licences.js';

fs.rmSync('dist', { recursive: true, force: true });
const tsc = path.join(path.dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc');
execFileSync(process.execPath, [tsc, '--emitDeclarationOnly'], { stdio: 'inherit' });

// Where the compiler cuts a recursive type off, users would get `any`.
const isCutOff = (file) => file.endsWith('.d.ts') && fs.readFileSync(`dist/${file}`, 'utf8').includes('/*elided*/');
const cutOff = fs.readdirSync('dist', { recursive: true }).filter(isCutOff);
if (cutOff.length > 0) throw new Error(`A type is cut off in ${cutOff.join(', ')}. Give it a name that is exported.`);

const load = await bundle();

// The script of a page is copied into users' files, so it carries the licences of its libraries.
const PAGES = { 'dist/page': 'codemods/maps/schema/page', 'dist/report': 'runner/report/page' };
for (const [outdir, source] of Object.entries(PAGES)) {
  const { metafile } = await build({
    entryPoints: [`${source}/main.ts`, `${source}/style.css`],
    outdir,
    bundle: true,
    minify: true,
    metafile: true,
    legalComments: 'none',
    logLevel: 'warning',
  });
  fs.appendFileSync(`${outdir}/main.js`, `/*\n${licencesOf(metafile).join('\n')}\n*/\n`);
  fs.copyFileSync(`${source}/body.html`, `${outdir}/body.html`);
}

// With this, `morphkit list` need not load the built-ins, and with them the compiler.
const { BUILT_INS } = load('builtins');
const codemods = await Promise.all(Object.values(BUILT_INS).map(async (codemod) => (await codemod()).default));
const catalogue = codemods.map(({ name, description, options }) => ({ name, description, options }));
fs.writeFileSync('dist/catalogue.json', JSON.stringify(catalogue));
