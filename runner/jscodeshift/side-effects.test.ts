import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { allOld, changedPaths, codesOf, OLD } from '../project.test-support.js';
import { app, commonJs } from './transforms.test-support.js';

const doing = (body: string, files = {}) => app({ 't.cjs': commonJs(`{ ${body} }`), 'src/a.ts': OLD, ...files });

describe('what a transform writes is a change of the run', () => {
  test.each([
    ['writeFileSync', `fs.writeFileSync('src/b.ts', 'b();\\n');`],
    ['a callback that nothing waits for', `fs.mkdir('src/x', () => fs.writeFile('src/b.ts', 'b();\\n', () => {}));`],
    [
      'promises',
      `await require('node:fs/promises').writeFile(require('url').pathToFileURL('src/b.ts'), Buffer.from('b();\\n'));`,
    ],
    ['promisify', `await require('util').promisify(fs.appendFile)('src/b.ts', 'b();\\n');`],
    ['a stream', `const out = fs.createWriteStream('src/b.ts'); out.write('b('); out.end(');\\n');`],
    [
      'a handle',
      `const handle = await fs.promises.open('src/b.ts', 'w'); await handle.write('b();\\n'); await handle.close();`,
    ],
    [
      'a descriptor and a rename',
      `const fd = fs.openSync('src/b.tmp', 'wx'); fs.writeSync(fd, 'b();\\n'); fs.fsyncSync(fd); fs.closeSync(fd); fs.chmodSync('src/b.tmp', 0o644); fs.renameSync('src/b.tmp', 'src/b.ts');`,
    ],
    [
      'a temporary folder',
      `const folder = fs.mkdtempSync(require('os').tmpdir() + '/x'); fs.writeFileSync(folder + '/b', 'b();\\n'); fs.copyFileSync(folder + '/b', 'src/b.ts');`,
    ],
    ['a timer', `setTimeout(() => fs.writeFileSync('src/b.ts', 'b();\\n'), 50);`],
    ['an exit handler', `process.on('exit', () => fs.writeFileSync('src/b.ts', 'b();\\n'));`],
  ])('through %s', (_, body) => {
    const { json, snapshot, read, cli } = doing(body);
    const before = snapshot();
    expect(json('run', './t.cjs', 'src', '-d')).toMatchObject({
      errors: [],
      findings: [],
      files: [{ path: 'src/b.ts', status: 'created' }],
    });
    expect(snapshot()).toEqual(before);
    cli('run', './t.cjs', 'src');
    expect(read('src/b.ts')).toBe('b();\n');
  });

  test('through a named import, and as the module loads', () => {
    const text = `import { writeFileSync } from 'node:fs';\nwriteFileSync('early.txt', 'a');\nexport default () => writeFileSync('late.txt', 'b');`;
    const { json, snapshot } = app({ 't.mjs': text, 'src/a.ts': OLD });
    const before = snapshot();
    expect(changedPaths(json('run', './t.mjs', 'src', '-d'))).toEqual(['early.txt', 'late.txt']);
    expect(snapshot()).toEqual(before);
  });

  test('a renamed folder keeps every byte, and undo brings it back', () => {
    const files = {
      'old/logo.png': Buffer.from([0x89, 0x50, 0, 0xff, 0x81, 13, 10]),
      'old/deep/b.ts': Buffer.from('// café\r\n', 'latin1'),
    };
    const { cli, bytes, snapshot, root } = doing(`fs.renameSync('old', 'fresh');`, files);
    const before = snapshot();
    cli('run', './t.cjs', 'src');
    for (const [name, content] of Object.entries(files)) expect(bytes(name.replace('old', 'fresh'))).toEqual(content);
    expect(fs.existsSync(`${root}/old/logo.png`)).toBe(false);
    cli('undo');
    expect(snapshot()).toEqual(before);
  });

  test('a file that is written under a new name keeps its layout and encoding', () => {
    const body = `fs.writeFileSync('src/b.ts', '// é\\nfresh("x");\\n'); fs.unlinkSync(file.path);`;
    const { json, bytes } = doing(body, { 'src/a.ts': Buffer.from(`// é\r\nold( 'x' )\r\n`, 'latin1') });
    expect(json('run', './t.cjs', 'src')).toMatchObject({
      conversions: 1,
      files: [{ status: 'deleted' }, { status: 'created' }],
    });
    expect(bytes('src/b.ts')).toEqual(Buffer.from(`// é\r\nfresh( 'x' )\r\n`, 'latin1'));
  });

  test('a manifest with a byte-order mark is read without it, and saved with it', () => {
    const body = `fs.writeFileSync('package.json', JSON.stringify({ ...JSON.parse(fs.readFileSync('package.json', 'utf8')), b: 2 }));`;
    const { cli, read } = doing(body, { 'package.json': '\uFEFF{"a":1}' });
    cli('run', './t.cjs', 'src');
    expect(read('package.json')).toBe('\uFEFF{"a":1,"b":2}');
  });

  test('a file is not moved out of the project', () => {
    const { json, read, root } = doing(`fs.renameSync(file.path, '../a.ts');`);
    expect(codesOf(json('run', './t.cjs', 'src'))).toEqual(['outside-project']);
    expect([read('src/a.ts'), fs.existsSync(`${root}/../a.ts`)]).toEqual([OLD, false]);
  });
});

