import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from '@jest/globals';
import { BIN, FRESH, OLD, project } from '../project.test-support.js';

/** Sends Ctrl-C once the codemod is stuck where `stuck` says. */
async function interrupted(body: string, ...flags: string[]) {
  const app = project({
    'a.ts': OLD,
    'mod.ts': `import fs from 'node:fs';
import { defineCodemod, pattern } from 'morphkit';
const stuck = () => { fs.writeSync(1, 'stuck'); for (;;); };
const convert = (file) => { for (const { node } of file.find(pattern('old($A)'))) file.replace(node, 'fresh(1)'); };
export default ${body};`,
  });
  const child = spawn(process.execPath, [BIN, 'run', './mod.ts', 'a.ts', ...flags], { cwd: app.root });
  let said = '';
  child.stderr.on('data', (text) => (said += String(text)));
  await once(child.stdout, 'data');
  // The thread that answers starts beside the run, and on a busy machine later than it.
  await new Promise((resolve) => setTimeout(resolve, 1500));
  child.kill('SIGINT');
  const [, signal] = await once(child, 'close');
  return { signal, said, text: app.read('a.ts') };
}

test('Ctrl-C ends a codemod that never yields, and says that nothing was saved', async () => {
  expect(await interrupted("defineCodemod({ name: 'm', file(file) { convert(file); stuck(); } })")).toEqual({
    signal: 'SIGINT',
    said: 'Interrupted. Nothing was saved.\n',
    text: OLD,
  });
});

test('it still does after --verify-with has tried files out and put them back', async () => {
  const steps = `[defineCodemod({ name: 'm', file: convert }), defineCodemod({ name: 'n', file: (file) => void (file.text.includes('old') && stuck()) })]`;
  expect(await interrupted(steps, '--verify-with', 'grep -q old a.ts')).toEqual({
    signal: 'SIGINT',
    said: 'Interrupted. Nothing was saved.\n',
    text: OLD,
  });
});

test('after the save, it says how to undo it', async () => {
  const body = "defineCodemod({ name: 'm', file(file) { convert(file); process.stdout.write = stuck; } })";
  expect(await interrupted(body)).toEqual({
    signal: 'SIGINT',
    said: 'Interrupted after all files were saved. "morphkit undo" puts them back.\n',
    text: FRESH,
  });
});
