import { applyChanges, ApplyMemory } from '../../core/changes/apply.js';
import { holdingBack, placeOf, type Change, type Note } from '../../core/changes/change.js';
import { stepsByFile } from '../../core/changes/conflicts.js';
import { messageOf, UsageError } from '../../core/errors.js';
import { getOrCreate, once } from '../../core/memo.js';
import type { Links } from '../../core/modules/links.js';
import { relative } from '../../core/paths.js';
import { Session } from '../../core/session/session.js';
import { positionFinder } from '../../core/session/workspace.js';
import { isCode } from '../../core/syntax/parse.js';
import { lineEnd, lineStart, type Range } from '../../core/syntax/text.js';
import type { DiskWorkspace, Output, Texts } from '../files/disk-workspace.js';
import type { Config } from '../files/tsconfig.js';
import { toFindings } from '../findings.js';
import type { Formatter } from '../output/format.js';
import type { Report } from '../report.js';
import type { Progress } from '../run-options.js';
import { narrowed } from '../stage.js';
import type { Proposal } from '../transform.js';
import type { Checker, TypeProblem } from './checker.js';
import { configsAffectedBy, isChecked, wouldInclude } from './coverage.js';
import { findCulprits, type Charge, type Evidence } from './culprits.js';
import { newProblems } from './new-problems.js';

/** Type-checks what would be saved, and holds back the changes that add errors. */
export class Verifier {
  readonly #workspace: DiskWorkspace;
  readonly #formatter: Formatter;
  readonly #onProgress: ((progress: Progress) => void) | undefined;
  readonly #used = new Set<Config>();
  readonly #tooOld = new Set<Config>();
  #checkers: [native: Checker, classic: Checker] | undefined;
  #checks = 0;

  constructor(workspace: DiskWorkspace, formatter: Formatter, onProgress?: (progress: Progress) => void) {
    this.#workspace = workspace;
    this.#formatter = formatter;
    this.#onProgress = onProgress;
  }

