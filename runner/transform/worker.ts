import { parentPort, workerData } from 'node:worker_threads';
import { DiskWorkspace } from '../files/disk-workspace.js';
import { Configs } from '../files/tsconfig.js';
import { loadCodemods } from '../load/load-codemod.js';
import { rewriteCodemod, searchCodemod } from '../load/pattern-codemods.js';
import { takeTurns } from './file-queue.js';
import type { Assignment, Delivery } from './thread-pool.js';

async function work({ recipe, options, allow, named, files, counter, setup }: Assignment): Promise<void> {
  const { cwd, roots, project, results, limits } = setup;

  const codemod =
    'source' in recipe
      ? (await loadCodemods(recipe.source, cwd))[recipe.index]!.codemod
      : recipe.template === undefined
        ? searchCodemod(recipe.pattern, recipe.filters)
        : rewriteCodemod(recipe.pattern, recipe.template, recipe.filters);
  const workspace = new DiskWorkspace(
    cwd,
    { files: [], roots, homes: [], admits: () => false, covers: () => false, excludes: () => false },
    new Configs(cwd, roots, project),
    limits,
  );
  workspace.commit(results);

  for await (const turn of takeTurns({ codemod, options, allow, named }, files, counter, workspace)) {
    const changed = turn.results.map(([path]) => path);
    const originals = changed.map((path): Delivery['originals'][number] => [path, workspace.packedOriginal(path)]);
    parentPort!.postMessage({ ...turn, originals, parsed: [...workspace.parsed] } satisfies Delivery);
    workspace.parsed.clear();
    for (const path of changed) workspace.release(path);
  }
}

// Until the work is done, leaving counts as a failure. A rejection reaches the pool as the thread's error.
process.exitCode = 1;
void work(workerData as Assignment).then(() => (process.exitCode = 0));
