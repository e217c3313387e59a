import { UsageError } from '../../core/errors.js';
import { relative } from '../../core/paths.js';
import { realPath } from '../files/disk.js';
import { folderLines, isLargeSave } from '../report/brief.js';
import { colorsFor, plural, printable, printLines } from '../report/terminal.js';
import { errorLines, fileLines } from '../report/text-report.js';
import { undo } from '../save/undo.js';
import type { Arguments } from './arguments.js';
import { printDiff } from './print-result.js';

export async function undoCommand(args: Arguments): Promise<number> {
  const { stdout, stderr } = process;
  const [folder, extra] = args.positionals;
  if (extra !== undefined) throw new UsageError('"morphkit undo" reverts a whole run, and takes one folder at most.');
  const [cwd, dryRun] = [realPath(process.cwd()), args.flag('dry-run')];
  const result = await undo({
    cwd,
    folder,
    dryRun,
    force: args.flag('force'),
    onWait: (message) => printLines(stderr, [message]),
  });
  const { report, codemods, backup } = result;

  if (args.flag('json')) printLines(stdout, [JSON.stringify(report, undefined, 2)]);
  else if (report.errors.length > 0)
    printLines(stderr, [...errorLines(report.errors, colorsFor(stderr), Infinity), 'Nothing was undone.']);
  else {
    const prose = dryRun ? stderr : stdout;
    if (dryRun) printDiff(result);
    else printLines(stdout, (isLargeSave(report) ? folderLines : fileLines)(report, colorsFor(stdout)));
    printLines(prose, [
      colorsFor(prose).bold(
        `${dryRun ? 'Would undo' : 'Undid'} ${printable(codemods)} in ${plural(report.stats.changed, 'file')}.`,
      ),
    ]);
  }
  if (backup) printLines(stderr, [`The edits that were overwritten are kept in ${printable(relative(cwd, backup))}.`]);
  return report.errors.length > 0 ? 2 : 0;
}
