import { applyChanges, ApplyMemory } from '../../core/changes/apply.js';
import type { Change, Note } from '../../core/changes/change.js';
import { getOrCreate, once } from '../../core/memo.js';
import type { Links } from '../../core/modules/links.js';
import { relative } from '../../core/paths.js';
import { Session } from '../../core/session/session.js';
import { positionFinder } from '../../core/session/workspace.js';
import type { DiskWorkspace, Output, Texts } from '../files/disk-workspace.js';
import type { Config } from '../files/tsconfig.js';
import type { Formatter } from '../output/format.js';
import type { Verification } from '../report.js';
import type { Progress } from '../run-options.js';
import type { Proposal } from '../transform.js';
import { Comparison } from './comparison.js';
import { Compilers } from './compilers.js';
import { findCulprits, type Charge, type Evidence } from './culprits.js';
import { heldBackNote, withoutHeld } from './held-back.js';
import type { TypeProblem } from './program.js';
import { summarize } from './summary.js';
import { suspectsAmong } from './suspects.js';
import { keyOf } from './trials.js';

/** After this many rounds of tracing, formatting may be to blame, so trials are formatted too. */
const QUICK_ROUNDS = 2;
/** In characters. It takes prettier about a second. */
const QUICKLY_FORMATTED = 200_000;

/** Type-checks what would be saved, and holds back the changes that add errors. */
export class Verifier {
  readonly #workspace: DiskWorkspace;
  readonly #formatter: Formatter;
  readonly #onProgress: ((progress: Progress) => void) | undefined;
  readonly #compilers: Compilers;
  /** The projects that have read each changed file. */
  readonly #readers = new Map<string, Set<Config>>();
  #checks = 0;

  constructor(workspace: DiskWorkspace, formatter: Formatter, onProgress?: (progress: Progress) => void) {
    this.#workspace = workspace;
    this.#formatter = formatter;
    this.#onProgress = onProgress;
    this.#compilers = new Compilers(workspace.cwd, workspace.configs);
  }

