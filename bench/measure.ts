import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';

export interface Command {
  argv: string[];
  cwd: string;
  /** Where the command is too slow for the usual number. */
  rounds?: number;
  exitCodes?: number[];
}

export interface Measurement {
  seconds: number;
  /** Only where the system has `/proc`. */
  megabytes: number | undefined;
  output: string;
}

/** With fewer, a busy minute on a shared host can move a median by a fifth. */
const ROUNDS = 21;
const POLL_MS = 50;

export const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]!;

/** The peaks of a process and its children, by process. */
function notePeaks(pid: string, peaks: Map<string, number>): void {
  try {
    const peak = /VmHWM:\s*(\d+)/.exec(fs.readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
    if (peak) peaks.set(pid, Number(peak) / 1024);
    for (const child of fs.readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [])
      notePeaks(child, peaks);
  } catch {
    // It has just ended.
  }
}

export async function runOnce({ argv: [program, ...args], cwd, exitCodes = [0] }: Command): Promise<Measurement> {
  const started = performance.now();
  const child = spawn(program!, args, { cwd, stdio: ['ignore', 'pipe', 'pipe'] });
  const [output, errors, peaks] = [[] as Buffer[], [] as Buffer[], new Map<string, number>()];
  child.stdout.on('data', (chunk: Buffer) => output.push(chunk));
  child.stderr.on('data', (chunk: Buffer) => errors.push(chunk));
  const poll = setInterval(() => notePeaks(String(child.pid), peaks), POLL_MS);
  const [code] = (await once(child, 'close').finally(() => clearInterval(poll))) as [number];
  const seconds = (performance.now() - started) / 1000;
  if (!exitCodes.includes(code))
    throw new Error(`${[program, ...args].join(' ')} exited with ${code}:\n${Buffer.concat(errors).toString()}`);
  return {
    seconds,
    megabytes: peaks.size > 0 ? [...peaks.values()].reduce((sum, each) => sum + each) : undefined,
    output: Buffer.concat(output).toString(),
  };
}

/** Runs whole processes in turns, so that all meet the same conditions, and gives each one's medians. */
export async function sideBySide<Name extends string>(
  commands: Record<Name, Command>,
): Promise<Record<Name, Measurement>> {
  const entries = Object.entries<Command>(commands);
  const runs = entries.map((): Measurement[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, [, command]] of entries.entries())
      if (round < (command.rounds ?? ROUNDS)) runs[index]!.push(await runOnce(command));
  }
  const summary = (all: Measurement[]): Measurement => {
    const peaks = all.flatMap(({ megabytes }) => megabytes ?? []);
    return {
      seconds: median(all.map(({ seconds }) => seconds)),
      megabytes: peaks.length > 0 ? median(peaks) : undefined,
      output: all[0]!.output,
    };
  };
  return Object.fromEntries(entries.map(([name], index) => [name, summary(runs[index]!)])) as Record<Name, Measurement>;
}
