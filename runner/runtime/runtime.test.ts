import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '@jest/globals';
import { parseText, syntaxProblem } from '../../core/compiler/parse.js';
import { BIN, project } from '../project.test-support.js';
import { storeCode } from './code-store.js';
import { SYNTAX_SAMPLE } from './syntax-sample.js';
import { flagsFor } from './tune-v8.js';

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
    'digest',
    'morphkit',
    'ts-morph',
    'ts-morph-common',
    'typescript',
  ]);
  expect(inspect()).toBe(first);
  for (const name of stored) fs.writeFileSync(`${cache}/morphkit/${name}`, 'damaged');
  expect(inspect()).toBe(first);
  for (const file of stored.map((name) => `${cache}/morphkit/${name}`)) {
    const bytes = fs.readFileSync(file);
    fs.writeFileSync(file, bytes.fill(0, bytes.length >> 2, bytes.length >> 1));
  }
  expect(inspect()).toBe(first);
}, 60_000);

test.each([
  ['', /typescript-\w+\.min\.cjs/],
  ['1', /common.dist.typescript\.js/],
])('with MORPHKIT_NO_CACHE=%s the compiler comes from %s', (MORPHKIT_NO_CACHE, file) => {
  const { root } = project({
    'a.ts': 'a;',
    'mod.ts': `import { defineCodemod, ts } from 'morphkit';
      export default defineCodemod({ name: 'mine', file: () => ts.createSourceFile('a.ts', undefined, 99) });`,
  });
  const env = { ...process.env, MORPHKIT_NO_CACHE };
  const { stderr } = spawnSync(process.execPath, [BIN, 'run', './mod.ts'], { cwd: root, encoding: 'utf8', env });
  expect(stderr).toMatch(file);
});

test('a compiler that is patched without changing its size is loaded in place of the copy', () => {
  const { root } = project({
    'a.ts': 'a;',
    'mod.ts': `import { ts } from 'morphkit';
      export default { name: 'mine', file: () => console.log('compiler', ts.versionMajorMinor) };`,
  });
  const [home, install] = [path.join(BIN, '../..'), path.join(root, '../install')];
  const copied = ['ts-morph', '@ts-morph'];
  for (const part of ['dist', 'package.json', ...copied.map((name) => `node_modules/${name}`)])
    fs.cpSync(`${home}/${part}`, `${install}/${part}`, { recursive: true });
  for (const name of fs.readdirSync(`${home}/node_modules`).filter((each) => !copied.includes(each)))
    fs.symlinkSync(`${home}/node_modules/${name}`, `${install}/node_modules/${name}`);
  const version = () => {
    const env = { ...process.env, XDG_CACHE_HOME: `${install}/cache`, MORPHKIT_NO_CACHE: '' };
    const { stdout } = spawnSync(process.execPath, [`${install}/dist/bin.cjs`, 'run', './mod.ts'], { cwd: root, env });
    return /compiler (.*)/.exec(stdout.toString())?.[1];
  };
  expect(version()).toBe('6.0');
  const compiler = `${install}/node_modules/@ts-morph/common/dist/typescript.js`;
  const text = fs.readFileSync(compiler, 'utf8');
  fs.writeFileSync(compiler, text.replace('versionMajorMinor = "6.0"', 'versionMajorMinor = "6.9"'));
  expect(version()).toBe('6.9');
}, 60_000);

test('this V8 has the flags that are set for it', () => {
  const flags = spawnSync(process.execPath, ['--v8-options'], { encoding: 'utf8' }).stdout;
  for (const flag of flagsFor(process.versions.v8)) expect(flags).toContain(`--${flag} `);
});

