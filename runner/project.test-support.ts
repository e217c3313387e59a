import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll } from '@jest/globals';
import type { Report, RunOptions } from './index.js';
import { rewriteCodemod } from './load/pattern-codemods.js';
import { run } from './run/run.js';
import { readTree, writeTree } from './testing/scratch.js';

export const BIN = path.resolve('dist/bin.cjs');

const outer = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'morphkit-test-')));
afterAll(() => fs.rmSync(outer, { recursive: true, force: true }));

export type Files = Record<string, string | object>;

const bytesOf = (content: Files[string]) =>
  Buffer.isBuffer(content) ? content : Buffer.from(typeof content === 'string' ? content : JSON.stringify(content));

/** A folder of files, with the ways to run morphkit in it. An object is written as JSON. */
export function project(files: Files) {
  const root = path.join(fs.mkdtempSync(`${outer}/`), 'app');
  const write = (more: Files) =>
    writeTree(root, new Map(Object.entries(more).map(([name, content]) => [name, bytesOf(content)])));
  fs.mkdirSync(root);
  write(files);
  const git = (...args: string[]) =>
    execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args], {
      cwd: root,
      encoding: 'utf8',
    });
  const cli = (...args: string[]) => spawnSync(process.execPath, [BIN, ...args], { cwd: root, encoding: 'utf8' });
  return {
    root,
    write,
    git,
    cli,
    /** Its output is bytes. */
    cliIn: (folder: string, ...args: string[]) =>
      spawnSync(process.execPath, [BIN, ...args], { cwd: `${root}/${folder}` }),
    bytes: (name: string) => fs.readFileSync(`${root}/${name}`),
    read: (name: string) => fs.readFileSync(`${root}/${name}`, 'utf8'),
    snapshot: () => Object.fromEntries([...readTree(root)].map(([name, bytes]) => [name, bytes.toString('latin1')])),
    link: (name: string, target: string) => fs.symlinkSync(target, `${root}/${name}`),
    json: (...args: string[]) => JSON.parse(cli(...args, '--json').stdout) as Report,
    /** Without `codemods`, it rewrites `old(…)` to `fresh(…)`. */
    run: (options: Partial<RunOptions> = {}) =>
      run({ cwd: root, codemods: [rewriteCodemod('old($$$A)', 'fresh($$$A)')], ...options }),
    commit() {
      git('init', '-q');
      git('add', '-A');
      git('commit', '-qm', 'files');
    },
  };
}

export const OLD = 'old(1);\n';
export const FRESH = 'fresh(1);\n';
export const REWRITE = ['rewrite', '-p', 'old($$$A)', '-r', 'fresh($$$A)'];

export const changedPaths = ({ files }: Report) => files.map((file) => file.path);
export const codesOf = ({ findings }: Report) => findings.map(({ code }) => code);
export const allOld = (...names: string[]) => Object.fromEntries(names.map((name) => [name, OLD]));
