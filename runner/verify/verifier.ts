import { applyChanges, ApplyMemory } from '../../core/changes/apply.js';
import type { Change, Note } from '../../core/changes/change.js';
import { getOrCreate, once } from '../../core/memo.js';
import type { Links } from '../../core/modules/links.js';
import { relative } from '../../core/paths.js';
import { Session } from '../../core/session/session.js';
import { positionFinder } from '../../core/workspace/workspace.js';
import type { Verification } from '../contract/report.js';
import type { Progress } from '../contract/run-options.js';
import { originalTexts, type ChangedFile } from '../files/changed-file.js';
import type { DiskWorkspace, Texts } from '../files/disk-workspace.js';
import type { Config } from '../files/tsconfig.js';
import type { Formatter } from '../format/format.js';
import { type ProposedChanges, withOnlyChanges } from '../transform/proposal.js';
import { Comparison } from './comparison.js';
import { Compilers } from './compilers.js';
import { configsToCheck } from './coverage.js';
import { findCulprits, type Charge, type Evidence } from './culprits.js';
import { heldBackNote, withoutHeld } from './held-back.js';
import type { TypeProblem } from './program.js';
import { differsOnlyInLayout } from './same-types.js';
import { summarize } from './summary.js';
import { suspectsAmong } from './suspects.js';
import { keyOf } from './trials.js';
import { DirectiveRemovals, isUnusedDirective } from './unused-directives.js';

