import { holdingBack, placeOf, type Change, type Operation, type RequestedChanges } from '../changes/change.js';
import { stepsByFile, type Step } from '../changes/conflicts.js';
import { settleDoubts } from '../changes/doubts.js';
import { editsBetween } from '../changes/edits-between.js';
import { componentText } from '../compiler/component-tree.js';
import type { ts } from '../compiler/index.js';
import { DEEP, isSource, isStackOverflow, parseText, syntaxProblem, TOO_DEEP_TO_EDIT } from '../compiler/parse.js';
import { isComponent } from '../components/read.js';
import { Refusal } from '../errors.js';
import { mixedEdits } from '../files/editor.js';
import type { File } from '../files/file.js';
import { OpenFile, type Services } from '../files/open-file.js';
import { Recorder } from '../files/recorder.js';
import { Trees } from '../files/trees.js';
import { Specifiers } from '../imports/specifiers.js';
import { tidyingFor } from '../imports/tidy.js';
import { lostDirectives } from '../meaning/directives.js';
import { getOrCreate, once } from '../memo.js';
import { Graph } from '../modules/graph.js';
import { Links } from '../modules/links.js';
import { LoadEffects } from '../modules/load-effects.js';
import { Loading } from '../modules/loading/loading.js';
import { keepImportOrder, type View } from '../ordering/keep-order.js';
import { byText, relative } from '../paths.js';
import { modulesOf } from '../patterns/imported.js';
import { followMoves } from '../relocating/follow.js';
import { MoveRequests } from '../relocating/request.js';
import { depthOf } from '../syntax/tree.js';
import type { NativeTypes } from '../types/backend.js';
import type { Workspace } from '../workspace/workspace.js';
import { openProject, type Project } from './project.js';

/** Files that ts-morph mutated together. Their texts cannot be taken apart again, so they are one change. */
interface MutationGroup {
  paths: Set<string>;
  failed: boolean;
}

export interface SessionOptions {
  types: boolean | NativeTypes;
  /** Whether trees with types hold the JSDoc of TypeScript files. */
  allowed?: readonly string[];
  /** The files that the user named one by one. */
  named?: ReadonlySet<string>;
  /** Whether all imports that edits leave unused are removed, and not only those that a pattern has matched. */
  tidies?: boolean | undefined;
  /** Whether imports stay in the order that the project's linter asks for. */
  keepsOrder?: boolean | undefined;
  /** The session whose module graph is asked. The sessions of many files can share one. */
  graph?: () => Session;
}

