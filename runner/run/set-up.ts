import { Baseline } from '../baseline/baseline.js';
import type { RunOptions } from '../contract/run-options.js';
import { DiskWorkspace } from '../files/disk-workspace.js';
import { Configs } from '../files/tsconfig.js';
import { Formatter } from '../format/format.js';
import { namesOf, type CodemodWithOptions } from '../load/load.js';
import { excerptsOf } from '../review/excerpts.js';
import { Reviewer, type Ask } from '../review/review.js';
import { withTightHeap } from '../runtime/tune-v8.js';
import type { Lock } from '../save/lock.js';
import { tryOut } from '../save/save.js';
import type { Selection } from '../select/select.js';
import { shapesOf } from '../shapes/shapes.js';
import { isLongRun } from '../transform/file-queue.js';
import type { TransformJob } from '../transform/thread-pool.js';
import { transform, typesFor } from '../transform/transform.js';
import { CommandVerifier } from '../verify/commands/command-verifier.js';
import { Verifier } from '../verify/verifier.js';
import type { Steps } from './in-turn.js';

/** What the command line adds to a run. */
export interface Hooks {
  ask?: Ask | undefined;
  asksByShape?: boolean | undefined;
  /** With `byShape`: whether the result is to hold the code at each finding. */
  wantsExcerpts?: boolean;
  /** Called as soon as the files are saved, before Ctrl-C counts again. */
  onSaved?: (() => void) | undefined;
  onWait?: (message: string) => void;
  /** A program that calls `run()` keeps its V8 flags as they are. */
  ownsProcess?: boolean;
}

interface Given {
  cwd: string;
  codemods: readonly CodemodWithOptions[];
  selection: Selection;
  commands: readonly string[];
  locks: readonly Lock[];
}

export interface Parts {
  workspace: DiskWorkspace;
  formatter: Formatter;
  verifier: Verifier | undefined;
  commandVerifier: CommandVerifier | undefined;
  baseline: Baseline | undefined;
  withLessMemory: TransformJob['withLessMemory'];
  steps: Steps;
}

/** Hands each option to the step that it is for. No step sees the others. */
export function setUp({ cwd, codemods, selection, commands, locks }: Given, options: RunOptions, hooks: Hooks): Parts {
  const { gitignore, maxFileSize, jobs, keepGoing, onProgress = (): void => {} } = options;
  const configs = new Configs(cwd, selection.roots, options.project);
  const workspace = new DiskWorkspace(cwd, selection, configs, { gitignore, maxFileSize });
  const formatter = new Formatter(options.format ?? 'auto', selection.roots);
  const verifier = options.verify === false ? undefined : new Verifier(workspace, formatter, onProgress);
  const title = namesOf(codemods).join(',');
  const commandVerifier =
    commands.length === 0
      ? undefined
      : new CommandVerifier({
          commands,
          workspace,
          formatter,
          onProgress,
          tryOut: (outputs, action) => tryOut(outputs, locks, title, action),
        });
  const baseline =
    options.baseline === undefined ? undefined : new Baseline(options.baseline, !!options.updateBaseline, workspace);
  const withLessMemory: TransformJob['withLessMemory'] =
    hooks.ownsProcess && isLongRun(selection.files) ? withTightHeap : (work) => work();

  const { named } = selection;
  // A codemod is full of the code that it looks for, so it is not run on itself unless it is named.
  const isTarget = (path: string): boolean => named.has(path) || codemods.every(({ file }) => file !== path);
  const steps: Steps = {
    async transform(each, mayDropChanges) {
      if (typesFor(each) === 'native') await verifier?.prepare();
      const files = workspace.selectedFiles().filter(isTarget);
      const proposal = await transform(
        { ...each, named, files, jobs, mayDropChanges, withLessMemory, onProgress },
        workspace,
      );
      baseline?.note(proposal.findings);
      return proposal;
    },
    isFatal: ({ errors }) => errors.length > 0 && !keepGoing,
    review: hooks.ask && new Reviewer(hooks.ask, workspace, !!hooks.asksByShape).review,
    gates: [verifier, commandVerifier].filter((gate) => gate !== undefined),
    survey: options.byShape
      ? (passed, offered, codemod) => ({
          shapes: shapesOf(passed, codemod, workspace).map(({ shape }) => shape),
          excerpts: hooks.wantsExcerpts ? excerptsOf(passed, offered.changes, workspace) : [],
        })
      : undefined,
  };
  return { workspace, formatter, verifier, commandVerifier, baseline, withLessMemory, steps };
}
