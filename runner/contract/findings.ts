import type { Note } from '../../core/changes/change.js';
import { messageOf, UsageError } from '../../core/errors.js';
import { relative } from '../../core/paths.js';
import { positionFinder, type Workspace } from '../../core/workspace/workspace.js';
import type { Finding, RunError } from './report.js';

export function toFindings(
  codemod: string,
  notes: readonly Note[],
  workspace: Pick<Workspace, 'cwd' | 'read'>,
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
