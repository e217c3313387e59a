import type { ts } from '../../core/compiler/index.js';
import { DEEP, isStackOverflow, parseText, syntaxProblem, TOO_DEEP } from '../../core/compiler/parse.js';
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
  // With the native checker, it may have read a file that was never parsed.
  const read = (): Set<string> => new Set([...workspace.parsed, ...(types === 'native' ? job.files : [])]);
  const deep = proposal.errors.some(({ message }) => isStackOverflow(message)) ? deepAmong(read(), workspace) : [];
  for (const path of deep) workspace.tooDeep.add(path);
  return deep.length > 0 ? transform(job, workspace) : proposal;
}

const isDeep = (tree: ts.SourceFile): boolean =>
  depthOf(tree) >= DEEP || syntaxProblem(tree)?.message === TOO_DEEP.message;

const deepAmong = (paths: ReadonlySet<string>, workspace: DiskWorkspace): string[] =>
  [...paths].filter((path) => !workspace.tooDeep.has(path) && isDeep(parseText(path, workspace.read(path) ?? '')));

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