/** One codemod's view of some files, from the first look to its plan. Dropping it frees every tree. */
export class Session {
  readonly #services: Services;
  readonly #files = new Map<string, OpenFile>();
  readonly #mutations = new Map<string, MutationGroup>();
  readonly #tidies: boolean;
  readonly #keepsOrder: boolean;
  readonly #graph: () => Session;
  /** The imports between the files, for the runner's own questions too. */
  readonly links = once(() => new Links(this.#services));
  readonly #moves = once(() => new MoveRequests(this.#services, () => this.links().locator));
  readonly #loadEffects = once(() => new LoadEffects(this.links(), this.#services.workspace, this.#services.open));

  constructor(
    workspace: Workspace,
    { types, allowed = [], named = new Set(), tidies = false, keepsOrder = false, graph }: SessionOptions,
  ) {
    [this.#tidies, this.#keepsOrder] = [tidies, keepsOrder];
    this.#graph = graph ?? (() => this);
    const resolve = (specifier: string, from: string): readonly string[] => {
      const { resolution, targets } = this.#graph().links().resolver.resolve('import', specifier, from);
      return resolution === 'project' ? targets : [];
    };
    this.#services = {
      workspace,
      recorder: new Recorder(),
      trees: new Trees(workspace, types),
      open: (path) => this.#open(path),
      releaseTrees: () => {
        if (this.#services.trees.release()) for (const file of this.#files.values()) file.releaseTree();
      },
      specifiers: new Specifiers(workspace, resolve),
      allowed,
      named,
    };
  }

  /** Calls a codemod on one file. If it throws, what it asked for in this call is forgotten. */
  async withFile(path: string, codemod: (file: File) => unknown): Promise<void> {
    const file = this.#open(path);
    try {
      await this.#attempt(() => codemod(file));
    } catch (error) {
      // No codemod is written for a tree with syntax errors in it, and the file has its warning.
      if (file.isBroken) return;
      if (!isStackOverflow(error) || depthOf(file.tree!) < DEEP) throw error;
      file.skip({ start: 0, end: 0 }, TOO_DEEP_TO_EDIT);
    }
  }

  withProject(paths: () => readonly string[], codemod: (project: Project) => unknown): Promise<void> {
    return this.#attempt(() => codemod(openProject(paths, this.#services, this.links, this.#moves())));
  }

  knownTree(path: string): ts.SourceFile | undefined {
    return this.#files.get(path)?.knownTree;
  }

  finish(): RequestedChanges {
    const { recorder, workspace, allowed } = this.#services;
    const { plan } = recorder;
    const asked = stepsByFile(plan.changes);
    const { standing, skips } = settleDoubts(plan.changes, allowed, (path) => this.#files.get(path)?.imports);
    plan.changes = standing;
    for (const skip of skips) recorder.note(skip);
    const steps = skips.length === 0 ? asked : stepsByFile(standing);
    const dropped = new Set(
      [...this.#files.values()].flatMap(
        ({ id, imports }) => imports?.settle([...new Set(steps.get(id)?.map(({ change }) => change))]) ?? [],
      ),
    );
    for (const [path, own] of steps) this.#tidyImports(this.#open(path), own);
    for (const { paths, failed } of new Set(this.#mutations.values())) {
      if (failed) continue;
      recorder.change(undefined, () => {
        for (const path of [...paths].toSorted(byText)) {
          recorder.record(placeOf({ path, text: '' }), () => {
            const operations = this.#mutationsOf(path);
            if (operations.length > 0 && (asked.has(path) || this.#files.get(path)?.imports))
              throw mixedEdits(relative(workspace.cwd, path));
            return operations;
          });
        }
      });
    }
    plan.changes = plan.changes.filter((change) => !dropped.has(change) && !this.#isBlind(change));
    if (this.#moves().all.length > 0) followMoves(plan, this.#moves().all, workspace, this.links().locator);
    if (this.#keepsOrder)
      keepImportOrder(plan, workspace, this.links().locator, (after) => new Session(after, { types: false }).#view());
    return { ...plan };
  }

  #view(): View {
    const [services, links] = [this.#services, this.links()];
    return {
      locator: links.locator,
      open: services.open,
      loading: () => new Loading(new Graph(services, links), links, services),
    };
  }

  #tidyImports(file: OpenFile, steps: readonly Step[]): void {
    const matched = file.knownTree && modulesOf(file.knownTree).matched;
    if (!isSource(file.id) || !(this.#tidies || matched?.size)) return;
    const edits = steps.flatMap(({ operation }) => ('edit' in operation ? operation.edit : []));
    const hasEffects = (module: string): boolean => this.#graph().#loadEffects().of(module, file.id);
    for (const request of tidyingFor(file.text, edits, () => file.tree, hasEffects))
      if (this.#tidies || matched!.has(request.module))
        this.#services.recorder.plan.companions.push({ path: file.id, import: request });
  }

  /** A codemod that goes by types must not edit a file whose types are unknown. It is told why. */
  #isBlind(change: Change): boolean {
    const { workspace, recorder, trees } = this.#services;
    for (const operation of trees.hasTypes ? change.operations : []) {
      const reason =
        isSource(operation.path) && workspace.isFile(operation.path) && workspace.whyUntyped(operation.path);
      if (!reason) continue;
      recorder.note({ ...placeOf(operation), ...holdingBack(change, reason), severity: 'skip' });
      return true;
    }
    return false;
  }

  #open(path: string): OpenFile {
    return getOrCreate(this.#files, path, () => new OpenFile(path, this.#services));
  }

  async #attempt(call: () => unknown): Promise<void> {
    const rollBack = this.#services.recorder.checkpoint();
    try {
      await call();
      this.#groupMutations(false);
    } catch (error) {
      rollBack();
      this.#groupMutations(true);
      throw error;
    }
  }

  #groupMutations(failed: boolean): void {
    const touched = [...this.#services.trees.takeTouched()];
    const earlier = [...new Set(touched.flatMap((path) => this.#mutations.get(path) ?? []))];
    const paths = new Set([...touched, ...earlier.flatMap((group) => [...group.paths])]);
    const group = { paths, failed: failed || earlier.some((other) => other.failed) };
    for (const path of paths) this.#mutations.set(path, group);
  }

  #mutationsOf(path: string): Operation[] {
    const { workspace, trees, allowed } = this.#services;
    const original = workspace.read(path);
    // What ts-morph mutates is the text that it has parsed.
    const parsed = original !== undefined && isComponent(path) ? componentText(path, original).text : original;
    const texts = trees.mutatedTexts(path).filter((text) => text !== parsed);
    if (
      texts.length > 0 &&
      original !== undefined &&
      isSource(path) &&
      (trees.whyBlank(path) || syntaxProblem(parseText(path, original)))
    ) {
      throw new Refusal(
        'parse-error',
        `${relative(workspace.cwd, path)} does not parse, so the mutations that reach it were left out.`,
      );
    }
    const hasDirective =
      original !== undefined && !isComponent(path) && isSource(path) && texts.length > 0 && /['"]use /.test(original);
    const [lost] = hasDirective ? texts.flatMap((text) => lostDirectives(parseText(path, original), text ?? '')) : [];
    if (lost && !allowed.includes(lost.code)) throw new Refusal(lost.code, lost.message);
    return texts.flatMap((text): Operation[] =>
      text === undefined || parsed === undefined
        ? [{ path, text }]
        : editsBetween(parsed, text).map((edit) => ({ path, edit })),
    );
  }
}
