import type { Codemod } from '../../core/codemod.js';
import type { HazardCode } from '../../core/meaning/codes.js';

export const PARSERS = ['babel', 'babylon', 'flow', 'ts', 'tsx'] as const;
export type ParserName = (typeof PARSERS)[number];

/** The command line's flags, by the same names. */
export interface RunOptions {
  /** Codemods, built-in names, files or packages, jscodeshift's transforms among them. Each sees the output of the one before. */
  codemods: readonly (Codemod | string)[];
  /** Files, folders or globs. The default is the working directory. */
  paths?: readonly string[];
  cwd?: string;
  /** By name, or as `codemod.name` for one codemod of several. A string is read as on the command line. */
  options?: Readonly<Record<string, unknown>>;
  /** For jscodeshift transforms that export no `parser`. The default goes by each file's extension. */
  parser?: ParserName;
  /** Write nothing. The report still holds every diff. */
  dryRun?: boolean;
  /** Adds `shapes` to the report. */
  byShape?: boolean;
  project?: string;
  extensions?: readonly string[];
  ignorePatterns?: readonly string[];
  gitignore?: boolean;
  since?: string;
  format?: 'auto' | 'always' | 'never';
  /** `false` skips the type check before saving. */
  verify?: boolean;
  /** Shell commands that have to pass on the saved files, such as the project's tests. Not with `dryRun`. */
  verifyWith?: string | readonly string[];
  /** Hazards that are no reason to skip or warn, such as `evaluated-twice`. */
  allow?: readonly HazardCode[];
  /** In bytes. A larger file is skipped. */
  maxFileSize?: number;
  keepGoing?: boolean;
  jobs?: number;
  /** Only one of several parts of the files, as `2/4`. */
  shard?: string;
  /** A file of known findings, which are not reported. */
  baseline?: string;
  /** Records the present findings in that file. */
  updateBaseline?: boolean;
  onProgress?: (progress: Progress) => void;
}

export interface Progress {
  task: string;
  done: number;
  total: number;
}
