import { spawn } from 'node:child_process';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { foldersUpFrom } from '../../../core/paths.js';
import { HAS_GROUPS, signalAll } from '../../runtime/process-group.js';

export interface Failure {
  command: string;
  /** "exited with 1". */
  ending: string;
  output: string;
}

/** In characters, from the end. */
const KEPT_OUTPUT = 2_000_000;
const SHOWN_LINES = 20;
const SHOWN_WIDTH = 300;
/** For what is still in the pipes, and for a command to heed a signal. */
const GRACE_MS = 1000;

/** Runs a command in the system's shell, with the project's own tools on the path, as an npm script has them. */
export async function runInShell(
  command: string,
  cwd: string,
  interruption: AbortSignal,
): Promise<Failure | undefined> {
  const variable = Object.keys(process.env).find((name) => name.toUpperCase() === 'PATH') ?? 'PATH';
  const tools = foldersUpFrom(cwd).map((folder) => path.join(folder, 'node_modules', '.bin'));
  const env = { ...process.env, [variable]: [...tools, process.env[variable] ?? ''].join(path.delimiter) };
  // Without a terminal, test runners run once and do not watch.
  const child = spawn(command, { cwd, env, shell: true, stdio: ['ignore', 'pipe', 'pipe'], detached: HAS_GROUPS });
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text: string) => (output = (output + text).slice(-KEPT_OUTPUT)));
  const closed = new Promise((resolve) => child.once('close', resolve));
  const ended = new Promise<string | undefined>((resolve) => {
    child.once('error', ({ message }) => resolve(`did not start: ${message}`));
    child.once('exit', (code, signal) =>
      resolve(code === 0 ? undefined : signal ? `was killed by ${signal}` : `exited with ${code}`),
    );
  });
  const stop = (): void => {
    signalAll(child, 'SIGTERM');
    void Promise.race([ended, sleep(GRACE_MS, 0, { ref: false })]).then(() => signalAll(child, 'SIGKILL'));
  };
  if (interruption.aborted) stop();
  interruption.addEventListener('abort', stop);
  const ending = await ended;
  interruption.removeEventListener('abort', stop);
  // A process that the command left running holds the pipes open.
  await Promise.race([closed, sleep(GRACE_MS, 0, { ref: false })]);
  for (const stream of [child.stdout, child.stderr]) stream.destroy();
  return ending === undefined ? undefined : { command, ending, output: stripVTControlCharacters(output) };
}

export function endOf({ output }: Failure): string {
  const lines = output.split(/\r\n|[\r\n]/).filter((line) => line.trim() !== '');
  const shortened = (line: string): string => (line.length > SHOWN_WIDTH ? `${line.slice(0, SHOWN_WIDTH)}…` : line);
  return lines.slice(-SHOWN_LINES).map(shortened).join('\n');
}