test('the texts of the library files are not read until types are needed', () => {
  const { root } = project({
    'a.ts': 'a;',
    'mod.mjs': `import { createRequire } from 'node:module';
      export default { name: 'mine', file() {
        const { cache } = createRequire(import.meta.url);
        console.log(String(cache[Object.keys(cache).find((file) => file.endsWith('ts-morph-common.js'))].exports.getLibFiles));
      } };`,
  });
  const env = { ...process.env, XDG_CACHE_HOME: `${root}/../cache`, MORPHKIT_NO_CACHE: '' };
  const { stdout } = spawnSync(process.execPath, [BIN, 'run', './mod.mjs'], { cwd: root, encoding: 'utf8', env });
  expect(stdout).toContain('libFiles ??=');
});

test('the sample that warms up the parser parses', () => {
  expect(syntaxProblem(parseText('sample.ts', SYNTAX_SAMPLE))).toBeUndefined();
});

test('only the newest versions of a module keep their bytecode', () => {
  const { root } = project({
    'ts-morph-common-0000000000000000': 'another module',
    'ts-morph-0000000000000000.12.1': 'left by a stopped thread',
  });
  fs.utimesSync(`${root}/ts-morph-0000000000000000.12.1`, 0, 0);
  const nameOf = (version: number) => `ts-morph-${String(version).padStart(16, '0')}`;
  for (let version = 1; version <= 8; version++) {
    storeCode(`${root}/${nameOf(version)}`, Buffer.from('bytecode'));
    fs.utimesSync(`${root}/${nameOf(version)}`, version, version);
  }
  const kept = fs.readdirSync(root).filter((name) => name.startsWith('ts-morph'));
  expect(kept.sort()).toEqual([...[3, 4, 5, 6, 7, 8].map(nameOf), 'ts-morph-common-0000000000000000']);
});

const runBuilt = (root: string, flags: string[], ...args: string[]) =>
  spawnSync(process.execPath, [...flags, BIN, 'run', './codemod.mjs', 'src', '--no-verify', ...args], {
    cwd: root,
    encoding: 'utf8',
    maxBuffer: 1e8,
  });
const files = (count: number, text: string) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`src/${index}.ts`, text]));

test("ts-morph's globs work", () => {
  const { root } = project({
    ...files(1, 'a;'),
    'other/b.ts': 'b;',
    'codemod.mjs': `export default { name: 'globs', file(file) {
      const project = file.sourceFile.getProject();
      project.addSourceFilesAtPaths('other/*.ts');
      file.report(file.sourceFile, 'found ' + project.getSourceFiles('**/other/*').map((each) => each.getBaseName()));
    } };`,
  });
  expect(runBuilt(root, []).stdout).toContain('found b.ts');
});

test("a finished file's tree is freed by the next young collection", () => {
  const { root } = project({
    ...files(60, '/** Documented. */\nold(1);\n'),
    'codemod.mjs': `let count = 0, before;
    export default { name: 'ballast', file(file) {
      gc({ type: 'minor' });
      // A full collection between the two readings would hide what is kept.
      if (++count === 5) gc();
      if (count === 20) before = process.memoryUsage().heapUsed;
      if (count === 60) console.log('kept', Math.round((process.memoryUsage().heapUsed - before) / 100000));
      for (const { node } of file.find('old($A)')) file.replace(node, 'fresh()');
      file.sourceFile.compilerNode.ballast = new Array(12500).fill(0);
    } };`,
  });
  const kept = Number(/kept (-?\d+)/.exec(runBuilt(root, ['--expose-gc'], '--dry-run').stdout)?.[1]);
  expect(kept).toBeLessThan(20);
});

test('in a long run, garbage does not pile up to a multiple of what is alive', () => {
  const { root } = project({
    ...files(3001, ''),
    'codemod.mjs': `const alive = [];
    let count = 0, peak = 0;
    export default { name: 'ballast', file() {
      alive[++count % 400] = Array.from({ length: 32 }, () => new Array(1000).fill(0));
      if (count > 1500) peak = Math.max(peak, process.memoryUsage().heapUsed);
      if (count < 3001) return;
      gc();
      console.log('growth', peak / process.memoryUsage().heapUsed);
    } };`,
  });
  // Without incremental marking, a collection comes at the limit and not at a time that depends on the machine.
  const { stdout } = runBuilt(root, ['--expose-gc', '--no-incremental-marking'], '--dry-run');
  expect(Number(/growth ([\d.]+)/.exec(stdout)?.[1])).toBeLessThan(2);
}, 60_000);

