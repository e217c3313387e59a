import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { project } from '../project.test-support.js';

const FILES = {
  'tsconfig.json': {
    compilerOptions: { strict: true, noEmit: true, lib: ['es5', 'dom'], types: [], module: 'preserve' },
  },
  'id.ts': 'export const id = String(7);\n',
  'log.ts': 'export function log(out: Console) {\n  out.log(1);\n}\n',
  'main.ts': "import { id } from './id';\nexport const size = id.length;\n",
};
const UNWRAP = ['rewrite', '-p', 'String($A)', '-r', '$A'];

test('without the native compiler, TypeScript 6 verifies and answers, and the summary says so', () => {
  const { root: home, link } = project({ 'node_modules/.keep': '' });
  for (const name of ['package.json', 'dist', 'node_modules/typescript'])
    fs.cpSync(name, `${home}/${name}`, { recursive: true });
  for (const name of ['ts-morph', 'jiti', 'prettier']) link(`node_modules/${name}`, path.resolve('node_modules', name));
  const app = project(FILES);
  const cli = (...args: string[]) =>
    spawnSync(process.execPath, [`${home}/dist/bin.cjs`, ...args], { cwd: app.root, encoding: 'utf8' });

  expect(cli(...UNWRAP)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(
      /would cause TS2339[^]*TypeScript 6 \(TypeScript 7's native checker is missing\): tsconfig/,
    ),
  });
  expect(cli('run', 'remove-console').status).toBe(0);
  expect(app.read('log.ts')).not.toContain('out.log');
});

(process.platform === 'linux' ? describe : describe.skip)('a checker that dies is named as the cause', () => {
  const killer = (last: string) => `
    import fs from 'node:fs';
    import { checker, defineCodemod } from 'morphkit';
    export default defineCodemod({
      name: 'killer',
      types: 'native',
      project({ files: [file] }) {
        for (const pid of fs.readFileSync('/proc/self/task/' + process.pid + '/children', 'utf8').match(/\\d+/g)!)
          process.kill(Number(pid), 'SIGKILL');
        const [{ node }] = file.find('7');
        ${last}
      },
    });`;

  test.each([
    [
      'while verifying',
      killer("file.replace(node, '8')"),
      /type check of tsconfig.json failed.*checker was killed by SIGKILL/,
    ],
    ['while a codemod asks', killer('checker.typeOf(node)'), /checker died while it answered/],
  ])('%s', (_, codemod, message) => {
    const app = project({ ...FILES, 'killer.ts': codemod });
    const { status, stderr } = app.cli('run', './killer.ts', 'id.ts');
    expect([status, app.read('id.ts')]).toEqual([2, FILES['id.ts']]);
    expect(stderr).toMatch(message);
  });
});
