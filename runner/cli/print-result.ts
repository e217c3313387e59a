import { toPatch } from '../diff/patch.js';
import type { RunResult } from '../diff/run-result.js';
import { realPath } from '../files/disk.js';
import { gitRootOf } from '../files/git.js';
import { colorsFor, printLines } from '../report/terminal.js';
import {
  diffLines,
  errorLines,
  fileLines,
  findingLines,
  matchLines,
  summaryLine,
  type Mode,
} from '../report/text-report.js';
import { verificationLines } from '../report/verification-lines.js';

/** Where stdout is a diff or a list of matches, everything else goes to stderr. */
export function printText({ report, outputs }: RunResult, mode: Mode): void {
  const { stdout, stderr } = process;
  const prose = mode === 'dry-run' || mode === 'search' ? stderr : stdout;
  const colors = colorsFor(prose);

  if (mode === 'dry-run') printDiff({ report, outputs });
  const matchStream = mode === 'dry-run' ? stderr : stdout;
  const matches = matchLines(report, colorsFor(matchStream));
  printLines(matchStream, matches);

  const details = [...(mode === 'dry-run' ? [] : fileLines(report, colors)), ...findingLines(report, colors)];
  const followsOutput = !!stdout.isTTY && (matches.length > 0 || (mode === 'dry-run' && outputs.length > 0));
  printLines(prose, details[0] === '' && !followsOutput ? details.slice(1) : details);
  printLines(stderr, errorLines(report.errors, colorsFor(stderr)));
  // A mistake that stopped the run at once is one sentence, with nothing after it.
  if (report.errors.length > 0 && report.errors.every(({ stack }) => !stack) && report.stats.scanned <= 1) return;
  printLines(prose, [
    ...(details.length > 0 || followsOutput ? [''] : []),
    ...verificationLines(report),
    summaryLine(report, mode, colors),
  ]);
}

export function printDiff({ report, outputs }: RunResult): void {
  const { stdout } = process;
  const files = report.files.filter(({ movedTo }) => movedTo === undefined);
  if (stdout.isTTY)
    return printLines(
      stdout,
      files.flatMap(({ diff }) => diffLines(diff, colorsFor(stdout))),
    );
  const cwd = realPath(process.cwd());
  const root = gitRootOf(cwd) ?? cwd;
  stdout.write(Buffer.concat(outputs.map((output, index) => toPatch(cwd, root, output, files[index]!))));
}
