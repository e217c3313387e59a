import { relative } from '../../core/paths.js';
import { toPatch } from '../diff/patch.js';
import type { RunResult } from '../diff/run-result.js';
import { realPath } from '../files/disk.js';
import { gitRootOf } from '../files/git.js';
import { briefFindingLines, folderLines, isLargeSave, nextLines } from '../report/brief.js';
import { shapeLines } from '../report/shape-lines.js';
import { colorsFor, NO_COLORS, printLines, type Colors } from '../report/terminal.js';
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
import { keepListing } from '../save/listing.js';

const MOST_BRIEF_MATCHES = 3;

/** Where stdout is a diff, shapes in its place or a list of matches, everything else goes to stderr. */
export function printText(result: RunResult, mode: Mode): void {
  const { report, outputs } = result;
  const { stdout, stderr } = process;
  const prose = mode === 'dry-run' || mode === 'search' ? stderr : stdout;
  const colors = colorsFor(prose);
  const isBrief = isLargeSave(report);

  // A review has shown them already.
  const shapes = mode === 'review' ? undefined : report.shapes;
  if (shapes) printLines(stdout, shapeLines(shapes, colorsFor(stdout)));
  else if (mode === 'dry-run') printDiff(result);
  const matchStream = mode === 'dry-run' ? stderr : stdout;
  const matches = matchLines(report, colorsFor(matchStream));
  printLines(matchStream, isBrief && matches.length > MOST_BRIEF_MATCHES ? [] : matches);

  const files = mode === 'dry-run' || shapes ? [] : (isBrief ? folderLines : fileLines)(report, colors);
  const details = [...files, ...(isBrief ? briefFindingLines : findingLines)(report, colors)];
  const followsOutput =
    !!stdout.isTTY && (matches.length > 0 || ((mode === 'dry-run' || !!shapes) && outputs.length > 0));
  printLines(prose, details[0] === '' && !followsOutput ? details.slice(1) : details);
  printLines(stderr, errorLines(report.errors, colorsFor(stderr)));
  // A mistake that stopped the run at once is one sentence, with nothing after it.
  if (report.errors.length > 0 && report.errors.every(({ stack }) => !stack) && report.stats.scanned <= 1) return;
  printLines(prose, [
    ...(details.length > 0 || followsOutput ? [''] : []),
    ...verificationLines(report),
    summaryLine(report, mode, colors),
    ...(isBrief ? afterLargeSave(result, mode, colors) : []),
  ]);
}

/** A second run could not tell of the files and warnings again, so all that the screen leaves out is kept in a file. */
function afterLargeSave({ report, subject }: RunResult, mode: Mode, colors: Colors): string[] {
  const whole = [
    ...matchLines(report, NO_COLORS),
    ...fileLines(report, NO_COLORS),
    ...findingLines(report, NO_COLORS, true),
    '',
    ...verificationLines(report),
    summaryLine(report, mode, NO_COLORS),
  ];
  const [cwd, listing] = [realPath(process.cwd()), keepListing(subject!.roots, `${whole.join('\n')}\n`)];
  return nextLines(listing && relative(cwd, listing), gitRootOf(cwd) !== undefined, colors);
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
