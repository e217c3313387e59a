import pLimit from 'p-limit';
import { UsageError } from '../core/errors.js';
import { absolute, relative } from '../core/paths.js';
import { resolveOptions } from './codemod-options.js';
import { DiskWorkspace, type Output } from './files/disk-workspace.js';
import { realPath, statOf } from './files/disk.js';
import { selectFiles } from './files/select.js';
import { Configs } from './files/tsconfig.js';
import { loadCodemods, LoadFailure, type LoadedCodemod } from './load-codemod.js';
import { toFileChange } from './output/diff.js';
import { Formatter } from './output/format.js';
import { save } from './output/save.js';
import { failureReport, inReportOrder, type Report, type RunError } from './report.js';
import type { RunOptions } from './run-options.js';
import { codemodError, runStage, toFindings } from './stage.js';

export interface RunResult {
  report: Report;
  /** In the order of `report.files`. */
  outputs: Output[];
}

/**
 * Runs codemods and returns the report that `--json` prints. A codemod's exception or a failed write is in the
 * report's `errors`. A wrong name, option, path or tsconfig rejects.
 */
export async function run(options: RunOptions): Promise<Report> {
  return (await execute(options)).report;
}

const FORMATTED_AT_ONCE = 8;

export async function execute(options: RunOptions): Promise<RunResult> {
  const { keepGoing = false, onProgress = (): void => {} } = options;
  const cwd = realPath(absolute(process.cwd(), options.cwd ?? '.'));
  if (!statOf(cwd)?.isDirectory()) throw new UsageError(`The working directory "${options.cwd}" does not exist.`);
  if (!Array.isArray(options.codemods) || options.codemods.length === 0)
    throw new UsageError('Name at least one codemod to run.');

  const loaded: LoadedCodemod[] = [];
  try {
    for (const source of options.codemods) loaded.push(...(await loadCodemods(source, cwd)));
  } catch (error) {
    if (!(error instanceof LoadFailure)) throw error;
    return { report: failureReport(codemodError(error.file, error.cause)), outputs: [] };
  }
  const values = resolveOptions(
    loaded.map(({ codemod }) => codemod),
    options.options ?? {},
  );
  const selection = selectFiles(cwd, options);
  const workspace = new DiskWorkspace(
    cwd,
    selection,
    new Configs(cwd, selection.roots, options.project),
    options.gitignore ?? true,
  );

  // A codemod is full of the code that it looks for, so it is not run on itself unless it is named.
  const isTarget = (path: string): boolean => selection.named.has(path) || loaded.every(({ file }) => file !== path);
  const stages = [];
  for (const [index, { codemod }] of loaded.entries()) {
    const files = workspace.selectedFiles().filter(isTarget);
    const stage = await runStage(
      { codemod, options: values[index]!, files, named: selection.named, onProgress },
      workspace,
    );
    stages.push(stage);
    if (stage.errors.length > 0 && !keepGoing) break;
  }
  const errors: RunError[] = stages.flatMap((stage) => stage.errors);

  const formatter = new Formatter(options.format ?? 'auto', selection.roots);
  const unformatted = errors.length > 0 && !keepGoing ? [] : workspace.outputs();
  let done = 0;
  const formatted = await pLimit(FORMATTED_AT_ONCE).map(unformatted, (output) => {
    onProgress({ task: 'formatting', done: done++, total: unformatted.length });
    return formatter.format(output);
  });
  let outputs = formatted.filter(({ text, original }) => text !== original?.text);

  const failure = options.dryRun ? undefined : save(outputs);
  if (failure) {
    errors.push({ path: relative(cwd, failure.path), message: failure.message });
    outputs = [];
  }
  const own = toFindings(loaded[0]!.codemod.name, [...selection.notes, ...formatter.notes], workspace);
  const report: Report = {
    version: 1,
    written: !options.dryRun && outputs.length > 0,
    files: outputs.map((output) => toFileChange(cwd, output)),
    findings: inReportOrder([...own, ...stages.flatMap((stage) => stage.findings)]),
    errors,
    stats: {
      scanned: new Set(stages.flatMap((stage) => stage.scanned)).size,
      parsed: workspace.parsed.size,
      changed: outputs.length,
    },
  };
  return { report, outputs };
}
