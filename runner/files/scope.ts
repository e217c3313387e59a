import { dirname } from 'node:path/posix';
import { isInside } from '../../core/paths.js';
import { gitRootOf } from './git.js';

/** Which files a run is about. */
export interface Scope {
  /** Real paths, in order. */
  files: string[];
  /** The projects that the paths lie in. Nothing outside them is written. */
  roots: string[];
  /** The workspaces or packages that the paths lie in, which may be a small part of that. */
  homes: string[];
  /** Whether a file that a codemod creates would have been selected. */
  admits(file: string): boolean;
  /** Whether the run is about a file that is no source. */
  covers(file: string): boolean;
  /** Whether an ignore pattern leaves out a file or a folder. */
  excludes(path: string): boolean;
}

/** Whether a config is for the homes, and not only for other parts of their repository. */
export const isNear = (config: string, { homes }: Scope): boolean =>
  homes.some((home) => isInside(home, config) || isInside(dirname(config), home));

/** Whether a file lies in a repository inside the project, which no path of the run leads into. */
export function isInNestedRepository(path: string, { roots }: Scope): boolean {
  const repository = gitRootOf(dirname(path));
  return !roots.some(
    (root) => isInside(root, path) && (root === repository || (gitRootOf(root) ?? repository) === repository),
  );
}
