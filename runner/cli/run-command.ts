import fs from 'node:fs';
import { dirname } from 'node:path/posix';
import type { Codemod } from '../../core/codemod.js';
import { UsageError } from '../../core/errors.js';
import { absolute } from '../../core/paths.js';
import type { Report } from '../contract/report.js';
import type { RunOptions } from '../contract/run-options.js';
import { realPath } from '../files/disk.js';
import { projectRootOf } from '../files/project-root.js';
import { rewriteCodemod } from '../load/pattern-codemods.js';
import { execute } from '../run/execute.js';
import { toFilters, toRunOptions, type Arguments } from './arguments.js';
import { reportLines } from '../report/ci-reports.js';
import { printText } from './print-result.js';
import { progressBar, progressLines } from './progress.js';
import { terminalPrompt } from './prompt.js';
import { colorsFor, isFancy, printLines } from '../report/terminal.js';
import { errorLines, summaryLine } from '../report/text-report.js';
import { verificationLines } from '../report/verification-lines.js';

export function runCommand(args: Arguments): Promise<number> {
  const [names, ...paths] = args.positionals;
  if (names === undefined) throw new UsageError('Name a codemod to run. "morphkit list" shows the built-in ones.');
  return runCodemods(fs.existsSync(names) ? [names] : names.split(',').filter(Boolean), paths, args);
}

export function rewriteCommand(args: Arguments): Promise<number> {
  const codemod = rewriteCodemod(
    args.required('pattern', "-p 'old($A)'"),
    args.required('replacement', "-r 'fresh($A)'"),
    toFilters(args),
  );
  return runCodemods([codemod], args.positionals, args);
}

export function moveCommand(args: Arguments): Promise<number> {
  const [from, to] = [args.positionals.slice(0, -1), args.positionals.at(-1)];
  if (from.length === 0)
    throw new UsageError('Name what to move and where to, as in "morphkit move src/a.ts src/lib/a.ts".');
  const names = args.list('export').flatMap((list) => list.split(',').map((name) => name.trim()));
  return runCodemods(['move'], wholeProjectOf(from[0]!), args, { options: { from, to, export: names } });
}

export function renameCommand(args: Arguments): Promise<number> {
  const [file, from, to, extra] = args.positionals;
  if (to === undefined || extra !== undefined)
    throw new UsageError(
      'Name a file, the old name and the new one, as in "morphkit rename src/api.ts getUser loadUser".',
    );
  return runCodemods(['rename'], wholeProjectOf(file!), args, {
    options: { file, from, to, public: !!args.flag('public') },
  });
}

/** The project is that of the path, and the path need not hold any code. */
function wholeProjectOf(path: string): string[] {
  const folder = fs.existsSync(path) ? dirname(realPath(absolute(process.cwd(), path))) : realPath(process.cwd());
  return [projectRootOf(folder) ?? '.'];
}

/** What a search changes about a run. */
export interface Search {
  options?: Partial<RunOptions>;
  /** Where hits have an order of their own. Such a search has no use for minified files, and does not mention them. */
  isRanked?: boolean;
}

export async function runCodemods(
  codemods: (Codemod | string)[],
  paths: string[],
  args: Arguments,
  { search, options: given }: { search?: Search; options?: RunOptions['options'] } = {},
): Promise<number> {
  const isSearch = search !== undefined;
  const reporter =
    args.choice('reporter', ['text', 'json', 'github', 'sarif']) ?? (args.flag('json') ? 'json' : 'text');
  if (args.flag('json') && reporter !== 'json')
    throw new UsageError(`--json and --reporter ${reporter} contradict each other.`);
  const bar = isFancy(process.stderr) ? progressBar(process.stderr) : progressLines(process.stderr.fd);
  const isCheck = !!args.flag('check');
  const options = {
    ...toRunOptions(args),
    ...(search && { dryRun: true, ...search.options }),
    ...(given && { options: given }),
    codemods,
    paths,
    onProgress: bar.update,
  };
  const ask = args.flag('interactive') ? terminalPrompt(bar.clear) : undefined;
  const onWait = (message: string): void => printLines(process.stderr, [message]);
  const result = await execute(options, { ask, onWait, ownsProcess: true }).finally(bar.clear);

  const { report } = result;
  if (search?.isRanked)
    report.findings = report.findings
      .filter(({ code }) => code !== 'minified')
      .sort((a, b) => Number(a.rank ?? Number.MAX_VALUE) - Number(b.rank ?? Number.MAX_VALUE));
  const mode = isSearch ? 'search' : args.flag('dry-run') ? 'dry-run' : isCheck ? 'check' : ask ? 'review' : 'write';
  if (reporter === 'text') printText(result, mode);
  else printLines(process.stdout, reportLines(reporter, report, isCheck));
  if (reporter === 'github' || reporter === 'sarif')
    printLines(process.stderr, [
      ...errorLines(report.errors, colorsFor(process.stderr)),
      ...verificationLines(report),
      summaryLine(report, mode, colorsFor(process.stderr)),
    ]);
  return exitCode(report, { isSearch, isCheck });
}

function exitCode(
  { errors, findings, files }: Report,
  { isSearch, isCheck }: { isSearch: boolean; isCheck: boolean },
): number {
  if (errors.length > 0) return 2;
  const has = (severity: string): boolean => findings.some((finding) => finding.severity === severity);
  return has('error') || (isCheck && files.length > 0) || (isSearch && !has('match')) ? 1 : 0;
}
