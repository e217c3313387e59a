import { UsageError } from '../core/errors.js';
import { absolute, relative } from '../core/paths.js';
import { resolveOptions } from './codemod-options.js';
import { DiskWorkspace, type Output } from './files/disk-workspace.js';
import { realPath, statOf } from './files/disk.js';
import { selectFiles, type Selection } from './files/select.js';
import { Configs, warningAbout } from './files/tsconfig.js';
import { codemodError, toFindings } from './findings.js';
import { loadCodemods, LoadFailure, type LoadedCodemod } from './load-codemod.js';
import { toFileChange } from './output/diff.js';
import { Formatter } from './output/format.js';
import { failureReport, inReportOrder, type Report, type RunError } from './report.js';
import { reviewer, type Ask } from './review.js';
import type { RunOptions } from './run-options.js';
import { interruptionsIn } from './saving/history.js';
import { withLocks, type Lock } from './saving/lock.js';
import type { SaveFailure } from './saving/replace.js';
import { save, tryOut } from './saving/save.js';
import { narrowed, runStage, typesFor } from './stage.js';
import { withTightHeap } from './startup/tune-v8.js';
import { isLongRun } from './threads/file-queue.js';
import type { Stage } from './threads/pool.js';
import type { Proposal, Task } from './transform.js';
import { CommandVerifier, Halt } from './verify/commands/command-verifier.js';
import { throughAll, type Gate } from './verify/gate.js';
import { Verifier } from './verify/verifier.js';
import { Baseline } from './adoption/baseline.js';

export interface RunResult {
  report: Report;
  /** In the order of `report.files`. */
  outputs: Output[];
}

/** What the command line adds to a run. */
export interface Hooks {
  ask?: Ask | undefined;
  onWait?: (message: string) => void;
  /** A program that calls `run()` keeps its V8 flags as they are. */
  ownsProcess?: boolean;
}

export async function execute(options: RunOptions, hooks: Hooks = {}): Promise<RunResult> {
  const cwd = realPath(absolute(process.cwd(), options.cwd ?? '.'));
  if (!statOf(cwd)?.isDirectory()) throw new UsageError(`The working directory "${options.cwd}" does not exist.`);
  if (!Array.isArray(options.codemods) || options.codemods.length === 0)
    throw new UsageError('Name at least one codemod to run.');
  if (options.jobs !== undefined && !(Number.isInteger(options.jobs) && options.jobs >= 1))
    throw new UsageError(`--jobs takes a whole number from 1 up, not "${options.jobs}".`);

  const commands = [options.verifyWith ?? []].flat();
  if (commands.some((command) => typeof command !== 'string' || command.trim() === ''))
    throw new UsageError('--verify-with takes a command, such as "npm test".');
  if (commands.length > 0 && options.dryRun)
    throw new UsageError('--verify-with runs its command on saved files, so it does not go with --dry-run or --check.');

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
  const spanning = options.shard && loaded.find(({ codemod }) => codemod.project !== undefined);
  if (spanning)
    throw new UsageError(
      `--shard is for per-file codemods, and ${spanning.codemod.name} makes changes that span files.`,
    );
  if (options.updateBaseline && options.baseline === undefined)
    throw new UsageError('--update-baseline needs --baseline <file>.');
  const selection = selectFiles(cwd, options);
  const tasks = loaded.map((each, index) => ({ ...each, options: values[index]!, named: selection.named }));
  const start = (locks: readonly Lock[]): Promise<RunResult> =>
    new Run(cwd, tasks, selection, options, hooks, locks).finish();
  return options.dryRun ? start([]) : withLocks(selection.roots, hooks.onWait, start);
}

class Run {
  readonly #tasks: readonly (Task & LoadedCodemod)[];
  readonly #selection: Selection;
  readonly #options: RunOptions;
  readonly #workspace: DiskWorkspace;
  readonly #formatter: Formatter;
  readonly #verifier: Verifier | undefined;
  readonly #commands: CommandVerifier | undefined;
  readonly #locks: readonly Lock[];
  readonly #baseline: Baseline | undefined;
  readonly #review: ReturnType<typeof reviewer> | undefined;
  readonly #frugally: Stage['frugally'];