  /** Whether all that the workspace holds adds no error to what is on disk. */
  async passesWhole(): Promise<boolean> {
    const before = new Map(this.#workspace.outputs().map(({ path, original }) => [path, original?.text]));
    return (await this.#comparer(before, [...before.keys()], this.#links())(new Map())).length === 0;
  }

  async verified(proposal: Proposal, codemod: string): Promise<Proposal> {
    const workspace = this.#workspace;
    const changed = [...proposal.texts.keys()];
    const before = new Map(
      [...workspace.outputs().map(({ path }) => path), ...changed].map((path) => [path, workspace.read(path)]),
    );
    const links = this.#links();
    const problemsWith = this.#comparer(before, changed, links);
    const problems = await problemsWith(proposal.texts);
    if (problems.length === 0) return proposal;

    const memory = new ApplyMemory();
    const check = (changes: readonly Change[]): Promise<TypeProblem[]> =>
      problemsWith(
        applyChanges({ changes: [...changes], companions: proposal.companions }, workspace, { memory }).texts,
      );
    const held = await findCulprits(proposal.changes, problems, {
      check,
      ...placesOf(proposal.changes, workspace, links),
    });
    const rest = narrowed(
      proposal,
      proposal.changes.filter((change) => !held.has(change)),
      codemod,
      workspace,
    );
    return { ...rest, findings: [...rest.findings, ...toFindings(codemod, this.#notesOn(held), workspace)] };
  }

  summary(outputs: readonly Output[]): Report['verification'] {
    const code = outputs.filter(({ path }) => isCode(path));
    const isVerified = ({ path, text, original }: Output): boolean =>
      [...this.#used].some((config) => wouldInclude(config, path, !original) && isChecked(config, path, text));
    return code.length > 0 || this.#checks > 0
      ? { files: code.filter(isVerified).length, checks: this.#checks }
      : undefined;
  }

  async close(): Promise<void> {
    for (const checker of this.#checkers ?? []) await checker.close();
  }

  #links(): () => Links {
    return once(() => new Session(this.#workspace, { types: false }).links());
  }

  /** Gives a function from further texts to the problems that they add to `before`. */
  #comparer(before: Texts, changed: readonly string[], links: () => Links): (further: Texts) => Promise<TypeProblem[]> {
    const configs = changed.length > 0 ? configsAffectedBy(changed, this.#workspace, links) : [];
    // A project without errors needs no check of how it was.
    const baseline = once(() => this.#check(configs, before));
    return async (further) => {
      if (configs.length === 0) return [];
      const after = new Map([...before.keys()].map((path) => [path, this.#workspace.originalText(path)]));
      for (const { path, text } of await this.#formatter.formatAll(this.#workspace.outputs(further)))
        after.set(path, text);
      const problems = await this.#check(configs, after);
      if (problems.length === 0) return [];
      return newProblems(
        { problems: await baseline(), textOf: (path) => before.get(path) },
        { problems, textOf: (path) => after.get(path) },
      );
    };
  }

  async #check(configs: readonly Config[], texts: Texts): Promise<TypeProblem[]> {
    const [native, classic] = (this.#checkers ??= [
      new (await import('./native-checker.js')).NativeChecker(this.#workspace.cwd),
      new (await import('./classic-checker.js')).ClassicChecker(),
    ]);
    this.#checks++;
    const problems = new Map<string, TypeProblem>();
    for (const [done, config] of configs.entries()) {
      this.#onProgress?.({ task: `type check ${this.#checks}`, done, total: configs.length });
      this.#used.add(config);
      try {
        const found = this.#tooOld.has(config) ? undefined : await native.check(config, texts);
        if (!found) this.#tooOld.add(config);
        for (const problem of found ?? (await classic.check(config, texts))!)
          problems.set(JSON.stringify(problem), problem);
      } catch (error) {
        const reason = messageOf(error).split('\n')[0];
        throw new UsageError(
          `The type check of ${relative(this.#workspace.cwd, config.path)} failed, so nothing was written: ${reason}. --no-verify skips it.`,
        );
      }
    }
    return [...problems.values()];
  }

  #notesOn(held: ReadonlyMap<Change, Charge>): Note[] {
    const { cwd } = this.#workspace;
    const positionOf = positionFinder(this.#workspace);
    return [...held].map(([change, { path, start, code, message, isUnproven }]) => {
      const cause = { path: relative(cwd, path), ...positionOf({ path, offset: start }) };
      const claim = isUnproven ? 'too many errors to trace each, and it may cause' : 'it would cause';
      const text = `Held back: ${claim} TS${code} at ${cause.path}:${cause.line}:${cause.column}: ${message.replaceAll(`${cwd}/`, '')}`;
      const reason = holdingBack(change, { code: 'type-error', message: text });
      const place = placeOf(change.operations.find((operation) => 'edit' in operation) ?? change.operations[0]!);
      return {
        ...place,
        ...reason,
        message: `${reason.message} --no-verify saves it anyway.`,
        severity: 'error',
        details: { cause },
      };
    });
  }
}

function placesOf(changes: readonly Change[], workspace: DiskWorkspace, links: () => Links): Omit<Evidence, 'check'> {
  const steps = stepsByFile(changes);
  const [inFile, imported] = [new Map<string, Change[]>(), new Map<string, Change[]>()];
  const changesTo = (path: string): Change[] =>
    getOrCreate(inFile, path, () => [...new Set(steps.get(path)?.map(({ change }) => change))]);
  const touching = (path: string, { start, end }: Range): Change[] => [
    ...new Set(
      steps
        .get(path)
        ?.filter(
          ({ operation }) =>
            'text' in operation || ('edit' in operation && operation.edit.start <= end && start <= operation.edit.end),
        )
        .map(({ change }) => change),
    ),
  ];
  return {
    at({ path, start, end }) {
      const exact = touching(path, { start, end });
      const text = workspace.read(path) ?? '';
      return exact.length > 0 ? exact : touching(path, { start: lineStart(text, start), end: lineEnd(text, start) });
    },
    beside: ({ path }) => changesTo(path),
    behind: ({ path }) =>
      getOrCreate(imported, path, () =>
        workspace.isFile(path) ? links().dependenciesOf(path).flatMap(changesTo) : [],
      ),
  };
}
