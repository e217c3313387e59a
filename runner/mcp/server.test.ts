import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, describe, expect, test } from '@jest/globals';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { BIN, FRESH, OLD, project, type Files } from '../project.test-support.js';
import { MOST_BYTES, sizeOf, startOf } from './paging.js';

const clients: Client[] = [];
afterEach(() => Promise.all(clients.splice(0).map((client) => client.close())));

const REWRITE = { pattern: 'old($$$A)', replacement: 'fresh($$$A)' };

async function served(files: Files, app = project({ 'package.json': { name: 'app' }, ...files })) {
  const client = new Client({ name: 'test', version: '1' });
  const problems: Error[] = [];
  client.onerror = (error) => problems.push(error);
  clients.push(client);
  await client.connect(
    new StdioClientTransport({ command: process.execPath, args: [BIN, 'mcp'], cwd: app.root, stderr: 'ignore' }),
  );
  const raw = async (name: string, input: object) => {
    const result = await client.callTool({ name, arguments: { ...input } });
    expect(Buffer.byteLength(JSON.stringify(result))).toBeLessThan(MOST_BYTES);
    return { isError: !!result.isError, text: (result.content as { text: string }[])[0]!.text };
  };
  return {
    app,
    client,
    problems,
    call: async (name: string, input: object = {}) => {
      const { isError, text } = await raw(name, input);
      if (isError) throw new Error(text);
      return JSON.parse(text);
    },
  };
}

test('it lists its tools, and says which write', async () => {
  const { client } = await served({});
  const { tools } = await client.listTools();
  expect(tools.map(({ name, annotations }) => name + (annotations?.destructiveHint ? '!' : '')).join(' ')).toBe(
    'search inspect preview_rewrite preview_run preview_move preview_rename read_preview apply! undo!',
  );
  expect(tools.find(({ name }) => name === 'preview_run')!.description).toContain('- remove-console {');
});

test('a preview writes nothing, apply saves it once, and undo takes it back', async () => {
  const { app, call } = await served({
    'a.ts': 'x = p(a, 2);\ny = p(a, 3);\nz = p(a + b, 2);\n',
    'b.ts': 'p(...both, 1);\n',
  });
  const before = app.snapshot();
  const preview = await call('preview_rewrite', { pattern: 'p($A, $B)', replacement: '$A ** $B' });
  expect(preview).toMatchObject({
    changedFiles: 1,
    shapes: {
      total: 2,
      items: [{ shape: 0, count: 1, traits: ['parentheses-added'], places: ['a.ts:3:5'] }, { count: 2 }],
    },
    reasons: {
      total: 1,
      items: [{ severity: 'skip', code: 'spread', count: 1, places: ['b.ts:1:1'], allowable: true }],
    },
  });
  expect([app.snapshot(), fs.existsSync(`${app.root}/.morphkit`)]).toEqual([before, false]);

  expect((await call('apply', { id: preview.id })).summary).toMatch(/^Changed 1 of 2 files \(3 conversions\), 1 skip/);
  expect(app.read('a.ts')).toBe('x = a ** 2;\ny = a ** 3;\nz = (a + b) ** 2;\n');
  await expect(call('apply', { id: preview.id })).rejects.toThrow('There is no preview');
  expect(await call('undo')).toEqual({ summary: 'Undid rewrite in 1 file.' });
  expect(app.snapshot()).toEqual(before);
  await expect(call('undo')).rejects.toThrow('There is no run to undo');
});

test('it runs, moves and renames, and files keep their encoding', async () => {
  const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le');
  const { app, call } = await served({
    'a.ts': utf16("export const a = 'é';\r\nconsole.log(a);\r\n"),
    'b.ts': Buffer.from("import { a } from './a'; // café\nexport default a;\n", 'latin1'),
  });
  const applied = async (name: string, input: object) => call('apply', { id: (await call(name, input)).id });
  await applied('preview_run', { codemods: ['remove-console'] });
  await applied('preview_move', { from: ['a.ts'], to: 'lib/' });
  await applied('preview_rename', { file: 'lib/a.ts', from: 'a', to: 'word' });
  expect(app.bytes('lib/a.ts')).toEqual(utf16("export const word = 'é';\r\n"));
  expect(app.bytes('b.ts').toString('latin1')).toBe("import { word } from './lib/a'; // café\nexport default word;\n");
});

test('it searches and inspects', async () => {
  const { call } = await served({ 'a.ts': 'export function size(text: string) { return text.length; }\nold(1);\n' });
  expect((await call('search', { pattern: 'old($A)' })).matches).toEqual({
    total: 1,
    items: [{ place: 'a.ts:2:1', code: 'old(1)' }],
  });
  expect((await call('search', { signature: 'string => number' })).matches.items[0].code).toBe(
    'size(text: string): number',
  );
  expect((await call('inspect', { file: 'a.ts', at: '2:1' })).items[0]).toMatch(/^CallExpression/);
  await expect(call('search')).rejects.toThrow('Give either "pattern" or "signature".');
  await expect(call('search', { pattern: 'old(' })).rejects.toThrow(/pattern/);
  await expect(call('search', { pattern: 'a', path: 'a.ts' })).rejects.toThrow(/path/);
});

