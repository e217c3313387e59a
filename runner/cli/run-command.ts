import fs from 'node:fs';
import type { Codemod } from '../../core/codemod.js';
import { UsageError } from '../../core/errors.js';
import { rewriteCodemod, searchCodemod } from '../pattern-codemods.js';
import type { Report } from '../report.js';
import { execute } from '../run.js';
import { toRunOptions, type Arguments } from './arguments.js';
import { printText } from './print-result.js';
import { progressBar } from './progress.js';

export function runCommand(args: Arguments): Promise<number> {
  const [names, ...paths] = args.positionals;
  if (names === undefined) throw new UsageError('Name a codemod to run. "morphkit list" shows the built-in ones.');
  return runCodemods(fs.existsSync(names) ? [names] : names.split(',').filter(Boolean), paths, args);
}

export function rewriteCommand(args: Arguments): Promise<number> {
  const codemod = rewriteCodemod(
    args.required('pattern', "-p 'old($A)'"),
    args.required('replacement', "-r 'fresh($A)'"),
  );
  return runCodemods([codemod], args.positionals, args);
}

export function searchCommand(args: Arguments): Promise<number> {
  return runCodemods([searchCodemod(args.required('pattern', "-p 'old($A)'"))], args.positionals, args, true);
}

async function runCodemods(
  codemods: (Codemod | string)[],
  paths: string[],
  args: Arguments,
  isSearch = false,
): Promise<number> {
  const reporter = args.choice('reporter', ['text', 'json']) ?? (args.flag('json') ? 'json' : 'text');
  if (args.flag('json') && reporter !== 'json')
    throw new UsageError(`--json and --reporter ${reporter} contradict each other.`);
  const bar = progressBar(process.stderr);
  const result = await execute({ ...toRunOptions(args), codemods, paths, onProgress: bar.update }).finally(bar.clear);

  if (reporter === 'json') process.stdout.write(`${JSON.stringify(result.report, undefined, 2)}\n`);
  else
    printText(result, isSearch ? 'search' : args.flag('dry-run') ? 'dry-run' : args.flag('check') ? 'check' : 'write');
  return exitCode(result.report, { isSearch, isCheck: !!args.flag('check') });
}

function exitCode(
  { errors, findings, files }: Report,
  { isSearch, isCheck }: { isSearch: boolean; isCheck: boolean },
): number {
  if (errors.length > 0) return 2;
  const has = (severity: string): boolean => findings.some((finding) => finding.severity === severity);
  return has('error') || (isCheck && files.length > 0) || (isSearch && !has('match')) ? 1 : 0;
}