/** In characters. */
const LITTLE = 100_000;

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
    this.#compilers = new Compilers(workspace);
  }

  /** Has the largest project with one of the files opened, while other work goes on. */
  async prepare(files: readonly string[] = this.#workspace.selectedFiles()): Promise<void> {
    const configs = configsToCheck(files.slice(0, 1), this.#workspace);
    const config = configs.find((each) => files.some((path) => each.files.has(path)));
    if (config) await this.#compilers.prepare(config);
  }

  /** Whether all that the workspace holds adds no error to what is on disk. */
  async passesWhole(): Promise<boolean> {
    const before = originalTexts(this.#workspace.outputs());
    const { found } = await this.#check(
      this.#comparisonWith(before, this.#links()),
      [...before.keys()],
      new Map(),
      false,
    );
    return found.length === 0;
  }

  /**
   * Causes are traced by checking only the files that have had errors. What is left is then checked everywhere, which
   * may bring up further files.
   */
  async verified(proposal: ProposedChanges, codemod: string): Promise<ProposedChanges> {
    const workspace = this.#workspace;
    const { changes, companions } = proposal;
    const paths = [...new Set([...originalTexts(workspace.outputs()).keys(), ...proposal.texts.keys()])];
    const links = this.#links();
    const before = new Map(paths.map((path) => [path, workspace.read(path)]));
    const comparison = this.#comparisonWith(before, links);
    const memory = new ApplyMemory();
    const textsOf = (some: readonly Change[]): Texts =>
      applyChanges({ changes: [...some], companions }, workspace, { memory }).texts;
    const watched = new Map<Config, Set<string>>();
    let held = new Map<Change, Charge>();
    const firstCheck = this.#checks;
    let isExact = false;

    for (let texts: Texts = proposal.texts; ; texts = textsOf(changes.filter((change) => !held.has(change)))) {
      const outcome = await this.#check(comparison, paths, texts, isExact);
      const { found } = outcome;
      isExact = outcome.isExact;
      if (found.length === 0 || held.size === changes.length) break;
      for (const [config, { path }] of found) getOrCreate(watched, config, () => new Set([config.path])).add(path);
      const check: Evidence['check'] = async (some, about) => {
        this.#begin(', tracing errors to their changes');
        const after = await this.#stateOf(paths, textsOf(some), isExact);
        return distinct(await comparison.within(after, narrowedTo(about, watched)));
      };
      const evidence = { check, ...suspectsAmong(changes, workspace, links) };
      const problems = distinct(found.map(([, problem]) => problem));
      const removals = new DirectiveRemovals(workspace);
      removals.addWhereEdited(
        problems,
        changes.filter((change) => !held.has(change)),
      );
      if (!removals.amended(changes)) {
        held = await findCulprits(changes, problems, evidence, { held, checks: this.#checks - firstCheck });
        const passed = changes.filter((change) => !held.has(change));
        for (const [change, charge] of held) {
          if (!isUnusedDirective(charge) || charge.isUnproven) continue;
          for (const problem of await check([...passed, change], problems.filter(isUnusedDirective)))
            removals.add(problem, change, changes);
        }
      }
      const amended = removals.amended(changes);
      if (amended) return this.verified(withOnlyChanges(proposal, amended, codemod, workspace), codemod);
    }
    return withoutHeld(proposal, this.#notesOn(held), codemod, workspace);
  }

  summary(outputs: readonly ChangedFile[]): Verification | undefined {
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

  #begin(purpose = ''): void {
    this.#checks++;
    this.#onProgress?.({ task: `type check ${this.#checks}${purpose}`, done: 0, total: 1 });
  }

  #comparisonWith(before: Texts, links: () => Links): Comparison {
    return new Comparison(before, {
      workspace: this.#workspace,
      compilers: this.#compilers,
      links,
      onCheck: (config, files) => {
        for (const path of files) getOrCreate(this.#readers, path, () => new Set()).add(config);
        const task = `type check ${this.#checks}, ${relative(this.#workspace.cwd, config.path)}`;
        this.#onProgress?.({ task, done: 0, total: 1 });
      },
    });
  }

  /**
   * Prettier is slow, and its work on what is held back would be in vain, so the texts are checked without it. Only if
   * it then changes more than their layout are its own checked too, and `isExact` comes back set.
   */
  async #check(
    comparison: Comparison,
    paths: string[],
    further: Texts,
    isExact: boolean,
  ): Promise<{ found: [Config, TypeProblem][]; isExact: boolean }> {
    await this.prepare(comparison.changedIn(further));
    // A little formatting is done in the time that the project takes to open.
    const outputs = this.#workspace.outputs(further);
    if (outputs.reduce((sum, { text = '' }) => sum + text.length, 0) < LITTLE) await this.#formatter.formatAll(outputs);
    const drafts = await this.#stateOf(paths, further, isExact);
    // A directive covers one line, so what it hides depends on the layout.
    const isBelowDirective = ([, { path, start }]: [Config, TypeProblem]): boolean =>
      drafts.has(path) &&
      !!this.#workspace
        .read(path)
        ?.slice(Math.max(0, start - 300), start)
        .includes('@ts-');
    // Once the two largest projects have passed, the rest is mostly waiting, and formatting fills that time.
    const checked = new AbortController();
    let projects = 0;
    let formatting: Promise<void> = Promise.resolve();
    const onProject = (): void => {
      if (projects === 0) this.#begin();
      if (++projects === 3) formatting = this.#formatter.formatMeanwhile(outputs, checked.signal);
    };
    const found = await comparison.everywhere(drafts, onProject).finally(() => checked.abort());
    await formatting;
    if (isExact || (found.length > 0 && !found.some(isBelowDirective))) return { found, isExact };
    const final = await this.#stateOf(paths, further, true);
    const isAlike = (path: string): boolean =>
      found.length > 0 ? drafts.get(path) === final.get(path) : differsOnlyInLayout(drafts.get(path), final.get(path));
    return paths.every(isAlike) ? { found, isExact } : this.#check(comparison, paths, further, true);
  }

  /** The texts of `paths`, with `further` laid over the results so far, and formatted at least where that may matter. */
  async #stateOf(paths: string[], further: Texts, isExact: boolean): Promise<Texts> {
    const state = new Map(paths.map((path) => [path, this.#workspace.originalText(path)]));
    const formatted: ChangedFile[] = [];
    for (const output of this.#workspace.outputs(further)) {
      if (output.from) state.set(output.from, undefined);
      if (isExact || (await this.#formatter.hasPlugins(output))) formatted.push(output);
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
