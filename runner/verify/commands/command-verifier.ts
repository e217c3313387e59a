import { createHash } from 'node:crypto';
import { applyChanges, ApplyMemory } from '../../../core/changes/apply.js';
import type { Change, Note } from '../../../core/changes/change.js';
import { once } from '../../../core/memo.js';
import { Session } from '../../../core/session/session.js';
import { describer } from '../../../core/workspace/workspace.js';
import type { Report } from '../../contract/report.js';
import type { Progress } from '../../contract/run-options.js';
import type { ChangedFile } from '../../files/changed-file.js';
import type { DiskWorkspace, Texts } from '../../files/disk-workspace.js';
import type { Formatter } from '../../format/format.js';
import type { SaveFailure } from '../../save/replace.js';
import type { ProposedChanges } from '../../transform/proposal.js';
import { heldBackNote, placeOfChange, withoutHeld } from '../held-back.js';
import { filesNamedIn } from './named-files.js';
import { endOf, runInShell, type Failure } from './shell.js';
import { sift, type Bench, type Verdict } from './sift.js';

const MOST_RUNS = 50;

/** Ends a run with every file as it was. */
export class Halt extends Error {
  readonly failure: SaveFailure;

  constructor(failure: SaveFailure) {
    super(failure.message);
    this.failure = failure;
  }
}

export interface CommandSetting {
  commands: readonly string[];
  workspace: DiskWorkspace;
  formatter: Formatter;
  /** Saves the outputs for as long as `action` takes. */
  tryOut(
    outputs: readonly ChangedFile[],
    action: (interruption: AbortSignal) => Promise<void>,
  ): Promise<SaveFailure | undefined>;
  onProgress: ((progress: Progress) => void) | undefined;
}

/** Runs the user's own commands on what would be saved, and holds back the changes that make them fail. */
export class CommandVerifier {
  readonly #setting: CommandSetting;
  /** By the state of the files. */
  readonly #outcomes = new Map<string, Failure | undefined>();

  constructor(setting: CommandSetting) {
    this.#setting = setting;
  }

  /** Whether the commands pass with all that the workspace holds. */
  async passesWhole(): Promise<boolean> {
    return !(await this.#failureWith(new Map()));
  }

  async verified(proposal: ProposedChanges, codemod: string): Promise<ProposedChanges> {
    const { workspace } = this.#setting;
    const failure = proposal.changes.length > 0 ? await this.#failureWith(proposal.texts) : undefined;
    if (!failure) return proposal;

    const memory = new ApplyMemory();
    const links = once(() => new Session(workspace, { types: false }).links());
    const bench: Bench = {
      attempt: (changes) =>
        this.#failureWith(
          applyChanges({ changes: [...changes], companions: proposal.companions }, workspace, { memory }).texts,
        ),
      hasRunsLeft: () => this.#outcomes.size < MOST_RUNS,
      *suspectsIn({ output }, changes) {
        const changesTo = (files: ReadonlySet<string>): Change[] =>
          changes.filter(({ operations }) => operations.some(({ path }) => files.has(path)));
        const named = filesNamedIn(output, [...new Set([...workspace.projectFiles(), ...proposal.texts.keys()])]);
        yield changesTo(named);
        // A test runner names the test, and not what it tests.
        yield changesTo(
          new Set([...named].flatMap((path) => (workspace.isFile(path) ? links().dependenciesOf(path) : []))),
        );
      },
    };
    const held = await sift(proposal.changes, failure, bench);
    const notes = new Map([...held].map(([change, verdict]) => [change, this.#noteOn(change, verdict)]));
    return withoutHeld(proposal, notes, codemod, workspace);
  }

  summary(): Report['verifiedWith'] {
    return this.#outcomes.size > 0 ? { commands: [...this.#setting.commands], runs: this.#outcomes.size } : undefined;
  }

  /** A failure counts only once the commands are known to pass without any change. */
  async #failureWith(further: Texts): Promise<Failure | undefined> {
    const { workspace, formatter } = this.#setting;
    const outputs = await formatter.formatAll(workspace.outputs(further));
    const failure = outputs.length > 0 ? await this.#outcomeOf(outputs) : undefined;
    const anyway = failure && (await this.#outcomeOf([]));
    if (!anyway) return failure;
    const message = `"${anyway.command}" ${anyway.ending} without any change too, so it proves nothing. Nothing was changed.`;
    throw new Halt({ path: '', message: message + ending(anyway) });
  }

  async #outcomeOf(outputs: readonly ChangedFile[]): Promise<Failure | undefined> {
    const { commands, workspace, onProgress } = this.#setting;
    const hash = createHash('sha256');
    for (const { path, text } of outputs) hash.update(JSON.stringify([path, text]));
    const state = hash.digest('hex');
    if (this.#outcomes.has(state)) return this.#outcomes.get(state);

    let failure: Failure | undefined;
    const obstacle = await this.#setting.tryOut(outputs, async (interruption) => {
      for (const [done, command] of commands.entries()) {
        if (failure || interruption.aborted) return;
        onProgress?.({ task: `${command} (run ${this.#outcomes.size + 1})`, done, total: commands.length });
        failure = await runInShell(command, workspace.cwd, interruption);
      }
    });
    if (obstacle) throw new Halt(obstacle);
    this.#outcomes.set(state, failure);
    return failure;
  }

  #noteOn(change: Change, { failure, partner, isUnproven }: Verdict): Note {
    const { command } = failure;
    const claim = isUnproven
      ? `without proof, after ${MOST_RUNS} runs: it is one of several changes with which "${command}" fails`
      : partner
        ? `because "${command}" fails with this change and that at ${describer(this.#setting.workspace)(placeOfChange(partner))} together`
        : `because "${command}" fails with this change`;
    const note = heldBackNote(
      change,
      { code: 'command-failed', message: `Held back ${claim}.` },
      { command, output: endOf(failure) },
    );
    return { ...note, message: note.message + ending(failure) };
  }
}

const ending = (failure: Failure): string => (endOf(failure) ? ` Its output ends:\n${endOf(failure)}` : '');
