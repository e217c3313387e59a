// What passes between the server and the process that does a job.
import type { Report } from '../contract/report.js';
import type { Progress } from '../contract/run-options.js';
import type { ChangedFile } from '../files/changed-file.js';
import type { InspectRequest } from '../inspect/inspect.js';

export interface Filtered {
  where?: string[];
  inside?: string[];
  notInside?: string[];
}

interface OnFiles {
  paths?: string[];
  ignorePatterns?: string[];
}

export type Request = { allow?: string[]; verify?: boolean } & (
  | ({ command: 'rewrite'; pattern: string; replacement: string } & Filtered & OnFiles)
  | ({ command: 'run'; codemods: string[]; options?: Record<string, unknown> } & OnFiles)
  | { command: 'move'; from: string[]; to: string; exports?: string[] }
  | { command: 'rename'; file: string; from: string; to: string; public?: boolean }
);

/** All that it takes to save a preview, and to tell whether it still holds. */
export interface Plan {
  request: Request;
  root: string;
  /** Of the project's files, from before the preview read any. */
  stamp: string;
  roots: string[];
  codemods: string;
  outputs: ChangedFile[];
}

export interface Jobs {
  search: (input: Filtered & OnFiles & { pattern?: string; signature?: string; exported?: boolean }) => Promise<Report>;
  inspect: (input: InspectRequest) => Promise<string[]>;
  /** There is no plan if nothing would change. */
  preview: (input: { request: Request; root: string }) => Promise<{ report: Report; plan: Plan | undefined }>;
  /** Throws if the plan no longer holds, and else gives the stamp for which it does. It may run the codemods again. */
  check: (plan: Plan) => Promise<string>;
  /** Gives the identity of the saved run, or nothing if the project no longer has the plan's stamp. */
  apply: (plan: Plan) => Promise<string | undefined>;
  undo: (only: string | undefined) => Promise<{ report: Report; codemods: string }>;
}

export type Message = { progress: Progress } | { result: unknown } | { failure: string };
