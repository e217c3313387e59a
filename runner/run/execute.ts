import { UsageError } from '../../core/errors.js';
import { codemodError } from '../contract/findings.js';
import { failureReport } from '../contract/report.js';
import type { RunOptions } from '../contract/run-options.js';
import type { RunResult } from '../diff/run-result.js';
import { LoadFailure } from '../load/load-codemod.js';
import { loadAll, namesOf } from '../load/load.js';
import { interruptionsIn } from '../save/interruptions.js';
import { withLocks, type Lock } from '../save/lock.js';
import { errorOf } from '../save/replace.js';
import { save } from '../save/save.js';
import { selectFiles } from '../select/select.js';
import { Halt } from '../verify/commands/command-verifier.js';
import { checkOptions } from './check-options.js';
import { inTurn } from './in-turn.js';
import { resultOf } from './result.js';
import { setUp, type Hooks } from './set-up.js';

/** A whole run: load, select, transform, review, verify, format, save, report. */
export async function execute(options: RunOptions, hooks: Hooks = {}): Promise<RunResult> {
  const { cwd, commands } = checkOptions(options);
  try {
    const { allow, shard, parser } = options;
    const codemods = await loadAll(options.codemods, cwd, { options: options.options, allow, shard, parser });
    const selection = selectFiles(cwd, options);
    const names = namesOf(codemods);

    const whileLocked = async (locks: readonly Lock[]): Promise<RunResult> => {
      const parts = setUp({ cwd, codemods, selection, commands, locks }, options, hooks);
      const { workspace, formatter, steps } = parts;
      const interruptions = interruptionsIn([...selection.roots, ...selection.homes], locks.length > 0);
      if (interruptions[0] && !options.dryRun) throw new UsageError(interruptions[0].message);

      const proposals = await inTurn(codemods, workspace, steps).finally(() => parts.verifier?.close());
      const known = parts.baseline?.apply(proposals, names);
      const hasFailed = proposals.some((each) => steps.isFatal(each));
      const outputs = hasFailed ? [] : await formatter.formatAll(workspace.outputs(), options.onProgress);
      const subject = { roots: selection.roots, codemods: names.join(',') };
      const failure = options.dryRun ? undefined : await save(outputs, locks, subject.codemods, hooks.onSaved);
      const notes = [...interruptions, ...selection.notes];
      const ending = { name: names[0]!, proposals, known, outputs, failure, notes, isDry: !!options.dryRun };
      return { ...(await resultOf(ending, parts)), subject };
    };
    return await (options.dryRun ? whileLocked([]) : withLocks(selection.roots, hooks.onWait, whileLocked));
  } catch (error) {
    if (error instanceof LoadFailure)
      return { report: failureReport(codemodError(error.file, error.cause)), outputs: [] };
    if (error instanceof Halt) return { report: failureReport(errorOf(error.failure, cwd)), outputs: [] };
    throw error;
  }
}
