// What passes between a run and the threads in which a jscodeshift transform lives.
import type { ParserName } from '../contract/run-options.js';
import type { Encoding } from '../files/encoding.js';
import type { Aligned } from './align/align.js';

export interface Transform {
  file: string;
  /** The folder of the jscodeshift that it gets, if there is one. */
  jscodeshift: string | undefined;
}

export interface Settings {
  cwd: string;
  roots: readonly string[];
  options: Record<string, unknown>;
  parser: ParserName | undefined;
  /** What the codemods before it made of some files. Undefined stands for one that is deleted. */
  results: [path: string, text: string | undefined][];
  /** Whether a turn sees what the ones before it wrote. */
  sharesWrites: boolean;
}

export interface Failure {
  message: string;
  /** Missing where the transform did something that is not allowed, which ends the run. */
  stack?: string | undefined;
}

export interface Written extends Aligned {
  /** Where the bytes matter as they are, as in a copy. */
  encoding?: Encoding | undefined;
}

/** What the transform did while it had one file. */
export interface Turn {
  files: [path: string, content: Written | undefined][];
  /** The paths that it changed through `node:fs`, and those that it read or asked about. */
  touched: string[];
  seen: string[];
  reports: string[];
  stats: [name: string, quantity: number][];
  /** What it printed. */
  log: string;
  failure?: Failure;
  syntaxError?: { offset: number; message: string };
}

/** By request: what is sent, and the answer. */
export interface Requests {
  load: [Transform & { cwd: string }, { isTransform: boolean; failure?: Failure }];
  start: [Settings, undefined];
  turn: [{ path: string; source: string }, Turn];
  /** The thread ends, and answers with what timers and exit handlers did. */
  finish: [undefined, Turn];
  compare: [{ path: string; texts: [string, string] }, boolean];
}
