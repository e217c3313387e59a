import path from 'node:path';
import { UsageError } from '../../core/errors.js';
import { getOrCreate } from '../../core/memo.js';
import { absolute, relative } from '../../core/paths.js';
import { eolAt, withEol } from '../../core/syntax/text.js';
import { inReportOrder, type Finding, type Report } from '../contract/report.js';
import type { DiskWorkspace } from '../files/disk-workspace.js';
import { realPath, statOf } from '../files/disk.js';
import { UNSUPPRESSIBLE } from '../transform/ignore-comments.js';
import type { ProposedChanges } from '../transform/proposal.js';
import { keyOf, parseBaseline, printBaseline, type Entry } from './baseline-file.js';

const MAX_FINGERPRINT = 200;

/** Leaves known findings out of a run's report, and records the present ones. */
export class Baseline {
  readonly #file: string;
  readonly #workspace: DiskWorkspace;
  readonly #isUpdate: boolean;
  readonly #entries: Entry[];
  readonly #described = new WeakMap<Finding, Omit<Entry, 'count'>>();

  constructor(given: string, isUpdate: boolean, workspace: DiskWorkspace) {
    this.#file = realPath(absolute(workspace.cwd, given));
    this.#workspace = workspace;
    this.#isUpdate = isUpdate;
    if (statOf(this.#file)?.isDirectory()) throw new UsageError(`The baseline ${given} is a folder.`);
    const text = workspace.read(this.#file);
    if (text === undefined && !isUpdate)
      throw new UsageError(`The baseline ${given} does not exist. --update-baseline creates it.`);
    const obstacle = isUpdate ? workspace.whyUnsavable(this.#file, text) : undefined;
    if (obstacle) throw new UsageError(`The baseline ${given} cannot be saved. ${obstacle.message}`);
    this.#entries = parseBaseline(text ?? '', given);
  }

  /** To be called while the workspace still holds the texts that the findings are about. */
  note(findings: readonly Finding[]): void {
    const lines = new Map<string, string[]>();
    for (const finding of findings) {
      if (UNSUPPRESSIBLE.has(finding.code)) continue;
      const { codemod, code, line, fingerprint } = finding;
      const file = absolute(this.#workspace.cwd, finding.path);
      const all = getOrCreate(lines, file, () => (this.#workspace.read(file) ?? '').split(/\r\n|[\n\r\u2028\u2029]/));
      const text = (all[line - 1] ?? '').replace(/\s+/g, ' ').trim().slice(0, MAX_FINGERPRINT);
      this.#described.set(finding, {
        path: this.#stored(file),
        codemod,
        code,
        fingerprint: typeof fingerprint === 'string' ? fingerprint : text,
      });
    }
  }

  /** The findings that are new. On an update there are none, and the baseline's new text joins the workspace. */
  apply(
    proposals: readonly ProposedChanges[],
    codemods: readonly string[],
  ): { findings: Finding[]; summary: NonNullable<Report['baseline']> } {
    const findings = inReportOrder(proposals.flatMap((proposal) => proposal.findings));
    const isComplete = proposals.every(({ errors }) => errors.length === 0);
    const wasChecked = this.#checker(proposals, codemods);
    const entries = this.#isUpdate && isComplete ? this.#update(findings, wasChecked) : this.#entries;

    const left = new Map<string, Entry>();
    for (const entry of entries) getOrCreate(left, keyOf(entry), () => ({ ...entry, count: 0 })).count += entry.count;
    const fresh = findings.filter((finding) => {
      const described = this.#described.get(finding);
      const entry = described && left.get(keyOf(described));
      if (!entry?.count) return true;
      entry.count--;
      return false;
    });
    const fixed = isComplete ? [...left.values()].filter(wasChecked).reduce((sum, { count }) => sum + count, 0) : 0;
    return { findings: fresh, summary: { known: findings.length - fresh.length, fixed } };
  }

  #stored(file: string): string {
    return relative(path.dirname(this.#file), file);
  }

  /** A run says nothing about other codemods and other files, unless those are gone. */
  #checker(proposals: readonly ProposedChanges[], codemods: readonly string[]): (entry: Entry) => boolean {
    const { cwd } = this.#workspace;
    const seen = new Set(
      proposals.flatMap(({ scanned, findings }) => [
        ...scanned,
        ...findings.map((finding) => absolute(cwd, finding.path)),
      ]),
    );
    return (entry) => {
      const file = absolute(path.dirname(this.#file), entry.path);
      const isSeen = seen.has(file) || this.#workspace.covers(file);
      return codemods.includes(entry.codemod) && (isSeen || !this.#workspace.isFile(file));
    };
  }

  #update(findings: readonly Finding[], wasChecked: (entry: Entry) => boolean): Entry[] {
    const present = new Map<string, Entry>();
    for (const described of findings.flatMap((finding) => this.#described.get(finding) ?? []))
      getOrCreate(present, keyOf(described), () => ({ ...described, count: 0 })).count++;
    const entries = [...this.#entries.filter((entry) => !wasChecked(entry)), ...present.values()];
    const [before, text] = [this.#workspace.read(this.#file), printBaseline(entries)];
    if (before?.trim() && text === printBaseline(this.#entries)) return entries;
    // Whatever the file's code page, it can hold escapes.
    const ascii = text.replace(/[\u007f-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
    this.#workspace.commit(new Map([[this.#file, withEol(ascii, eolAt(before ?? '', 0))]]));
    return entries;
  }
}
