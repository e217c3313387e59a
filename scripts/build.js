// Loading a few bundles takes a fraction of the time that a few hundred modules do.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';

fs.rmSync('dist', { recursive: true, force: true });
const tsc = path.join(path.dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc');
execFileSync(process.execPath, [tsc, '--emitDeclarationOnly'], { stdio: 'inherit' });

await build({
  entryPoints: [
    'runner/cli/bin.ts',
    'runner/index.ts',
    'core/rules/index.ts',
    'runner/testing/index.ts',
    'runner/threads/worker.ts',
    'runner/builtins.ts',
  ],
  outbase: '.',
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
  alias: { 'ts-morph': './runner/startup/ts-morph.ts' },
  logLevel: 'warning',
});
fs.chmodSync('dist/runner/cli/bin.js', 0o755);

// The script of schema-diagram's page is copied into users' files, so it carries the licences of its libraries.
const PAGE = 'codemods/maps/schema/page';
const { metafile } = await build({
  entryPoints: [`${PAGE}/main.ts`, `${PAGE}/style.css`],
  outdir: 'dist/page',
  bundle: true,
  minify: true,
  metafile: true,
  legalComments: 'none',
  logLevel: 'warning',
});
const libraries = Object.keys(metafile.inputs).flatMap(
  (file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? [],
);
const licences = [...new Set(libraries)].map(
  (folder) =>
    `${folder.split('node_modules/').at(-1)}: ${fs.readFileSync(`${folder}/LICENSE`, 'utf8').replace(/\s+/g, ' ').trim()}`,
);
fs.appendFileSync('dist/page/main.js', `/*\n${licences.join('\n')}\n*/\n`);
fs.copyFileSync(`${PAGE}/body.html`, 'dist/page/body.html');

// With this, `morphkit list` need not load the built-ins, and with them the compiler.
process.env.MORPHKIT_NO_CACHE = '1';
const { BUILT_INS } = await import('../dist/runner/builtins.js');
const codemods = await Promise.all(Object.values(BUILT_INS).map(async (load) => (await load()).default));
const catalogue = codemods.map(({ name, description, options }) => ({ name, description, options }));
fs.writeFileSync('dist/catalogue.json', JSON.stringify(catalogue));
