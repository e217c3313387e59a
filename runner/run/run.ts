import type { Report } from '../contract/report.js';
import type { RunOptions } from '../contract/run-options.js';
import { execute } from './execute.js';

/**
 * Runs codemods and returns the report that `--json` prints. A codemod's exception or a failed write is in the
 * report's `errors`. A wrong name, option, path or tsconfig rejects.
 */
export async function run(options: RunOptions): Promise<Report> {
  return (await execute(options)).report;
}