  /** Whether all that the workspace holds adds no error to what is on disk. */
  async passesWhole(): Promise<boolean> {
    const before = new Map(this.#workspace.outputs().map(({ path, original }) => [path, original?.text]));
    const after = await this.#formatted([...before.keys()], new Map());
    return (await this.#check(this.#comparisonWith(before, this.#links()), after)).length === 0;
  }

  /**
   * Causes are traced by checking only the files that have had errors. What is left is then checked everywhere, which
   * may bring up further files.
   */
  async verified(proposal: Proposal, codemod: string): Promise<Proposal> {
    const workspace = this.#workspace;
    const { changes, companions } = proposal;
    const paths = [...new Set([...workspace.outputs().map(({ path }) => path), ...proposal.texts.keys()])];
    const links = this.#links();
    const before = new Map(paths.map((path) => [path, workspace.read(path)]));
    const comparison = this.#comparisonWith(before, links);
    const memory = new ApplyMemory();
    const textsOf = (some: readonly Change[]): Texts =>
      applyChanges({ changes: [...some], companions }, workspace, { memory }).texts;
    const watched = new Map<Config, Set<string>>();
    let held = new Map<Change, Charge>();
    const firstCheck = this.#checks;

    // Prettier is slower than a first look, and its work on what is held back would be in vain.
    const drafts = await this.#stateOf(paths, proposal.texts, (output) => this.#formatter.mayMatter(output));
    const isSlowToFormat = this.#formatter.workIn(workspace.outputs(proposal.texts)) > QUICKLY_FORMATTED;
    const obvious = isSlowToFormat ? await this.#check(comparison, drafts, 'first look') : [];

    for (let round = 0; ; round++) {
      const texts = round === 0 ? proposal.texts : textsOf(changes.filter((change) => !held.has(change)));
      const found =
        round === 0 && obvious.length > 0
          ? obvious
          : await this.#check(comparison, await this.#formatted(paths, texts));
      if (found.length === 0) break;
      for (const [config, { path }] of found) getOrCreate(watched, config, () => new Set([config.path])).add(path);
      const isFormatted = async (output: Output): Promise<boolean> =>
        round >= QUICK_ROUNDS || this.#formatter.mayMatter(output);
      const check: Evidence['check'] = async (some, about) => {
        this.#begin();
        const after = await this.#stateOf(paths, textsOf(some), isFormatted);
        return distinct(await comparison.within(after, narrowedTo(about, watched)));
      };
      const evidence = { check, ...suspectsAmong(changes, workspace, links) };
      const problems = distinct(found.map(([, problem]) => problem));
      held = await findCulprits(changes, problems, evidence, { held, checks: this.#checks - firstCheck });
    }
    return withoutHeld(proposal, this.#notesOn(held), codemod, workspace);
  }

  summary(outputs: readonly Output[]): Verification | undefined {
    const { fallbacks } = this.#compilers;
    const record = { checks: this.#checks, readers: this.#readers, fallbacks };
    return summarize(outputs, record, this.#workspace, this.#links());
  }

  close(): Promise<void> {
    return this.#compilers.close();
  }

  #links(): () => Links {
    return once(() => new Session(this.#workspace, { types: false }).links());
  }

  #begin(): void {
    this.#checks++;
    this.#onProgress?.({ task: `type check ${this.#checks}`, done: 0, total: 1 });
  }

  #comparisonWith(before: Texts, links: () => Links): Comparison {
    return new Comparison(before, {
      workspace: this.#workspace,
      compilers: this.#compilers,
      links,
      onCheck: (config, files) =>
        files.forEach((path) => getOrCreate(this.#readers, path, () => new Set()).add(config)),
    });
  }

  async #check(comparison: Comparison, after: Texts, extent?: 'first look'): Promise<[Config, TypeProblem][]> {
    const begin = once(() => this.#begin());
    return extent ? comparison.atFirstSight(after, begin) : comparison.everywhere(after, begin);
  }

  #formatted(paths: string[], further: Texts): Promise<Texts> {
    return this.#stateOf(paths, further, async () => true);
  }

  /** The texts of `paths`, with `further` laid over the run's results so far. */
  async #stateOf(paths: string[], further: Texts, isFormatted: (output: Output) => Promise<boolean>): Promise<Texts> {
    const state = new Map(paths.map((path) => [path, this.#workspace.originalText(path)]));
    const formatted: Output[] = [];
    for (const output of this.#workspace.outputs(further)) {
      if (await isFormatted(output)) formatted.push(output);
      else state.set(output.path, output.text);
    }
    for (const { path, text } of await this.#formatter.formatAll(formatted, this.#onProgress)) state.set(path, text);
    return state;
  }

  #notesOn(held: ReadonlyMap<Change, Charge>): Map<Change, Note> {
    const { cwd } = this.#workspace;
    const positionOf = positionFinder(this.#workspace);
    const noteOn = (change: Change, { path, start, code, message, isUnproven }: Charge): Note => {
      const cause = { path: relative(cwd, path), ...positionOf({ path, offset: start }) };
      const claim = isUnproven ? 'too many errors to trace each, and it may cause' : 'it would cause';
      const text = `Held back: ${claim} TS${code} at ${cause.path}:${cause.line}:${cause.column}: ${message.replaceAll(`${cwd}/`, '')}`;
      const note = heldBackNote(change, { code: 'type-error', message: text }, { cause });
      return { ...note, message: `${note.message} --no-verify saves it anyway.` };
    };
    return new Map([...held].map(([change, charge]) => [change, noteOn(change, charge)]));
  }
}

const distinct = (problems: readonly TypeProblem[]): TypeProblem[] => [
  ...new Map(problems.map((problem) => [`${keyOf(problem)} ${problem.message}`, problem])).values(),
];

function narrowedTo(
  problems: readonly TypeProblem[],
  watched: ReadonlyMap<Config, Set<string>>,
): Map<Config, Set<string>> {
  const paths = new Set(problems.map(({ path }) => path));
  return new Map(
    [...watched].flatMap(([config, files]) => {
      const own = [...files].filter((path) => paths.has(path));
      return own.length > 0 ? [[config, new Set([config.path, ...own])] as const] : [];
    }),
  );
}
