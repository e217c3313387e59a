// Node 20 keeps no bytecode for ES modules, and loads each slowly. So morphkit and its small libraries become one
// CommonJS file, in which a module runs when it is first needed, and the entry points are stubs over that.
import fs from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import path from 'node:path';
import { build, transform } from 'esbuild';
import { licencesOf } from './licences.js';

const ENTRIES = {
  api: 'runner/index.ts',
  rules: 'codemods/rules/index.ts',
  testing: 'runner/testing/index.ts',
  cli: 'runner/cli/bin.ts',
  worker: 'runner/transform/worker.ts',
  transformThread: 'runner/jscodeshift/thread/main.ts',
  mcpJob: 'runner/mcp/job.ts',
  builtins: 'runner/builtins.ts',
  compilerFiles: 'runner/runtime/compiler-files.ts',
};

const COMMONJS = {
  bundle: true,
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  define: { 'import.meta.url': 'moduleUrl' },
  banner: { js: `'use strict';\nconst moduleUrl = require('node:url').pathToFileURL(__filename).href;` },
  logLevel: 'warning',
};

const { dependencies } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
const STAND_INS = { 'ts-morph': 'runner/runtime/ts-morph.ts', jiti: 'runner/runtime/jiti.ts' };

/** Code that runs from bytecode cannot use `import()`, so a plain file does that for it. */
const installedPackages = {
  name: 'installed-packages',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, ({ path: name, kind }) => {
      if (STAND_INS[name]) return { path: path.resolve(STAND_INS[name]) };
      if (isBuiltin(name) || !Object.hasOwn(dependencies, name.split('/')[0])) return undefined;
      if (kind === 'dynamic-import') return { path: name, namespace: 'installed' };
      return { errors: [{ text: `Load "${name}" with import(), so that only the runs that need it wait for it.` }] };
    });
    bundler.onResolve({ filter: /^\.\/import\.cjs$/ }, () => ({ external: true }));
    bundler.onLoad({ filter: /./, namespace: 'installed' }, ({ path: name }) => ({
      contents: `export const then = (resolve, reject) => require('./import.cjs')('${name}').then(resolve, reject);`,
    }));
  },
};

/** V8 needs a script's whole text even with its bytecode at hand, and the compiler's 9 MB take long to read. */
async function minifyCompiler({ compilerFile, minifiedCompiler }) {
  const source = fs.readFileSync(compilerFile);
  const { code } = await transform(source, { minify: true, legalComments: 'inline', lineLimit: 500 });
  fs.writeFileSync(minifiedCompiler(), code);
  fs.copyFileSync('node_modules/typescript/LICENSE', 'dist/bundle/LICENCE-typescript.txt');
}

/** Writes the bundle and the entry points, and gives the function that loads an entry. */
export async function bundle() {
  const contents = Object.entries(ENTRIES)
    .map(([name, file]) => `export const ${name} = () => require('./${file}');`)
    .join('\n');
  const { metafile } = await build({
    ...COMMONJS,
    stdin: { contents, resolveDir: '.' },
    outfile: 'dist/bundle/morphkit.cjs',
    plugins: [installedPackages],
    metafile: true,
  });
  await build({ ...COMMONJS, entryPoints: ['runner/runtime/load.ts'], outfile: 'dist/bundle/load.cjs' });
  const server = await build({
    ...COMMONJS,
    entryPoints: ['runner/mcp/server.ts'],
    outfile: 'dist/bundle/mcp.cjs',
    plugins: [installedPackages],
    minify: true,
    metafile: true,
  });
  const licences = new Set([metafile, server.metafile].flatMap(licencesOf));
  fs.writeFileSync('dist/bundle/LICENCES.txt', `${[...licences].join('\n\n')}\n`);
  fs.writeFileSync('dist/bundle/mcp-job.cjs', "require('./load.cjs').load('mcpJob');\n");
  fs.writeFileSync('dist/bundle/import.cjs', 'module.exports = (name) => import(name);\n');
  fs.writeFileSync('dist/bundle/worker.cjs', "require('./load.cjs').load('worker');\n");
  fs.writeFileSync('dist/bundle/transform-thread.cjs', "require('./load.cjs').load('transformThread');\n");
  fs.writeFileSync('dist/bin.cjs', "#!/usr/bin/env node\nrequire('./bundle/load.cjs').load('cli');\n", { mode: 0o755 });

  process.env.MORPHKIT_NO_CACHE = '1';
  const { load } = createRequire(import.meta.url)('../dist/bundle/load.cjs');
  await minifyCompiler(load('compilerFiles'));
  for (const name of ['api', 'rules', 'testing']) {
    const file = `dist/${ENTRIES[name].replace(/\.ts$/, '.js')}`;
    const loader = path.posix.relative(path.posix.dirname(file), 'dist/bundle/load.cjs');
    const lines = [
      "import { createRequire } from 'node:module';",
      `const entry = createRequire(import.meta.url)('${loader}').load('${name}');`,
      ...Object.keys(load(name)).map((key) => `export const ${key} = entry.${key};`),
    ];
    fs.writeFileSync(file, `${lines.join('\n')}\n`);
  }
  return load;
}
