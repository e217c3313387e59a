import { applyChanges } from '../../core/changes/apply.js';
import type { Note, RequestedChanges } from '../../core/changes/change.js';
import { UsageError } from '../../core/errors.js';
import { once, perObject } from '../../core/memo.js';
import { relative } from '../../core/paths.js';
import { Session, type SessionOptions } from '../../core/session/session.js';
import { codemodError, toFindings } from '../contract/findings.js';
import type { DiskWorkspace } from '../files/disk-workspace.js';
import { ioMessage } from '../files/disk.js';
import { looksMinified } from '../files/minified.js';
import type { CodemodWithOptions } from '../load/load.js';
import { explained } from '../native/types.js';
import { withoutExempt } from './ignore-comments.js';
import { emptyProposal } from './proposal.js';

/** What it takes to transform any one file. */
export interface FileJob extends Omit<CodemodWithOptions, 'file'> {
  /** Files that are read whatever they look like. */
  named: ReadonlySet<string>;
}

/** One module graph serves all files of a job, and is built only if an import has to be followed. */
const graphOf = perObject((): { session?: Session } => ({}));

export function sessionFor(job: FileJob, workspace: DiskWorkspace, types: SessionOptions['types']): Session {
  const graph = (): Session => (graphOf(job).session ??= new Session(workspace, { types: false }));
  const { codemod, allow: allowed, named } = job;
  const keepsOrder = !!codemod.project && codemod.keepImportOrder;
  return new Session(workspace, { types, allowed, named, tidies: codemod.removeUnusedImports, keepsOrder, graph });
}

/** Runs a codemod on files, and collects the outcome. */
export class Transformer {
  readonly proposal = emptyProposal();
  readonly #job: FileJob;
  readonly #workspace: DiskWorkspace;
  readonly #needsTypes: boolean;

  constructor(job: FileJob, workspace: DiskWorkspace, needsTypes = false) {
    this.#needsTypes = needsTypes;
    this.#job = job;
    this.#workspace = workspace;
  }

  /** Without a shared session, the file has one of its own, so that its tree is freed when it is done. */
  async file(path: string, shared?: Session): Promise<void> {
    const { codemod, options, allow } = this.#job;
    if (this.load(path)) {
      await this.#attempt(path, async () => {
        const session = shared ?? sessionFor(this.#job, this.#workspace, false);
        await session.withFile(path, (file) => codemod.file!(file, { options, allow }));
        if (!shared) this.land(session.finish(), session, path);
      });
    }
    if (!shared && !this.proposal.texts.has(path)) this.#workspace.release(path);
  }

  project(paths: readonly string[], session: Session): Promise<void> {
    const { codemod, options, allow } = this.#job;
    // Such a codemod may never look at the selected files, and what it does not look at is no skip.
    const loaded = once(() => paths.filter((path) => this.load(path)));
    if (!codemod.failOnSkip) loaded();
    return this.#attempt(this.#workspace.cwd, () =>
      session.withProject(loaded, (project) => codemod.project!(project, { options, allow })),
    );
  }

  finish(shared: Session): Promise<void> {
    return this.#attempt(this.#workspace.cwd, () => this.land(shared.finish(), shared));
  }

  /** `own` is the file whose turn it is, where each has one. */
  land(requested: RequestedChanges, session?: Session, own?: string): void {
    const { codemod, stepNames = [] } = this.#job;
    const plan = withoutExempt(requested, [codemod.name, ...stepNames], this.#workspace);
    this.#report(plan.notes);
    if (plan.changes.length === 0) return;
    const { texts, notes, landed } = applyChanges(plan, this.#workspace, {
      treeOf: (path) => session?.knownTree(path),
    });
    this.#report(notes);
    for (const change of landed.filter(({ operations }) => operations.some(({ path }) => texts.has(path)))) {
      this.proposal.changes.push(change);
      this.proposal.conversions++;
      if (change.warnings) this.#report(change.warnings);
    }
    for (const companion of plan.companions) this.proposal.companions.push(companion);
    for (const [path, text] of texts) {
      this.proposal.texts.set(path, text);
      this.proposal.spansFiles ||= path !== (own ?? path);
    }
  }

  #report(notes: readonly Note[]): void {
    const { name, failOnSkip } = this.#job.codemod;
    for (const finding of toFindings(name, notes, this.#workspace))
      this.proposal.findings.push(
        failOnSkip && finding.severity === 'skip' ? { ...finding, severity: 'error' } : finding,
      );
  }

  /** Reads a file, and says whether the codemod may have it. */
  load(path: string): boolean {
    const workspace = this.#workspace;
    try {
      const reason =
        workspace.load(path) ??
        (this.#needsTypes ? workspace.whyUntyped(path) : undefined) ??
        (looksMinified(workspace.read(path) ?? '') && !this.#job.named.has(path)
          ? { code: 'minified', message: 'It looks minified. Name it as a path to include it.' }
          : undefined);
      if (reason) this.#report([{ path, offset: 0, severity: 'skip', ...reason }]);
      else this.proposal.scanned.push(path);
      return !reason;
    } catch (error) {
      this.proposal.errors.push({
        path: relative(workspace.cwd, path),
        message: `It cannot be read: ${ioMessage(error)}.`,
      });
      return false;
    }
  }

  async #attempt(path: string, action: () => Promise<void> | void): Promise<void> {
    try {
      await action();
    } catch (thrown) {
      const error = explained(thrown);
      this.proposal.errors.push(
        codemodError(relative(this.#workspace.cwd, path) || '.', error, this.#job.codemod.name),
      );
      this.proposal.isStopped ||= error instanceof UsageError;
    }
  }
}