  constructor(
    cwd: string,
    tasks: readonly (Task & LoadedCodemod)[],
    selection: Selection,
    options: RunOptions,
    { ask, ownsProcess = false }: Hooks,
    locks: readonly Lock[],
  ) {
    this.#locks = locks;
    this.#tasks = tasks;
    this.#selection = selection;
    this.#options = options;
    this.#workspace = new DiskWorkspace(cwd, selection, new Configs(cwd, selection.roots, options.project), options);
    this.#formatter = new Formatter(options.format ?? 'auto', selection.roots);
    this.#verifier =
      options.verify === false ? undefined : new Verifier(this.#workspace, this.#formatter, options.onProgress);
    const commands = [options.verifyWith ?? []].flat();
    this.#commands =
      commands.length === 0
        ? undefined
        : new CommandVerifier({
            commands,
            workspace: this.#workspace,
            formatter: this.#formatter,
            tryOut: (outputs, action) =>
              tryOut(outputs, locks, tasks.map(({ codemod }) => codemod.name).join(','), action),
            onProgress: options.onProgress,
          });
    this.#baseline =
      options.baseline === undefined
        ? undefined
        : new Baseline(options.baseline, !!options.updateBaseline, this.#workspace);
    this.#frugally = ownsProcess && isLongRun(selection.files) ? withTightHeap : (work) => work();
    this.#review = ask && reviewer(ask, this.#workspace);
  }

  async finish(): Promise<RunResult> {
    const locks = this.#locks;
    const { dryRun, onProgress } = this.#options;
    const workspace = this.#workspace;
    const interruptions = interruptionsIn(this.#selection.roots, locks.length > 0);
    if (interruptions[0] && !dryRun) throw new UsageError(interruptions[0].message);

    let proposals: Proposal[];
    try {
      proposals = await this.#transform().finally(() => this.#verifier?.close());
    } catch (error) {
      if (!(error instanceof Halt)) throw error;
      return { report: failureReport(this.#errorOf(error.failure)), outputs: [] };
    }
    const errors: RunError[] = proposals.flatMap((proposal) => proposal.errors);
    const names = this.#tasks.map(({ codemod }) => codemod.name);
    const known = this.#baseline?.apply(proposals, names);
    let outputs = proposals.some((each) => this.#isFatal(each))
      ? []
      : await this.#formatter.formatAll(workspace.outputs(), onProgress);
    const failure = dryRun ? undefined : await save(outputs, locks, names.join(','));
    if (failure) {
      errors.push(this.#errorOf(failure));
      outputs = [];
    }
    const verification = this.#verifier?.summary(outputs);
    const verifiedWith = this.#commands?.summary();
    const own = toFindings(
      names[0]!,
      [
        ...interruptions,
        ...this.#selection.notes,
        ...this.#formatter.notes,
        ...[...workspace.unreadableConfigs].map(warningAbout),
      ],
      workspace,
    );
    const report: Report = {
      version: 1,
      written: !dryRun && outputs.length > 0,
      files: await this.#frugally(async () => outputs.map((output) => toFileChange(workspace.cwd, output))),
      findings: inReportOrder([...own, ...(known ? [known] : proposals).flatMap(({ findings }) => findings)]),
      errors,
      stats: {
        scanned: new Set(proposals.flatMap(({ scanned }) => scanned)).size,
        parsed: workspace.parsed.size,
        changed: outputs.length,
      },
      ...(verification && { verification }),
      ...(verifiedWith && { verifiedWith }),
      ...(known && { baseline: known.summary }),
    };
    return { report, outputs };
  }

  #errorOf({ path, message }: SaveFailure): RunError {
    return { path: path ? relative(this.#workspace.cwd, path) : '.', message };
  }

  #isFatal({ errors }: Proposal): boolean {
    return errors.length > 0 && !this.#options.keepGoing;
  }

  /** One codemod may repair what the one before breaks, so several get the chance to pass together first. */
  async #transform(): Promise<Proposal[]> {
    const gates = [this.#verifier, this.#commands].filter((gate) => gate !== undefined);
    if (this.#tasks.length === 1 || this.#review) return this.#runStages(gates);
    for (let inForce = 0; ;) {
      const proposals = await this.#runStages(gates.slice(0, inForce));
      if (proposals.some((each) => this.#isFatal(each))) return proposals;
      while (inForce < gates.length && (await gates[inForce]!.passesWhole())) inForce++;
      if (inForce++ === gates.length) return proposals;
      this.#workspace.reset();
    }
  }

  async #runStages(gates: readonly Gate[]): Promise<Proposal[]> {
    const workspace = this.#workspace;
    const { jobs, onProgress = (): void => {} } = this.#options;
    // A codemod is full of the code that it looks for, so it is not run on itself unless it is named.
    const isTarget = (path: string): boolean =>
      this.#selection.named.has(path) || this.#tasks.every(({ file }) => file !== path);
    const proposals: Proposal[] = [];
    for (const task of this.#tasks) {
      const { name } = task.codemod;
      if (typesFor(task) === 'native') await this.#verifier?.prepare();
      let proposal = await runStage(
        {
          ...task,
          files: workspace.selectedFiles().filter(isTarget),
          jobs,
          isSifted: !!this.#review || gates.length > 0,
          frugally: this.#frugally,
          onProgress,
        },
        workspace,
      );
      this.#baseline?.note(proposal.findings);
      if (this.#isFatal(proposal)) return [...proposals, proposal];
      if (this.#review) proposal = narrowed(proposal, await this.#review(proposal, name), name, workspace);
      proposal = await throughAll(gates, proposal, name);
      workspace.commit(proposal.results ?? proposal.texts);
      proposals.push({ ...proposal, changes: [], companions: [] });
    }
    return proposals;
  }
}
