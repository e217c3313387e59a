import { DEEP, isStackOverflow, parseText } from '../../core/compiler/parse.js';
import { depthOf } from '../../core/syntax/tree.js';
import type { DiskWorkspace } from '../files/disk-workspace.js';
import type { CodemodWithOptions } from '../load/load.js';
import { transformOf } from '../load/recipe.js';
import { NativeChecker } from '../native/types.js';
import { withOnlyChanges, type ProposedChanges } from './proposal.js';
import { transformEach, type TransformJob } from './thread-pool.js';
import { sessionFor, Transformer } from './transformer.js';

export const typesFor = ({ codemod: { types = false }, options }: CodemodWithOptions): boolean | 'native' =>
  typeof types === 'function' ? types(options) : types;

/** Gives one codemod its turn in a run. */
export async function transform(job: TransformJob, workspace: DiskWorkspace): Promise<ProposedChanges> {
  const { codemod } = job;
  const foreign = transformOf(codemod);
  if (foreign) return (await import('./jscodeshift.js')).runTransform(foreign, job, workspace);
  const types = typesFor(job);
  if (!types && !codemod.project) {
    const proposal = await transformEach(job, workspace);
    // The turns of two files may both reach a third, and only together do they show the conflict.
    return proposal.spansFiles ? withOnlyChanges(proposal, proposal.changes, codemod.name, workspace) : proposal;
  }

  const proposal = await (types
    ? inOneSession(job, workspace, types)
    : job.withLessMemory(() => inOneSession(job, workspace, types)));
  // It cannot be told which file a stack overflowed in, so the codemod starts again without any that may have.
  const deep = proposal.errors.some(({ message }) => isStackOverflow(message)) ? deepFilesIn(workspace) : [];
  for (const path of deep) workspace.tooDeep.add(path);
  return deep.length > 0 ? transform(job, workspace) : proposal;
}

const deepFilesIn = (workspace: DiskWorkspace): string[] =>
  [...workspace.parsed].filter(
    (path) => !workspace.tooDeep.has(path) && depthOf(parseText(path, workspace.read(path) ?? '')) >= DEEP,
  );

async function inOneSession(
  job: TransformJob,
  workspace: DiskWorkspace,
  types: boolean | 'native',
): Promise<ProposedChanges> {
  const { codemod, files } = job;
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
