import type { ManipulationSettings, SourceFile } from 'ts-morph';
import { Node, ts } from '../compiler/index.js';
import { setSettings } from '../compiler/morph-hooks.js';
import { DEEP, STACK_OVERFLOW, syntaxProblem } from '../compiler/parse.js';
import { compilerNodeOf } from '../compiler/wrap.js';
import { planInsertion, planInsertionAt, type Side } from '../editing/insert.js';
import { planRangeReplacement, planReplacement } from '../editing/replace.js';
import type { Edit } from '../edits/edit.js';
import { planCommentRemoval, planRemoval, removeRange, type EditOptions } from '../edits/remove.js';
import { Refusal, UsageError } from '../errors.js';
import { DECORATOR_METADATA } from '../meaning/codes.js';
import { doubtsAboutText, withDoubts } from '../meaning/hazards.js';
import { perObject } from '../memo.js';
import { relative } from '../paths.js';
import { pattern } from '../patterns/code-pattern.js';
import { findAll, mayMatchIn, type Match, type Pattern } from '../patterns/pattern.js';
import { commentsIn, commentsOf, type Comment } from '../syntax/comments.js';
import { morphSettingsOf } from '../syntax/style.js';
import { covers, locator, type Position, type Range } from '../syntax/text.js';
import { rangeOf } from '../syntax/tree.js';
import type { CodeValue } from '../templates/code.js';
import type { Place, Workspace } from '../workspace/workspace.js';
import type { CompilerError, File, FindingOptions, SkipReason, Target } from './file.js';
import { ImportRequests, type ImportOptions } from './import-requests.js';
import type { Recorder } from './recorder.js';
import type { Trees } from './trees.js';
import { typeErrorsOf } from './type-errors.js';

export interface Services {
  workspace: Workspace;
  recorder: Recorder;
  trees: Trees;
  open: (path: string) => OpenFile;
  releaseTrees: () => void;
  /** The codes of the hazards that are no reason to skip. */
  allowed: readonly string[];
  named: ReadonlySet<string>;
}

export const mixedEdits = (path: string): UsageError =>
  new UsageError(
    `It changes ${path} both with ts-morph's own mutations and with morphkit's edits. Use one kind for each file.`,
  );

/** Computes once for each tree that a file has. */
export function perTree<Value>(compute: (file: OpenFile) => Value): (file: File) => Value {
  const slotOf = perObject((): { value?: Value } => ({}));
  return (file) => (slotOf((file as OpenFile).memos).value ??= compute(file as OpenFile));
}

/** The `File` that a codemod gets. */
export class OpenFile implements File {
  readonly path: string;
  /** Absolute. */
  readonly id: string;
  imports: ImportRequests | undefined;
  /** What is worked out from its tree is kept on this, and so goes with the tree. */
  memos: object = {};
  readonly #services: Services;
  #text: string | undefined;
  #sourceFile: SourceFile | undefined;
  #settings: Partial<ManipulationSettings> | undefined;
  #isBroken = false;
  /** The last edit, and how many in a row before it each lay in or around the next. */
  #nesting = { start: 0, end: 0, depth: 0 };
  #locate: ((offset: number) => Position) | undefined;

  constructor(id: string, services: Services) {
    this.id = id;
    this.path = relative(services.workspace.cwd, id);
    this.#services = services;
  }

  get absolutePath(): string {
    return this.id;
  }

  get isNamed(): boolean {
    return this.#services.named.has(this.id);
  }