describe('later reads see it', () => {
  test('in the same turn', () => {
    const { json } = doing(`
      fs.mkdirSync('src/x/y', { recursive: true });
      fs.writeFileSync('src/x/y/b.ts', 'b');
      fs.rmSync(file.path);
      let missing;
      try { fs.readFileSync(file.path); } catch (error) { missing = error.code; }
      const streamed = [];
      for await (const chunk of fs.createReadStream('src/x/y/b.ts')) streamed.push(String(chunk));
      api.report(JSON.stringify([
        missing, streamed, fs.existsSync(file.path), fs.statSync('src/x').isDirectory(), (await fs.promises.stat('src/x/y/b.ts')).size,
        fs.readdirSync('src', { recursive: true }), fs.readdirSync('src/x/y', { withFileTypes: true }).map((each) => each.isFile() && each.name),
      ]));`);
    const [{ message }] = json('run', './t.cjs', 'src', '-d').findings as [{ message: string }];
    expect(JSON.parse(message)).toEqual(['ENOENT', ['b'], false, true, 1, ['x', 'x/y', 'x/y/b.ts'], ['b.ts']]);
  });

  test.each(['1', '3'])('in later turns, with --jobs %s', (jobs) => {
    const names = ['a', 'b', 'c', 'd', 'e', 'f'].map((name) => `src/${name}.ts`);
    const body = `fs.writeFileSync('list.txt', (fs.existsSync('list.txt') ? fs.readFileSync('list.txt', 'utf8') : '') + file.path + '\\n');`;
    const { json, read } = doing(body, allOld(...names));
    expect(json('run', './t.cjs', 'src', '--jobs', jobs).conversions).toBe(1);
    expect(read('list.txt')).toBe(names.map((name) => `${name}\n`).join(''));
  });

  test('a file that an earlier turn wrote is given as written, and one that it deleted is not given', () => {
    const body = `if (file.path.endsWith('a.ts')) { fs.appendFileSync('src/b.ts', 'first();\\n'); fs.unlinkSync('src/c.ts'); } else return file.source + 'second();\\n';`;
    const { json, read } = doing(body, allOld('src/b.ts', 'src/c.ts'));
    expect(json('run', './t.cjs', 'src').files).toMatchObject([{ status: 'modified' }, { status: 'deleted' }]);
    expect(read('src/b.ts')).toBe(`${OLD}first();\nsecond();\n`);
  });
});

describe('what cannot be previewed stops the run', () => {
  const touch = `node -e "fs.writeFileSync('made', '')"`;
  test.each([
    ['execSync', `require('child_process').execSync(${JSON.stringify(touch)});`, 'start a process (node -e'],
    [
      'a spawn that is caught',
      `try { require('node:child_process').spawn('node', ['-v']); } catch {}`,
      'start a process (node -v)',
    ],
    ['a link', `fs.symlinkSync('src/a.ts', 'made');`, 'make a link'],
  ])('%s', (_, body, message) => {
    const { cli, snapshot } = doing(`${body} return 'fresh();';`);
    const before = snapshot();
    const { status, stderr } = cli('run', './t.cjs', 'src');
    expect(stderr).toContain(message);
    expect(stderr).toContain('cannot be previewed or undone');
    expect([status, snapshot()]).toEqual([2, before]);
  });

  test('as the module loads', () => {
    const text = `require('child_process').execSync(${JSON.stringify(touch)});\nmodule.exports = (file) => file.source;`;
    const { cli, root } = app({ 't.cjs': text, 'src/a.ts': OLD });
    expect(cli('run', './t.cjs', 'src', '-d').stderr).toContain('cannot be previewed or undone');
    expect(fs.existsSync(`${root}/made`)).toBe(false);
  });
});
