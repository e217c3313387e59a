// Gives each file its turn with a transform. The result does not depend on the number of threads.
import os from 'node:os';
import { messageOf } from '../../core/errors.js';
import { getOrCreate } from '../../core/memo.js';
import { foldersUpFrom } from '../../core/paths.js';
import { hostFor, type Host } from './host.js';
import type { Settings, Transform, Turn } from './messages.js';

export interface Work extends Omit<Settings, 'sharesWrites'> {
  transform: Transform;
  files: readonly string[];
  jobs: number | undefined;
  /** A file's text, unless it is to be left alone. */
  read(path: string): string | undefined;
  onTurn(path: string, turn: Turn | undefined, done: number): void;
}

/** In the order of the files. Those at the end, with no file, are what each thread did as it ended. */
export type Turns = [path: string | undefined, turn: Turn][];

/** A thread has to load jscodeshift and the transform, which takes as long as a few dozen files do. */
const FILES_PER_THREAD = 40;

/** Each turn first sees the disk as it was. If one then turns out to depend on another, all are taken again, in order. */
export async function takeTurns(work: Work): Promise<Turns> {
  const { files, jobs } = work;
  const threads = Math.min(jobs ?? os.availableParallelism(), Math.ceil(files.length / (jobs ? 1 : FILES_PER_THREAD)));
  const apart = await inThreads(work, threads, false);
  return apart.some(([, turn]) => endsRun(turn)) || !areEntangled(apart) ? apart : inThreads(work, 1, true);
}

const endsRun = ({ failure }: Turn): boolean => !!failure && !failure.stack;

function areEntangled(turns: Turns): boolean {
  const users = new Map<string, Set<Turn>>();
  for (const [path, turn] of turns) {
    // What is done at the end may rest on all that a thread has seen.
    if (path === undefined && turn.touched.length > 0) return true;
    for (const used of [path ?? [], turn.touched, turn.seen].flat())
      getOrCreate(users, used, () => new Set()).add(turn);
  }
  return turns.some(([, turn]) =>
    turn.touched.flatMap(foldersUpFrom).some((path) => {
      const using = users.get(path);
      return !!using && using.size > Number(using.has(turn));
    }),
  );
}

async function inThreads(work: Work, count: number, sharesWrites: boolean): Promise<Turns> {
  const { transform, files, cwd, roots, options, parser, results } = work;
  const turns: (Turns[number] | undefined)[] = [];
  let [next, done, end] = [0, 0, files.length];

  const serve = async (host: Host): Promise<Turns> => {
    const { failure } = await host.loaded;
    if (failure) throw new Error(failure.message);
    await host.ask('start', { cwd, roots, options, parser, results, sharesWrites });
    for (let index = next++; index < end; index = next++) {
      const [path, source] = [files[index]!, work.read(files[index]!)];
      const turn = source === undefined ? undefined : await host.ask('turn', { path, source }).catch(asFailedTurn);
      turns[index] = turn && [path, turn];
      work.onTurn(path, turn, done++);
      if (turn && endsRun(turn)) end = Math.min(end, index + 1);
      if (turn && endsRun(turn)) return [];
    }
    return [[undefined, await host.ask('finish', undefined).catch(asFailedTurn)]];
  };

  const hosts = Array.from({ length: count }, () => hostFor(transform, cwd));
  try {
    const last = (await Promise.all(hosts.map(serve))).flat();
    const stopped = turns.some((each) => each && endsRun(each[1]));
    return [...turns.slice(0, end).filter((each) => each !== undefined), ...(stopped ? [] : last)];
  } finally {
    await Promise.all(hosts.map((host) => host.close()));
  }
}

/** The thread has died. */
function asFailedTurn(error: unknown): Turn {
  return { files: [], touched: [], seen: [], reports: [], stats: [], log: '', failure: { message: messageOf(error) } };
}
