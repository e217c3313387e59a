import type { Severity } from '../../core/changes/change.js';
import { byText } from '../../core/paths.js';

export interface FileChange {
  path: string;
  status: 'modified' | 'created' | 'deleted';
  diff: string;
  /** A move is two entries: one that is `deleted`, with no diff, and one that is `created`, whose diff is a rename. */
  movedTo?: string;
  movedFrom?: string;
}

export interface Finding {
  codemod: string;
  path: string;
  line: number;
  column: number;
  severity: Severity;
  code: string;
  message: string;
  /** The matched code, in a search. */
  text?: string;
  /** The code of each capture, in a search. */
  captures?: Record<string, string | string[]>;
  /** The place to blame for a skip, where that is another. */
  cause?: { path: string; line: number; column: number };
  [detail: string]: unknown;
}

/** Edits that do the same, with names and values left out, and that are fitted into their places in the same way. */
export interface Shape {
  codemod: string;
  count: number;
  /** What sets it apart, such as `parentheses-added`, `import-aliased` or `warning:effect-dropped`. */
  traits: string[];
  /** One of the edits as a unified diff, before any formatter. A long one is shortened. */
  example: string;
  /** One for each edit. The first is the example's. */
  places: { path: string; line: number; column: number }[];
}

export interface RunError {
  /** `.` when the error is not about one file. */
  path: string;
  message: string;
  codemod?: string;
  /** Present when a codemod's own code threw. */
  stack?: string;
}

export interface Verification {
  /** How many of the changed files were type-checked. */
  files: number;
  /** How many checks that took. Edits that cannot affect types take none. */
  checks: number;
  /** Changed files that were not type-checked, and folders that were not although the changes may reach them. */
  unverified?: {
    path: string;
    reason: 'no-tsconfig' | 'invalid-tsconfig' | 'unchecked-javascript' | 'nocheck' | 'ignored';
  }[];
  /** Where the changes reach components, of which only the scripts are checked: the commands that check the rest. */
  markupCheckers?: string[];
  /** The projects that were checked with TypeScript 6, each by its tsconfig. */
  fallbacks?: { path: string; message: string }[];
}

/** What `--json` prints and `run()` returns. Paths are relative to the working directory, with `/`. */
export interface Report {
  version: 1;
  /** Whether any file was saved. */
  written: boolean;
  files: FileChange[];
  findings: Finding[];
  errors: RunError[];
  stats: { scanned: number; parsed: number; changed: number };
  /** How many changes the changed files hold, such as matches rewritten or enums converted. Missing if none. */
  conversions?: number;
  /** Only with `byShape`. The rarest comes first. */
  shapes?: Shape[];
  /** Missing if there was nothing to verify, or the type check was turned off. */
  verification?: Verification;
  /** The commands of `verifyWith`, and on how many states of the files they were run. Missing if they never were. */
  verifiedWith?: { commands: string[]; runs: number };
  /** How many findings the baseline kept out of `findings`, and how many of its own no longer occur. */
  baseline?: { known: number; fixed: number };
}

export function failureReport(error: RunError): Report {
  return {
    version: 1,
    written: false,
    files: [],
    findings: [],
    errors: [error],
    stats: { scanned: 0, parsed: 0, changed: 0 },
  };
}

/** Orders findings by place, and drops those that say the same thing twice. */
export function inReportOrder(findings: readonly Finding[]): Finding[] {
  const unique = new Map(findings.map((finding) => [JSON.stringify(finding), finding]));
  return [...unique.values()].sort((a, b) => byText(a.path, b.path) || a.line - b.line || a.column - b.column);
}
