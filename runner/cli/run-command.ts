import fs from 'node:fs';
import { UsageError } from '../../core/errors.js';
import type { Report } from '../contract/report.js';
import type { RunOptions } from '../contract/run-options.js';
import { rewriteCodemod } from '../load/pattern-codemods.js';
import { isFancy, printLines } from '../report/terminal.js';
import { execute } from '../run/execute.js';
import { byRank, moveRequest, renameRequest } from '../run/requests.js';
import { toFilters, toRunOptions, type Arguments } from './arguments.js';
import { answerInterrupts } from './interrupt.js';
import { printReport, REPORTERS } from './print-report.js';
import { printText } from './print-result.js';
import { progressBar, progressLines } from './progress.js';
import { terminalPrompt } from './prompt.js';

export function runCommand(args: Arguments): Promise<number> {
  const [names, ...paths] = args.positionals;
  if (names === undefined) throw new UsageError('Name a codemod to run. "morphkit list" shows the built-in ones.');
  return runCodemods({ codemods: fs.existsSync(names) ? [names] : names.split(',').filter(Boolean), paths }, args);
}

export function rewriteCommand(args: Arguments): Promise<number> {
  const codemod = rewriteCodemod(
    args.required('pattern', "-p 'old($A)'"),
    args.required('replacement', "-r 'fresh($A)'"),
    toFilters(args),
  );
  return runCodemods({ codemods: [codemod], paths: args.positionals }, args);
}

export function moveCommand(args: Arguments): Promise<number> {
  const [from, to] = [args.positionals.slice(0, -1), args.positionals.at(-1)];
  if (from.length === 0)
    throw new UsageError('Name what to move and where to, as in "morphkit move src/a.ts src/lib/a.ts".');
  const names = args.list('export').flatMap((list) => list.split(',').map((name) => name.trim()));
  return runCodemods(moveRequest(from, to!, names), args);
}

export function renameCommand(args: Arguments): Promise<number> {
  const [file, from, to, extra] = args.positionals;
  if (to === undefined || extra !== undefined)
    throw new UsageError(
      'Name a file, the old name and the new one, as in "morphkit rename src/api.ts getUser loadUser".',
    );
  return runCodemods(renameRequest(file!, from!, to, !!args.flag('public')), args);
}

/** What the `request` says holds over the flags. The hits of a `ranked` search have an order of their own. */
export async function runCodemods(request: RunOptions, args: Arguments, search?: 'plain' | 'ranked'): Promise<number> {
  const isSearch = search !== undefined;
  const reporter = args.choice('reporter', REPORTERS) ?? (args.flag('json') ? 'json' : 'text');
  if (args.flag('json') && reporter !== 'json')
    throw new UsageError(`--json and --reporter ${reporter} contradict each other.`);
  const bar = isFancy(process.stderr) ? progressBar(process.stderr) : progressLines(process.stderr.fd);
  const [isCheck, isPage] = [!!args.flag('check'), reporter === 'html'];
  const options: RunOptions = {
    ...toRunOptions(args),
    ...(isSearch && { dryRun: true }),
    ...(isPage && { byShape: true }),
    ...request,
    onProgress: bar.update,
  };
  const ask = args.flag('interactive') ? terminalPrompt(bar.clear) : undefined;
  const result = await execute(options, {
    ask,
    asksByShape: args.flag('by-shape'),
    wantsExcerpts: isPage,
    onSaved: options.dryRun ? undefined : answerInterrupts(),
    onWait: (message) => printLines(process.stderr, [message]),
    ownsProcess: true,
  }).finally(bar.clear);

  const { report } = result;
  if (search === 'ranked') report.findings = byRank(report.findings);
  const mode = isSearch ? 'search' : args.flag('dry-run') ? 'dry-run' : isCheck ? 'check' : ask ? 'review' : 'write';
  if (reporter === 'text') printText(result, mode);
  else printReport(reporter, result, { mode, isCheck });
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
