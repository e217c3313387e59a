import { applyChanges } from '../core/changes/apply.js';
import { Session } from '../core/session/session.js';
import type { DiskWorkspace } from './files/disk-workspace.js';
import { toFindings } from './findings.js';
import { NativeChecker } from './native/types.js';
import { transformEach, type Stage } from './threads/pool.js';
import { Transformer, type Proposal, type Task } from './transform.js';

export const typesFor = ({ codemod: { types = false }, options }: Task): boolean | 'native' =>
  typeof types === 'function' ? types(options) : types;

/** Gives one codemod its turn in a run. */
export async function runStage(stage: Stage, workspace: DiskWorkspace): Promise<Proposal> {
  const { codemod, files } = stage;
  const types = typesFor(stage);
  if (!types && !codemod.project) {
    const proposal = await transformEach(stage, workspace);
    // The turns of two files may both reach a third, and only together do they show the conflict.
    return proposal.spansFiles ? narrowed(proposal, proposal.changes, codemod.name, workspace) : proposal;
  }

  // Where TypeScript 7 is missing, ts-morph answers.
  const native = types === 'native' ? await NativeChecker.open(workspace) : undefined;
  try {
    const session = new Session(workspace, { types: native ?? !!types });
    const transformer = new Transformer(stage, workspace, !!types);
    stage.onProgress({ task: codemod.name, done: 0, total: codemod.project ? 1 : files.length });
    if (codemod.project) await transformer.project(files, session);
    for (const [done, path] of codemod.project ? [] : files.entries()) {
      stage.onProgress({ task: codemod.name, done, total: files.length });
      await transformer.file(path, session);
      if (transformer.proposal.isStopped) break;
    }
    await transformer.finish(session);
    return transformer.proposal;
  } finally {
    native?.close();
  }
}

/** The proposal with only some of its changes. */
export function narrowed(
  proposal: Proposal,
  changes: Proposal['changes'],
  codemod: string,
  workspace: DiskWorkspace,
): Proposal {
  const { texts, notes, landed } = applyChanges({ changes, companions: proposal.companions }, workspace);
  return {
    ...proposal,
    changes: landed,
    texts,
    findings: [...proposal.findings, ...toFindings(codemod, notes, workspace)],
  };
}