  get text(): string {
    return (this.#text ??= this.#services.workspace.read(this.id) ?? '');
  }

  get sourceFile(): SourceFile {
    const sourceFile = this.#parsed();
    // The files of a project share their settings, so each look at one makes them its own again.
    if (!sourceFile.wasForgotten())
      setSettings(sourceFile, (this.#settings ??= morphSettingsOf(sourceFile.compilerNode)));
    return sourceFile;
  }

  /** The compiler's tree, or undefined if the file does not parse. */
  get tree(): ts.SourceFile | undefined {
    const tree = this.#parsed().compilerNode;
    return this.#isBroken ? undefined : tree;
  }

  /** The tree of `text`, if the codemod has had it parsed. */
  get knownTree(): ts.SourceFile | undefined {
    const tree = this.#sourceFile?.wasForgotten() ? undefined : this.#sourceFile?.compilerNode;
    return tree?.text === this.text && !this.#isBroken ? tree : undefined;
  }

  releaseTree(): void {
    this.#sourceFile = undefined;
    this.memos = {};
  }

  /** Whether the file was parsed, and does not parse. */
  get isBroken(): boolean {
    return this.#isBroken;
  }

  find(wanted: Pattern | string, within?: Node): Match<never, never>[] {
    const compiled = (typeof wanted === 'string' ? pattern(wanted) : wanted) as Pattern<never, never>;
    if (!this.#sourceFile && !mayMatchIn(compiled, this.text)) return [];
    const sourceFile = this.#parsed(true);
    return this.#isBroken ? [] : findAll(compiled, within ?? sourceFile);
  }

  comments(): readonly Comment[] {
    if (!/\/[/*]/.test(this.text)) return [];
    const tree = this.#parsed(true).compilerNode;
    return this.#isBroken ? [] : commentsOf(tree);
  }

  positionOf(at: Target | number): Position {
    return (this.#locate ??= locator(this.text))(typeof at === 'number' ? at : this.#rangeOf(at).start);
  }

  typeErrors(): CompilerError[] | undefined {
    return typeErrorsOf([this.#parsed(), ...this.#services.trees.inOtherProjects(this.id)]);
  }

  replace(target: Target, content: CodeValue, options: EditOptions = {}): void {
    this.#edit(
      target,
      (node) => planReplacement(node, content, options),
      (tree, range) => [planRangeReplacement(tree, range, content, options)],
    );
  }

  remove(target: Target, options: EditOptions = {}): void {
    const removeText = (tree: ts.SourceFile, range: Range): Edit[] => {
      const comment = commentsIn(tree, range).find(({ start, end }) => start === range.start && end === range.end);
      return [comment ? planCommentRemoval(tree, comment) : removeRange(tree, range, options)];
    };
    this.#edit(target, (node) => planRemoval(node, options), removeText);
  }

  insertBefore(target: Target, content: CodeValue): void {
    this.#insert(target, 'before', content);
  }

  insertAfter(target: Target, content: CodeValue): void {
    this.#insert(target, 'after', content);
  }

  addImport(module: string, name: string, options?: ImportOptions): string;
  addImport(module: string): void;
  addImport(module: string, name?: string, options: ImportOptions = {}): string | undefined {
    return this.#importRequests()?.add(module, name, options) ?? name;
  }

  removeImport(module: string, name?: string): void {
    if (this.text.includes(module) || this.text.includes('\\')) this.#importRequests()?.remove(module, name);
  }

  change(title: string, makeEdits: () => void): void {
    this.#services.recorder.change(title, makeEdits);
  }

  report(at: Target, finding: string | FindingOptions): void {
    const {
      severity = 'warning',
      code = 'finding',
      message,
      details,
    } = typeof finding === 'string' ? ({ message: finding } as FindingOptions) : finding;
    if (!['match', 'warning', 'error'].includes(severity))
      throw new UsageError(`A finding is a match, a warning or an error, not "${severity}".`);
    this.#services.recorder.note({ ...this.#placeOf(at), severity, code, message: checkedMessage(message), details });
  }

  skip(at: Target, reason: string | SkipReason): void {
    const { code = 'skipped', message, cause } = typeof reason === 'string' ? { message: reason } : reason;
    const note = {
      ...this.#placeOf(at),
      severity: 'skip' as const,
      code,
      message: checkedMessage(message),
      details: code === DECORATOR_METADATA ? { allowable: true } : undefined,
    };
    if (!cause) return this.#services.recorder.note(note);
    const owner = cause instanceof Node ? this.#services.open(cause.getSourceFile().getFilePath()) : cause.file;
    const { line, column } = owner.positionOf(cause);
    const details = { ...note.details, cause: { path: owner.path, line, column } };
    this.#services.recorder.note({ ...note, message: `${message} See ${owner.path}:${line}:${column}.`, details });
  }

  /** Throws a refusal if the file does not parse. Nothing in such a file is safe to change. */
  checkParses(): void {
    this.#parsed();
    if (this.#isBroken) throw new Refusal('parse-error', `${this.path} does not parse.`);
  }

  #parsed(mayDeferJsDoc = false): SourceFile {
    if (this.#sourceFile) return this.#sourceFile;
    const sourceFile = (this.#sourceFile = this.#services.trees.sourceFile(this.id, mayDeferJsDoc));
    const problem = syntaxProblem(compilerNodeOf(sourceFile) as ts.SourceFile);
    const blank = this.#services.trees.whyBlank(this.id);
    this.#isBroken = !!(problem ?? blank);
    if (blank) this.skip({ start: 0, end: 0 }, blank);
    if (problem)
      this.report(
        { start: problem.offset, end: problem.offset },
        { code: 'parse-error', message: `Skipped, because it does not parse: ${problem.message}` },
      );
    return sourceFile;
  }

  #rangeOf(target: Target): Range {
    if (target instanceof Node) {
      const owner = target.getSourceFile().getFilePath();
      if (owner === this.id) return rangeOf(compilerNodeOf(target));
      throw new UsageError(
        `A node of ${relative(this.#services.workspace.cwd, owner)} was given to ${this.path}. project.getFile(node) has its file.`,
      );
    }
    const { start, end } = (target ?? {}) as Range;
    if (Number.isInteger(start) && Number.isInteger(end) && 0 <= start && start <= end && end <= this.text.length)
      return { start, end };
    throw new TypeError(
      `Expected a node, a comment or a { start, end } range within ${this.path}, but got ${target && 'start' in target ? `${start}..${end}` : typeof target}.`,
    );
  }

  #placeOf(target: Target): Place {
    return { path: this.id, offset: this.#rangeOf(target).start };
  }

  #insert(target: Target, side: Side, content: CodeValue): void {
    const insertText = (tree: ts.SourceFile, { start, end }: Range): Edit[] =>
      planInsertionAt(tree, side === 'before' ? start : end, content);
    this.#edit(target, (node) => planInsertion(node, side, content), insertText);
  }

  #edit(
    target: Target,
    forNode: (node: ts.Node) => Edit[],
    forRange: (tree: ts.SourceFile, range: Range) => Edit[],
  ): void {
    const range = this.#rangeOf(target);
    const tree = (target instanceof Node ? target.getSourceFile() : this.#parsed()).compilerNode;
    this.#parsed();
    this.#checkUnmutated(tree);
    this.#checkNesting(range);
    // The warning about the file says it all.
    if (this.#isBroken && !this.#services.recorder.isInChange) return;
    this.#services.recorder.record({ path: this.id, offset: range.start }, () => {
      this.checkParses();
      const edits = target instanceof Node ? forNode(target.compilerNode) : forRange(tree, range);
      return edits.map((edit) => ({ path: this.id, edit: withDoubts(edit, doubtsAboutText(tree, edit)) }));
    });
  }

  /** Each link of a chain takes time for all the others, so a stack that is bound to overflow does so early. */
  #checkNesting(range: Range): void {
    const last = this.#nesting;
    const isNested = range.start < range.end && covers(last, range) !== covers(range, last);
    this.#nesting = { start: range.start, end: range.end, depth: isNested ? last.depth + 1 : 0 };
    if (this.#nesting.depth > DEEP) throw new RangeError(STACK_OVERFLOW);
  }

  #checkUnmutated(tree: ts.SourceFile): void {
    if (!this.#isBroken && tree.text !== this.text) throw mixedEdits(this.path);
  }

  #importRequests(): ImportRequests | undefined {
    const tree = this.#parsed().compilerNode;
    this.#checkUnmutated(tree);
    if (!this.#isBroken) return (this.imports ??= new ImportRequests(this.id, tree, this.#services));
    // An empty edit is refused like any other, which holds back the change that it is part of.
    this.replace({ start: 0, end: 0 }, '');
    return undefined;
  }
}

function checkedMessage(message: unknown): string {
  if (typeof message === 'string') return message;
  throw new TypeError('A finding or a skip needs a place and then a message, as a string or as { code, message }.');
}
