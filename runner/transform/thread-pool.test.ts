import { expect, test } from '@jest/globals';
import { loadCodemods } from '../load/load-codemod.js';
import { recipeOf } from '../load/recipe.js';
import { changedPaths, project, REWRITE, type Files } from '../project.test-support.js';

const BODIES = ['old(1);\n', 'other();\n', 'old(old(2), /* two */ 3);\r\n', 'old(;\n', "old('é');\n"];
const many = (count: number): Files => ({
  ...Object.fromEntries(
    Array.from({ length: count }, (_, index) => [`src/${index}.ts`, BODIES[index % BODIES.length]!]),
  ),
  'src/wide.ts': Buffer.from('\ufeffold(1);\n', 'utf16le'),
});

/** The main thread dawdles until another has joined in, so that the test does not depend on how fast threads start. */
const THREADED = `import fs from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import { code, defineCodemod } from 'morphkit';
export default defineCodemod({
  name: 'threaded',
  parallel: true,
  options: { wait: { type: 'boolean' } },
  async file(file, { options }) {
    if (!isMainThread) fs.writeFileSync('../joined', '');
    while (options.wait && !fs.existsSync('../joined')) await new Promise((done) => setTimeout(done, 20));
    for (const { node, captures } of file.find('old($$$A)')) {
      file.replace(node, code\`fresh(\${captures.A})\`);
      file.report(node, 'seen');
    }
  },
});`;

test('the report and the files are the same for any number of threads', () => {
  const [one, three] = [['1'], ['3', '-o', 'wait']].map((flags) => {
    const app = project({ ...many(300), 'threaded.ts': THREADED });
    const { stdout } = app.cli('run', './threaded.ts,clean-comments', 'src', '--json', '--jobs', ...flags);
    return { stdout, files: Object.entries(app.snapshot()).filter(([name]) => name.startsWith('src/')) };
  });
  expect(JSON.parse(one!.stdout).stats).toEqual({ scanned: 301, parsed: 241, changed: 181 });
  expect(three).toEqual(one);
}, 60_000);

test('a run long enough to pack its results away gives the same as a short one', () => {
  const [long, short] = [3100, 5].map((count) => project(many(count)).json(...REWRITE, '-d', '-j', '2'));
  expect(long!.stats.changed).toBe(1861);
  expect(long!.files).toEqual(expect.arrayContaining(short!.files));
  expect(long!.findings).toEqual(expect.arrayContaining(short!.findings));
});

test('when a thread fails, the others take no further files', () => {
  const failing = `import { isMainThread } from 'node:worker_threads';
export default { name: 'failing', parallel: true, async file() {
  if (!isMainThread) process.exit(3);
  console.log('turn');
  await new Promise((done) => setTimeout(done, 100));
} };`;
  const app = project({ ...many(300), 'failing.js': failing });
  const { stdout, stderr } = app.cli('run', './failing.js', 'src', '-j', '2');
  expect(stderr).toContain('A thread stopped early');
  expect(stdout.match(/^turn$/gm)!.length).toBeLessThan(300);
}, 60_000);

test.each([
  'let seen = 0;\nexport default { name: "count", file: (file) => file.report({ start: 0, end: 0 }, String(++seen)) };',
  'export default { name: "count", file: ((seen) => (file) => file.report({ start: 0, end: 0 }, String(++seen)))(0) };',
])('a codemod that counts gives the same numbers whatever --jobs says: %s', (counting) => {
  const { findings } = project({ ...many(300), 'count.js': counting }).json('run', './count.js', 'src', '-j', '3');
  expect(new Set(findings.map(({ message }) => message)).size).toBe(301);
});

test.each([
  ['parallel: true,', true],
  ['parallel: false,', false],
  ['', false],
])('a codemod file with "%s" may be given to other threads: %s', async (line, expected) => {
  const { root } = project({ 'mine.js': `export default { name: 'mine', ${line} file() {} };` });
  const [mine] = await loadCodemods('./mine.js', root);
  const [builtIn] = await loadCodemods('clean-comments', root);
  expect([!!recipeOf(mine!.codemod), !!recipeOf(builtIn!.codemod)]).toEqual([expected, true]);
});

test('shards share no file, and their patches together give the whole result', () => {
  const [split, whole] = [project(many(40)), project(many(40))];
  split.commit();
  const shards = ['1/3', '2/3', '3/3'];
  const paths = shards.map((shard) => changedPaths(split.json(...REWRITE, '-d', '--shard', shard)));
  expect(paths.map(({ length }) => length)).not.toContain(0);
  expect(paths.flat().toSorted()).toEqual(changedPaths(whole.json(...REWRITE)).toSorted());

  split.write(
    Object.fromEntries(
      shards.map((shard, index) => [`../${index}.patch`, split.cli(...REWRITE, '-d', '--shard', shard).stdout]),
    ),
  );
  split.git('apply', '../0.patch', '../1.patch', '../2.patch');
  for (const name of paths.flat()) expect(split.bytes(name)).toEqual(whole.bytes(name));
}, 60_000);

test('a shard without files succeeds, and a wrong one is a usage error', async () => {
  const app = project({ 'a.ts': 'old(1);\n' });
  const reports = await Promise.all(['1/2', '2/2'].map((shard) => app.run({ shard, dryRun: true })));
  expect(reports.map(({ files, errors }) => files.length + errors.length).toSorted((a, b) => a - b)).toEqual([0, 1]);
  await expect(app.run({ shard: '3/2' })).rejects.toThrow('--shard takes i/n');
  await expect(app.run({ shard: '1/2', codemods: ['default-to-named-exports'] })).rejects.toThrow('per-file codemods');
});

test.each([0, 1.5, NaN])('run() refuses %d jobs, as the CLI does', async (jobs) => {
  await expect(project({ 'a.ts': 'old(1);\n' }).run({ jobs })).rejects.toThrow('--jobs takes a whole number');
});

test('a long run, whose results wait packed, saves what a short one does', () => {
  const swap = (name: string, from: string, to: string) =>
    `export default { name: '${name}', file: (file) => file.find('${from}').forEach(({ node }) => file.replace(node, '${to}')) };`;
  const files = {
    ...many(5),
    'there.mjs': swap('there', 'old', 'fresh'),
    'back.mjs': swap('back', 'fresh(1)', 'old(1)'),
  };
  const idle = Object.fromEntries(Array.from({ length: 3000 }, (_, index) => [`src/idle/${index}.ts`, '']));
  const outcome = (more: Files, ...flags: string[]) => {
    const app = project({ ...files, ...more, 'src/legacy.ts': Buffer.from("old('\xe9');\n", 'latin1') });
    const { files: changed } = app.json('run', './there.mjs,./back.mjs', 'src', ...flags);
    return changed.map((file) => ({ ...file, saved: app.bytes(file.path).toString('latin1') }));
  };
  const short = outcome({}, '--no-verify');
  expect(short.map(({ path }) => path)).toEqual(['src/2.ts', 'src/4.ts', 'src/legacy.ts']);
  expect(outcome(idle, '--no-verify', '--jobs', '2')).toEqual(short);
  expect(outcome(idle)).toEqual(short);
});
