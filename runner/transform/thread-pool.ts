import os from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { Progress } from '../contract/run-options.js';
import type { DiskWorkspace, WorkspaceSetup } from '../files/disk-workspace.js';
import type { PackedOriginal } from '../files/original.js';
import { unpackText } from '../files/packed.js';
import { recipeOf, type Recipe } from '../load/recipe.js';
import { packageFile } from '../runtime/package-files.js';
import { isLongRun, proposalOf, takeTurns, type Turn } from './file-queue.js';
import { emptyProposal, type ProposedChanges } from './proposal.js';
import type { FileJob } from './transformer.js';

export interface Assignment extends Omit<FileJob, 'codemod'> {
  recipe: Recipe;
  files: readonly string[];
  counter: Int32Array;
  setup: WorkspaceSetup;
}

export interface Delivery extends Turn {
  /** The bytes that the changed files had when they were read. */
  originals: [path: string, packed: PackedOriginal | undefined][];
  parsed: string[];
}

export interface TransformJob extends FileJob {
  files: readonly string[];
  jobs: number | undefined;
  /** Whether review or verification may take only some of the changes. If not, their texts are enough. */
  mayDropChanges: boolean;
  /** Runs work that lets go of its trees as it goes, in less memory where that pays. */
  withLessMemory: <Result>(work: () => Promise<Result>) => Promise<Result>;
  onProgress: (progress: Progress) => void;
}

/** A thread has to load the compiler and warm up, so it is started only for this much work of its own. */
const WORK_PER_THREAD_MS = 3000;
/** Before this, the pace says more about warming up than about the files. With two cores, that keeps both busy. */
const SAMPLE_MS = os.availableParallelism() > 2 ? 1000 : 3500;
/** With `--jobs`, threads are wanted, and start for this many files each. */
const FILES_PER_ASKED_THREAD = 100;
/** Near that of the main thread, so that the same nesting is too deep in both. */
const STACK_MB = 1.2;
/** Ample for one file, and below the size from which V8 lets a heap grow fourfold between collections. */
const HEAP_MB = 1500;
/** Half of the usual, which is still room for the tree of nearly any file. */
const YOUNG_HEAP_MB = 24;

/** Runs a per-file codemod, in this thread and in as many more as pay. The result does not depend on their number. */
export async function transformEach(job: TransformJob, workspace: DiskWorkspace): Promise<ProposedChanges> {
  return merged(await job.withLessMemory(() => allTurns(job, workspace)), job);
}

async function allTurns(job: TransformJob, workspace: DiskWorkspace): Promise<Turn[]> {
  const { codemod, options, allow, named, files, jobs } = job;
  const counter = new Int32Array(new SharedArrayBuffer(4));
  const turns: (Turn | undefined)[] = [];
  const workers: Worker[] = [];
  let [done, isDecided] = [0, false];
  let settle: { resolve: () => void; reject: (error: unknown) => void };
  const finished = new Promise<void>((resolve, reject) => (settle = { resolve, reject }));
  // When a thread fails, so does the run, and the others need not take further files.
  finished.catch(() => Atomics.store(counter, 0, files.length));
  let end = files.length;
  let firstMissing = 0;
  const accept = (turn: Turn): void => {
    const { index, isStopped, results } = turn;
    turns[index] = turn;
    if (isLongRun(files)) for (const [path] of results) workspace.compact(path);
    if (isStopped) end = Math.min(end, index + 1);
    while (turns[firstMissing]) firstMissing++;
    job.onProgress({ task: codemod.name, done: done++, total: files.length });
    if (firstMissing >= end) settle.resolve();
  };

  const start = (count: number): void => {
    isDecided = true;
    const recipe = count > 0 ? recipeOf(codemod) : undefined;
    for (let started = 0; recipe && started < count; started++) {
      const workerData: Assignment = { recipe, options, allow, named, files, counter, setup: workspace.setup() };
      const worker = new Worker(packageFile('dist/bundle/worker.cjs'), {
        workerData,
        resourceLimits: {
          stackSizeMb: STACK_MB,
          maxOldGenerationSizeMb: HEAP_MB,
          maxYoungGenerationSizeMb: YOUNG_HEAP_MB,
        },
      });
      worker
        .on('error', settle.reject)
        .on('exit', (code) => code === 0 || settle.reject(new Error('A thread stopped early. Try --jobs 1.')));
      worker.on('message', ({ originals, parsed, ...turn }: Delivery) => {
        for (const [path, packed] of originals) workspace.adopt(path, packed);
        for (const path of parsed) workspace.noteParsed(path);
        accept(turn);
      });
      workers.push(worker);
    }
  };

  try {
    if (jobs !== undefined) start(Math.min(jobs, Math.floor(files.length / FILES_PER_ASKED_THREAD)) - 1);
    const began = performance.now();
    for await (const turn of takeTurns(job, files, counter, workspace)) {
      accept(turn);
      const elapsed = performance.now() - began;
      const remaining = (elapsed / done) * (files.length - done);
      if (!isDecided && elapsed > SAMPLE_MS && remaining > 2 * WORK_PER_THREAD_MS)
        start(Math.min(os.availableParallelism(), Math.floor(remaining / WORK_PER_THREAD_MS)) - 1);
      if (workers.length > 0) await setImmediate();
    }
    if (files.length > 0) await finished;
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
  return turns.slice(0, end) as Turn[];
}

function merged(turns: readonly Turn[], { files, mayDropChanges }: TransformJob): ProposedChanges {
  const spansFiles = turns.some((turn) => turn.spansFiles);
  const isTakenWhole = !mayDropChanges && !spansFiles;
  const results = turns.flatMap((turn) => turn.results);
  const proposals = turns.map((turn) => ({
    ...proposalOf(turn, files[turn.index]!),
    ...(isTakenWhole && { changes: [] }),
  }));
  return {
    ...emptyProposal(),
    ...(isTakenWhole
      ? { results: new Map(results) }
      : { texts: new Map(results.map(([path, result]) => [path, unpackText(result)])) }),
    changes: proposals.flatMap(({ changes }) => changes),
    conversions: proposals.reduce((sum, { conversions }) => sum + conversions, 0),
    companions: proposals.flatMap(({ companions }) => companions),
    findings: proposals.flatMap(({ findings }) => findings),
    errors: proposals.flatMap(({ errors }) => errors),
    scanned: proposals.flatMap(({ scanned }) => scanned),
    spansFiles,
  };
}
