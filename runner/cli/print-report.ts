import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { RunResult } from '../diff/run-result.js';
import { reportLines } from '../report/ci-reports.js';
import { htmlReport } from '../report/html.js';
import { colorsFor, printLines } from '../report/terminal.js';
import { errorLines, summaryLine, type Mode } from '../report/text-report.js';
import { verificationLines } from '../report/verification-lines.js';

export const REPORTERS = ['text', 'json', 'html', 'github', 'sarif'] as const;

/** stdout is only the report. Without a `mode`, the run failed before it began, and has said why. */
export function printReport(
  reporter: string,
  result: RunResult,
  { mode, isCheck }: { mode?: Mode; isCheck: boolean },
): void {
  const { stdout, stderr } = process;
  const { report } = result;
  // Nobody can read a page on a terminal.
  const isShown = reporter !== 'html' || !stdout.isTTY;
  if (!isShown && !mode) return;
  const lines =
    reporter === 'html'
      ? [htmlReport(result, mode ?? 'write', process.argv.slice(2))]
      : reportLines(reporter, report, isCheck);
  if (isShown) printLines(stdout, lines);
  if (!mode || reporter === 'json') return;
  const colors = colorsFor(stderr);
  printLines(stderr, [
    ...errorLines(report.errors, colors),
    ...verificationLines(report),
    summaryLine(report, mode, colors),
  ]);
  if (isShown) return;
  const file = path.join(fs.mkdtempSync(path.join(os.tmpdir(), 'morphkit-')), 'report.html');
  fs.writeFileSync(file, lines[0]!);
  printLines(stdout, [`The report is at ${pathToFileURL(file).href}`]);
}
