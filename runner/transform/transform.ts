import type { DiskWorkspace } from '../files/disk-workspace.js';
import type { CodemodWithOptions } from '../load/load.js';
import { NativeChecker } from '../native/types.js';
import { withOnlyChanges, type ProposedChanges } from './proposal.js';
import { transformEach, type TransformJob } from './thread-pool.js';
import { sessionFor, Transformer } from './transformer.js';

export const typesFor = ({ codemod: { types = false }, options }: CodemodWithOptions): boolean | 'native' =>
  typeof types === 'function' ? types(options) : types;

/** Gives one codemod its turn in a run. */
export async function transform(job: TransformJob, workspace: DiskWorkspace): Promise<ProposedChanges> {
  const { codemod, files } = job;
  const types = typesFor(job);
  if (!types && !codemod.project) {
    const proposal = await transformEach(job, workspace);
    // The turns of two files may both reach a third, and only together do they show the conflict.
    return proposal.spansFiles ? withOnlyChanges(proposal, proposal.changes, codemod.name, workspace) : proposal;
  }

  // Where TypeScript 7 is missing, ts-morph answers.
  const native = types === 'native' ? await NativeChecker.open(workspace) : undefined;
  try {
    const session = sessionFor(job, workspace, native ?? !!types);
    const transformer = new Transformer(job, workspace, !!types);
    job.onProgress({ task: codemod.name, done: 0, total: codemod.project ? 1 : files.length });
    if (codemod.project) await transformer.project(files, session);
    for (const [done, path] of codemod.project ? [] : files.entries()) {
      job.onProgress({ task: codemod.name, done, total: files.length });
      await transformer.file(path, session);
      if (transformer.proposal.isStopped) break;
    }
    await transformer.finish(session);
    return transformer.proposal;
  } finally {
    native?.close();
  }
}
