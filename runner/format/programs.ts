// Biome and oxfmt find their own configs, so they are run as the programs that the project has installed.
import { execFile } from 'node:child_process';
import path from 'node:path';
import { eolAt, withEol } from '../../core/syntax/text.js';
import { recordOf } from '../../core/workspace/manifest.js';
import { readManifest } from '../files/disk.js';
import { resolveFrom, type Tool } from './tool.js';

interface Program {
  name: string;
  package: string;
  argumentsFor(file: string): string[];
  /** The packages that may hold its binary, which starts several times as fast as the script that finds it. */
  binaries: string[];
}

const { platform, arch } = process;

export const BIOME: Program = {
  name: 'Biome',
  package: '@biomejs/biome',
  argumentsFor: (file) => ['format', '--colors=off', `--stdin-file-path=${file}`],
  binaries: ['', '-musl'].map(
    (libc) => `@biomejs/cli-${platform}-${arch}${libc}/biome${platform === 'win32' ? '.exe' : ''}`,
  ),
};

export const OXFMT: Program = {
  name: 'oxfmt',
  package: 'oxfmt',
  argumentsFor: (file) => [`--stdin-filepath=${file}`],
  binaries: [],
};

const TURNED_OFF = /formatter is currently disabled|Unsupported file type/;

function commandFor(program: Program, file: string): [string, ...string[]] | undefined {
  const manifest = resolveFrom(file, `${program.package}/package.json`);
  if (!manifest) return undefined;
  const binaries = program.binaries.flatMap((name) => resolveFrom(manifest, name) ?? []);
  if (binaries.length === 1) return [binaries[0]!];
  const { bin } = readManifest(path.dirname(manifest));
  const script = typeof bin === 'string' ? bin : String(Object.values(recordOf(bin))[0]);
  return [process.execPath, path.join(path.dirname(manifest), script)];
}

/** `folder` is where the project runs it, which is where it looks for its config and its ignore files. */
export function programFor(program: Program, file: string, folder: string, isNew: boolean): Tool {
  const command = commandFor(program, file);
  const format = async (text: string): Promise<string | undefined> => {
    if (!command) throw new NotInstalled(`${program.package} is not installed`);
    const formatted = await pipeThrough([...command, ...program.argumentsFor(file)], folder, withEol(text, '\n'));
    // Some versions of Biome print nothing for an ignored file, and replace symbols that a terminal might not show.
    const symbolsOf = (of: string): string => [...new Set(of.match(/[^\0-\x7f]/gu))].sort().join('');
    if (!formatted || symbolsOf(formatted) !== symbolsOf(text)) return undefined;
    return isNew ? formatted : withEol(formatted, eolAt(text, 0));
  };
  return { name: program.name, hasPlugins: false, isSlow: false, format };
}

export class NotInstalled extends Error {}

function pipeThrough([program, ...args]: readonly string[], cwd: string, text: string): Promise<string | undefined> {
  return new Promise((resolve, reject) => {
    const child = execFile(program!, args, { cwd, maxBuffer: Infinity }, (error, stdout, stderr) => {
      if (!error) resolve(stdout);
      else if (TURNED_OFF.test(stderr)) resolve(undefined);
      else reject(new Error(/^\s*[×x] (.*)/m.exec(stderr)?.[1] ?? (stderr.trim() || error.message)));
    });
    // One that fails at its config leaves without reading.
    child.stdin!.on('error', () => {}).end(text);
  });
}
