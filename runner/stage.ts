import { applyChanges } from '../core/changes/apply.js';
import { Session } from '../core/session/session.js';
import type { DiskWorkspace } from './files/disk-workspace.js';
import { toFindings } from './findings.js';
import type { Progress } from './run-options.js';
import { Transformer, type Proposal, type Task } from './transform.js';

/** One codemod's turn in a run. */
export interface Stage extends Task {
  files: readonly string[];
  onProgress: (progress: Progress) => void;
}

export async function runStage(stage: Stage, workspace: DiskWorkspace): Promise<Proposal> {
  const { codemod, options, files } = stage;
  const types = typeof codemod.types === 'function' ? codemod.types(options) : !!codemod.types;
  const shared = types || codemod.project ? new Session(workspace, { types }) : undefined;
  const transformer = new Transformer(stage, workspace);
  const { proposal } = transformer;
  if (codemod.project) await transformer.project(files, shared!);
  for (const [done, path] of codemod.project ? [] : files.entries()) {
    stage.onProgress({ task: codemod.name, done, total: files.length });
    await transformer.file(path, shared);
    if (proposal.isStopped) break;
  }
  if (shared) await transformer.finish(shared);

  // The turns of two files may both reach a third, and only together do they show the conflict.
  return proposal.spansFiles ? narrowed(proposal, proposal.changes, codemod.name, workspace) : proposal;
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
