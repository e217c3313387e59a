import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from '@jest/globals';
import type { Report } from '../../runner/index.js';
import { project, type Files } from '../../runner/project.test-support.js';

const TSC = path.resolve('node_modules/typescript/bin/tsc');
const OPTIONS = { strict: true, target: 'es2022', module: 'preserve', moduleDetection: 'force', types: [] };

/** Loads the main module of each folder, and gives what it has logged. */
const RUNNER = `
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { format } from 'node:util';
const logs = {};
for (const name of fs.readdirSync('.').filter((each) => fs.existsSync(each + '/main.js'))) {
  logs[name] = [];
  console.log = (...all) => logs[name].push(format(...all));
  await import(process.cwd() + '/' + name + '/main.js').catch((error) => logs[name].push('threw ' + error));
}
process.stdout.write(JSON.stringify(logs));
`;

export interface Program {
  /** A text is the program's main.ts. */
  files: string | Files;
  /** The codes of its findings. */
  findings?: string[];
  /** Parts of the files afterwards, wherever they are. */
  has?: string[];
}

interface Setting {
  codemod: string;
  options?: object;
  /** What has to compile afterwards too, in each program without a finding, and to print the same. */
  stripped?: string[];
  type?: 'module' | 'commonjs';
  shared?: Files;
}

export const STRIPPED = ['--erasableSyntaxOnly', '--useDefineForClassFields', '--target', 'esnext'];

/** A test for each program: it compiles and prints the same before and after. They share one project, for speed. */
export function testPrograms(setting: Setting, programs: Record<string, Program | string>) {
  const { codemod, options = {}, stripped = [], type = 'module', shared = {} } = setting;
  const all = Object.entries(programs).map(([title, given], index) => {
    const { files, ...expected } = typeof given === 'string' ? ({ files: given } as Program) : given;
    return { title, folder: `p${index}`, files: typeof files === 'string' ? { 'main.ts': files } : files, ...expected };
  });
  const app = project({
    'package.json': { private: true, type },
    'tsconfig.json': { compilerOptions: { ...OPTIONS, rootDir: '.', ...options }, exclude: ['out'] },
    ...shared,
    ...Object.fromEntries(
      all.flatMap(({ folder, files }) => Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text])),
    ),
  });
  const node = (cwd: string, ...args: string[]) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8' }).stdout;
  const build = (...flags: string[]) => {
    const errors = node(app.root, TSC, '--outDir', 'out', ...flags).split('\n');
    const logs = JSON.parse(node(`${app.root}/out`, '--input-type=module', '-e', RUNNER)) as Record<string, string[]>;
    fs.rmSync(`${app.root}/out`, { recursive: true });
    return (folder: string) => ({
      errors: errors.filter((line) => line.startsWith(`${folder}/`) || /^(?:error|tsconfig)/.test(line)),
      logs: logs[folder],
    });
  };

  let builds: Record<'before' | 'after' | 'stripped', ReturnType<typeof build>>;
  let reports: Report[];
  beforeAll(() => {
    const before = build();
    reports = [0, 1].map(() => app.json('run', codemod, '--no-verify'));
    builds = { before, after: build(), stripped: build(...stripped) };
  }, 120_000);

  test.each(all)('$title', ({ folder, files, findings = [], has = [] }) => {
    const isOwn = (each: { path: string }) => each.path.startsWith(`${folder}/`);
    const text = Object.keys(files)
      .map((name) => app.read(`${folder}/${name}`))
      .join('');
    const before = builds.before(folder);
    expect(before).toEqual({ errors: [], logs: expect.arrayContaining([expect.not.stringMatching(/^threw/)]) });
    expect(reports[0]!.errors).toEqual([]);
    const codes = reports[0]!.findings.filter(isOwn).map(({ code }) => code);
    expect({ text, codes, ...builds.after(folder) }).toEqual({ text, codes: findings, ...before });
    expect({ text, ...builds[findings.length === 0 ? 'stripped' : 'after'](folder) }).toEqual({ text, ...before });
    for (const part of has) expect(text).toContain(part);
    expect(reports[1]!.files.filter(isOwn)).toEqual([]);
  });
}
