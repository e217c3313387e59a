import type { Finding, Report } from '../contract/report.js';
import type { ChangedFile } from '../files/changed-file.js';

/** The lines around a finding, from the one numbered `first`. For a change that is held back, its hunks. */
export type Excerpt = { first: number; lines: string[] } | { diff: string };

export const excerptKey = ({ codemod, path, line, column, code }: Finding): string =>
  JSON.stringify([codemod, path, line, column, code]);

/** A report, and what lies behind it: the bytes, which a patch needs, and the code at the findings. */
export interface RunResult {
  report: Report;
  /** In the order of `report.files`. */
  outputs: ChangedFile[];
  /** By `excerptKey`. Only where they were asked for. */
  excerpts?: ReadonlyMap<string, Excerpt>;
  /** The projects that the run is about, and the names of its codemods. Missing if it did not get that far. */
  subject?: { roots: string[]; codemods: string };
}
