import type { Report } from '../contract/report.js';
import type { ChangedFile } from '../files/changed-file.js';

/** A report, and the bytes behind its diffs, which a patch needs. */
export interface RunResult {
  report: Report;
  /** In the order of `report.files`. */
  outputs: ChangedFile[];
}