test('the bytecode that a long run and its threads store serves the next one', () => {
  const { root } = project({
    ...files(3001, ''),
    'codemod.mjs': `import fs from 'node:fs';
    import { isMainThread } from 'node:worker_threads';
    export default { name: 'meet', parallel: true, async file() {
      if (!isMainThread) fs.writeFileSync('met', '');
      while (!fs.existsSync('met')) await new Promise((resolve) => setTimeout(resolve, 10));
    } };`,
  });
  const cache = `${root}/../cache/morphkit`;
  const storedAfterRun = () => {
    fs.rmSync(`${root}/met`, { force: true });
    spawnSync(process.execPath, [BIN, 'run', './codemod.mjs', 'src', '--dry-run', '--jobs', '2'], {
      cwd: root,
      env: { ...process.env, XDG_CACHE_HOME: `${cache}/..`, MORPHKIT_NO_CACHE: '' },
    });
    return fs.readdirSync(cache).map((name) => `${name} ${fs.statSync(`${cache}/${name}`).ino}`);
  };
  const first = storedAfterRun();
  expect(first.filter((name) => name.startsWith('typescript-'))).toHaveLength(2);
  expect(storedAfterRun()).toEqual(first);
}, 60_000);

test('a diff far larger than a pipe, of a file larger than the read buffer, arrives whole', () => {
  const { root } = project({
    ...files(1, `${`// ${'x'.repeat(96)}\n`.repeat(12_000)}last();\n`),
    'codemod.mjs': `export default { name: 'all', file: (file) => file.replace({ start: 0, end: file.text.length }, 'a;\\n', { comments: 'drop' }) };`,
  });
  const { stdout } = runBuilt(root, [], '--dry-run');
  expect(stdout.match(/^-\/\/ x{96}$/gm)).toHaveLength(12_000);
  expect(stdout.endsWith('-last();\n+a;\n')).toBe(true);
});

test.each([
  ['in the main thread', 'true', []],
  ['in another thread', '!isMainThread', ['--jobs', '2']],
])('a promise that never settles %s fails the run', (_, condition, flags) => {
  const app = project({
    ...files(200, 'old();\n'),
    'codemod.mjs': `import { isMainThread } from 'node:worker_threads';
    export default { name: 'stuck', parallel: true, async file(file) {
      await new Promise((resolve) => ${condition} || setTimeout(resolve, 100));
      file.replace(file.find('old()')[0].node, 'fresh()');
    } };`,
  });
  const { status, stderr } = runBuilt(app.root, [], ...flags);
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining('stopped early') });
  expect(app.bytes('src/0.ts').toString()).toBe('old();\n');
});

test('a codemod is compiled once for each text that it has', () => {
  const codemod = (word: string) =>
    `const word: string = '${word}';
    process.on('exit', () => console.log(word, Object.keys(process.getBuiltinModule('node:module')._cache).some((file) => file.endsWith('babel.cjs'))));
    export default { name: 'word', file() {} };`;
  const app = project({ ...files(1, 'a;'), 'codemod.ts': codemod('one') });
  const env = { ...process.env, XDG_CACHE_HOME: `${app.root}/../cache`, MORPHKIT_NO_CACHE: '' };
  const lastLine = () =>
    spawnSync(process.execPath, [BIN, 'run', './codemod.ts', 'src'], { cwd: app.root, encoding: 'utf8', env })
      .stdout.trim()
      .split('\n')
      .at(-1);
  expect([lastLine(), lastLine()]).toEqual(['one true', 'one false']);
  app.write({ 'codemod.ts': codemod('two') });
  expect(lastLine()).toBe('two true');
});
