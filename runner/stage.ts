import { applyChanges } from '../core/changes/apply.js';
import type { Note, Plan } from '../core/changes/change.js';
import type { Codemod, Options, OptionSpecs } from '../core/codemod.js';
import { messageOf, UsageError } from '../core/errors.js';
import { relative } from '../core/paths.js';
import { Session } from '../core/session/session.js';
import { positionFinder } from '../core/session/workspace.js';
import type { DiskWorkspace } from './files/disk-workspace.js';
import { ioMessage } from './files/disk.js';
import { looksMinified } from './files/minified.js';
import type { Finding, RunError } from './report.js';
import type { Progress } from './run-options.js';

/** One codemod's turn in a run. */
export interface Stage {
  codemod: Codemod;
  options: Options<OptionSpecs>;
  files: readonly string[];
  /** Files that are read whatever they look like. */
  named: ReadonlySet<string>;
  onProgress: (progress: Progress) => void;
}

export interface StageResult {
  findings: Finding[];
  errors: RunError[];
  scanned: string[];
}

/** Runs a codemod, and lays its output over the workspace for the next one. */
export async function runStage(stage: Stage, workspace: DiskWorkspace): Promise<StageResult> {
  const { codemod, options, files } = stage;
  const types = typeof codemod.types === 'function' ? codemod.types(options) : !!codemod.types;
  const result: StageResult = { findings: [], errors: [], scanned: [] };
  const report = (notes: readonly Note[]): void => {
    for (const finding of toFindings(codemod.name, notes, workspace)) result.findings.push(finding);
  };
  const land = (plan: Plan): void => {
    const { texts, notes } = applyChanges(plan, workspace);
    report([...plan.notes, ...notes]);
    workspace.commit(texts);
  };
  const load = (path: string): boolean => {
    try {
      const isMinified = looksMinified(workspace.read(path) ?? '') && !stage.named.has(path);
      if (isMinified)
        report([
          {
            path,
            offset: 0,
            severity: 'skip',
            code: 'minified',
            message: 'It looks minified. Name it as a path to include it.',
          },
        ]);
      else result.scanned.push(path);
      return !isMinified;
    } catch (error) {
      result.errors.push({ path: relative(workspace.cwd, path), message: `It cannot be read: ${ioMessage(error)}.` });
      return false;
    }
  };
  /** Gives false after a mistake that every further file would only repeat. */
  const attempt = async (path: string, action: () => Promise<void> | void): Promise<boolean> => {
    try {
      await action();
      return true;
    } catch (error) {
      result.errors.push(codemodError(relative(workspace.cwd, path) || '.', error, codemod.name));
      return !(error instanceof UsageError);
    }
  };

  // Without types, each file has a session of its own, so that its tree is freed when it is done.
  const shared = types || codemod.project ? new Session(workspace, { types }) : undefined;
  if (codemod.project) {
    await attempt(workspace.cwd, () =>
      shared!.withProject(files.filter(load), (project) => codemod.project!(project, { options })),
    );
  } else {
    for (const [done, path] of files.entries()) {
      stage.onProgress({ task: codemod.name, done, total: files.length });
      const transform = async (): Promise<void> => {
        const session = shared ?? new Session(workspace, { types });
        await session.withFile(path, (file) => codemod.file!(file, { options }));
        if (!shared) land(session.finish());
      };
      if (load(path) && !(await attempt(path, transform))) break;
      if (!shared) workspace.release(path);
    }
  }
  if (shared) await attempt(workspace.cwd, () => land(shared.finish()));
  return result;
}

export function toFindings(
  codemod: string,
  notes: readonly Note[],
  workspace: Pick<DiskWorkspace, 'cwd' | 'read'>,
): Finding[] {
  const positionOf = positionFinder(workspace);
  return notes.map((note) => {
    const { severity, code, message, details } = note;
    const position = note.offset === 0 ? { line: 1, column: 1 } : positionOf(note);
    const finding = { codemod, path: relative(workspace.cwd, note.path), ...position, severity, code, message };
    return { ...finding, ...details, ...finding };
  });
}

export function codemodError(path: string, error: unknown, codemod?: string): RunError {
  const stack = error instanceof UsageError ? undefined : (error as Error | undefined)?.stack;
  return { path, message: messageOf(error), ...(codemod && { codemod }), ...(stack && { stack }) };
}
