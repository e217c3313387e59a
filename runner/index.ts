// The package's entry point: everything that a codemod is written with, and the function that runs one.
export * from '../core/index.js';
export type { FileChange, Finding, Report, RunError, Shape } from './contract/report.js';
export type { RunOptions } from './contract/run-options.js';
export { run } from './run/run.js';