describe('apply', () => {
  test('refuses if one of its files has changed, and saves none', async () => {
    const { app, call } = await served({ 'a.ts': OLD, 'b.ts': OLD });
    const { id } = await call('preview_rewrite', REWRITE);
    app.write({ 'b.ts': `${OLD}// mine\n` });
    await expect(call('apply', { id })).rejects.toThrow(
      'b.ts: It has changed since the preview. Preview again. Nothing was saved.',
    );
    expect([app.read('a.ts'), app.read('b.ts')]).toEqual([OLD, `${OLD}// mine\n`]);
  });

  test('refuses if another file would now be broken by it', async () => {
    const { app, call } = await served({ 'a.ts': 'export const a = 1;\n', 'b.ts': '' });
    const { id } = await call('preview_move', { from: ['a.ts'], to: 'lib/a.ts' });
    app.write({ 'b.ts': "import { a } from './a';\n" });
    await expect(call('apply', { id })).rejects.toThrow('The project has changed since the preview: b.ts would now');
    expect(fs.existsSync(`${app.root}/a.ts`)).toBe(true);
  });

  test('lets only one of two servers save what does not go together', async () => {
    const one = await served({
      'tsconfig.json': { compilerOptions: { lib: ['es5'], types: [], module: 'preserve' } },
      'a.ts': 'export const a = 1;\n',
      'b.ts': 'export const b = Math.abs(2);\n',
    });
    const other = await served({}, one.app);
    const rename = await one.call('preview_rename', { file: 'a.ts', from: 'a', to: 'z' });
    const use = await other.call('preview_rewrite', {
      pattern: 'Math.abs($A)',
      replacement: 'import { a } from "./a"; a',
    });
    const outcomes = await Promise.allSettled([
      one.call('apply', { id: rename.id }),
      other.call('apply', { id: use.id }),
    ]);
    expect(outcomes.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  });

  test('refuses if a folder that moves has got a file that git ignores', async () => {
    const { app, call } = await served({ '.gitignore': '.env\n', 'lib/a.ts': '' });
    const { id } = await call('preview_move', { from: ['lib'], to: 'core' });
    app.write({ 'lib/.env': 'KEY=1\n' });
    await expect(call('apply', { id })).rejects.toThrow('core/.env would now');
  });

  test('goes ahead if the file that has changed makes no difference', async () => {
    const { app, call } = await served({ 'a.ts': OLD, 'b.ts': '' });
    const { id } = await call('preview_rewrite', REWRITE);
    app.write({ 'b.ts': 'other();\n' });
    await call('apply', { id });
    expect(app.read('a.ts')).toBe(FRESH);
  });

  test('saves what was shown, and does not run the codemod again for nothing', async () => {
    const { app, call } = await served({
      'a.ts': OLD,
      'dice.mjs': `import { defineCodemod } from 'morphkit';
export default defineCodemod({ name: 'dice', file: (file) => file.replace({ start: 0, end: 0 }, \`// \${Math.random()}\\n\`) });`,
    });
    const { id, shapes } = await call('preview_run', { codemods: ['./dice.mjs'] });
    await call('apply', { id });
    expect(shapes.items[0].example).toContain(`+${app.read('a.ts').split('\n')[0]}\n`);
  });
});

test('every answer has its size, and paging reaches all of a preview', async () => {
  const wide = '界"\\\\'.repeat(4000);
  const { app, call } = await served({
    ...Object.fromEntries(Array.from({ length: 700 }, (_, index) => [`src/file-${index}.ts`, `old(${index});\n`])),
    'wide.ts': `${'// A comment, so that this is no minified file.\n'.repeat(600)}old('${wide}');\n`,
  });
  const all = async (name: string, input: object, pick = (answer: { matches?: object }): object => answer) => {
    const items = [];
    for (let offset: number | undefined = 0; offset !== undefined;) {
      const page = pick(await call(name, { ...input, offset })) as { items: { diff: string }[]; next?: number };
      items.push(...page.items);
      offset = page.next;
    }
    return items;
  };
  const { id } = await call('preview_rewrite', REWRITE);
  const { files } = await app.run({ dryRun: true });
  expect(files).toHaveLength(701);
  expect((await all('read_preview', { id, part: 'diff' })).map(({ diff }) => diff).join('')).toBe(
    files.map(({ diff }) => diff).join(''),
  );
  expect(await all('read_preview', { id, part: 'files' })).toEqual(files.map(({ path }) => `modified ${path}`));
  expect(new Set(await all('read_preview', { id, part: 'places', shape: 0 })).size).toBe(701);
  expect(await all('search', { pattern: 'old($A)' }, ({ matches }) => matches!)).toHaveLength(701);
  expect((await call('read_preview', { id, part: 'files', path: 'wide.ts' })).items).toEqual(['modified wide.ts']);
});

test('a text is cut to a size, and never within a character', () => {
  const start = startOf('😀"'.repeat(500), 101);
  expect([sizeOf(start) <= 101, sizeOf(start) > 70, start.isWellFormed()]).toEqual([true, true, true]);
});

test('paths stay in the project', async () => {
  const { app, call } = await served({
    'a.ts': 'export const a = 1;\n',
    '../other/b.ts': OLD,
    '../other/mod.mjs': 'throw 1',
  });
  app.link('link', '../other');
  const outside = `${app.root}/../other`;
  for (const [name, input] of [
    ['search', { pattern: 'old($A)', paths: ['../other'] }],
    ['search', { pattern: 'old($A)', paths: ['../**/*.ts'] }],
    ['inspect', { file: `${outside}/b.ts` }],
    ['inspect', { file: 'link/b.ts' }],
    ['preview_rewrite', { ...REWRITE, paths: ['..\\other'] }],
    ['preview_run', { codemods: ['../other/mod.mjs'] }],
    ['preview_run', { codemods: [`file://${outside}/mod.mjs`] }],
    ['preview_run', { codemods: ['rename'], options: { file: '../other/b.ts', from: 'a', to: 'b' } }],
    ['preview_move', { from: ['a.ts'], to: '../other/' }],
    ['preview_rename', { file: '../other/b.ts', from: 'a', to: 'b' }],
  ] as const)
    await expect(call(name, input)).rejects.toThrow('is outside the project');
});

test('whatever a codemod prints or does to its process, the server goes on', async () => {
  const codemod = (body: string) => `import { execSync } from 'node:child_process';
import fs from 'node:fs';
import { defineCodemod } from 'morphkit';
console.log('loading');
export default defineCodemod({ name: 'm', async file(file) { ${body} } });`;
  const { call, client, problems } = await served({
    'src/a.ts': OLD,
    'loud.mjs':
      codemod(`console.log('{"jsonrpc":"2.0"}'); fs.writeSync(1, 'half a line'); execSync('echo more', { stdio: 'inherit' });
      process.send('ready'); file.replace({ start: 0, end: 3 }, 'fresh');`),
    'throws.mjs': codemod("throw new Error('Out of luck.');"),
    'exits.mjs': codemod('process.exit(3);'),
    'waits.mjs': codemod('await new Promise(() => {});'),
    'spins.mjs': codemod('for (;;);'),
  });
  const input = (name: string) => ({ codemods: [`./${name}.mjs`], paths: ['src'] });
  await expect(call('preview_run', input('throws'))).rejects.toThrow('m failed on src/a.ts: Out of luck.');
  await expect(call('preview_run', input('exits'))).rejects.toThrow('The run stopped early (exit code 3)');
  await expect(call('preview_run', input('waits'))).rejects.toThrow('The run stopped early');
  const cancelled = new AbortController();
  const options = { signal: cancelled.signal, onprogress: () => cancelled.abort(new Error('Enough.')) };
  setTimeout(options.onprogress, 2000).unref();
  await expect(client.callTool({ name: 'preview_run', arguments: input('spins') }, options)).rejects.toThrow('Enough.');
  expect((await call('preview_run', input('loud'))).changedFiles).toBe(1);
  expect(problems).toEqual([]);
});

test('no other command reads the SDK', () => {
  const sources = (name: string) => fs.readFileSync(`dist/bundle/${name}`, 'utf8').includes('notifications/cancelled');
  expect([sources('morphkit.cjs'), sources('mcp.cjs')]).toEqual([false, true]);
});

test("undo with an id leaves the user's later run alone", async () => {
  const { app, call } = await served({ 'a.ts': OLD, 'b.ts': 'mine();\n' });
  const { id } = await call('preview_rewrite', REWRITE);
  await call('apply', { id });
  app.cli('rewrite', '-p', 'mine()', '-r', 'ours()');
  await expect(call('undo', { id })).rejects.toThrow('That run is not the last');
  expect(app.read('b.ts')).toBe('ours();\n');
  app.cli('undo');
  await call('undo', { id });
  expect(app.read('a.ts')).toBe(OLD);
});

test("advice names a tool's arguments, and a complaint about them has its size too", async () => {
  const { call } = await served({ 'a.ts': 'twice(next());\n' });
  const { summary } = await call('preview_rewrite', { pattern: 'twice($A)', replacement: '[$A, $A]' });
  expect(summary).toContain('"allow": ["evaluated-twice"] overrides it');
  await expect(call('search', { pattern: 'a', paths: Array.from({ length: 1000 }, () => 1) })).rejects.toThrow('paths');
});

test('a server that is told to end takes a job along, and what that has started', async () => {
  const { app, client, call } = await served({
    'a.ts': OLD,
    'slow.mjs': `import { execSync } from 'node:child_process';
import { defineCodemod } from 'morphkit';
export default defineCodemod({ name: 'slow', file: () => void execSync('for i in $(seq 300); do echo >> ../beats; sleep 0.1; done') });`,
  });
  const answer = call('preview_run', { codemods: ['./slow.mjs'] }).catch(() => {});
  while (!fs.existsSync(`${app.root}/../beats`)) await sleep(50);
  process.kill((client.transport as StdioClientTransport).pid!, 'SIGTERM');
  await answer;
  await sleep(300);
  const beats = app.read('../beats');
  await sleep(500);
  expect(app.read('../beats')).toBe(beats);
});
