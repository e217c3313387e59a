import type { ManipulationSettings, SourceFile } from 'ts-morph';
import { scriptAt, componentOf, offsetInFile, sourceOf } from '../compiler/component-tree.js';
import { Node, ts } from '../compiler/index.js';
import { setSettings } from '../compiler/morph-hooks.js';
import { syntaxProblem } from '../compiler/parse.js';
import { nodesOfKind } from '../compiler/walk.js';
import { compilerNodeOf, wrap } from '../compiler/wrap.js';
import { type Language } from '../components/component.js';
import { isComponent, languageOfFile } from '../components/read.js';
import { planAsync, planTyping } from '../editing/declarations.js';
import { planInsertion, planInsertionAt, type Side } from '../editing/insert.js';
import { readJson, type Json, type JsonPath } from '../editing/json.js';
import { planListAddition } from '../editing/lists.js';
import { planPropRenaming, planPropSetting, planTagRenaming, readProp } from '../editing/props.js';
import { planRangeReplacement, planReplacement } from '../editing/replace.js';
import type { Edit } from '../edits/edit.js';
import { planCommentRemoval, planRemoval, removeRange, type EditOptions } from '../edits/remove.js';
import { Refusal } from '../errors.js';
import { once, perObject } from '../memo.js';
import { relative } from '../paths.js';
import { pattern } from '../patterns/code-pattern.js';
import { modulesOf } from '../patterns/imported.js';
import { findAll, mayMatchIn, type Match, type Pattern } from '../patterns/pattern.js';
import { commentsIn, commentsOf, type Comment } from '../syntax/comments.js';
import { morphSettingsOf } from '../syntax/style.js';
import { locator, type Position, type Range } from '../syntax/text.js';
import type { CodeValue } from '../templates/code.js';
import type { Place, Workspace } from '../workspace/workspace.js';
import { Editor, type Edited, type EditorServices } from './editor.js';
import type { CompilerError, File, FindingOptions, SkipReason, Target } from './file.js';
import { unsearchedIn, findingAt, skipAt } from './findings.js';
import type { ImportOptions, ImportRequests } from './import-requests.js';
import { ownNodeFor, rangeOfTarget } from './targets.js';
import type { Trees } from './trees.js';
import { typeErrorsOf } from './type-errors.js';

export interface Services extends EditorServices {
  workspace: Workspace;
  trees: Trees;
  open: (path: string) => OpenFile;
  releaseTrees: () => void;
  named: ReadonlySet<string>;
}

/** Computes once for each tree that a file has. */
export function perTree<Value>(compute: (file: OpenFile) => Value): (file: File) => Value {
  const slotOf = perObject((): { value?: Value } => ({}));
  return (file) => (slotOf((file as OpenFile).memos).value ??= compute(file as OpenFile));
}

/** The `File` that a codemod gets. */
export class OpenFile implements Edited {
  readonly path: string;
  /** Absolute. */
  readonly id: string;
  /** What is worked out from its tree is kept on this, and so goes with the tree. */
  memos: object = {};
  readonly #services: Services;
  readonly #editor: Editor;
  #text: string | undefined;
  #sourceFile: SourceFile | undefined;
  #settings: (() => Partial<ManipulationSettings>) | undefined;
  #isBroken = false;
  #locate: ((offset: number) => Position) | undefined;

  constructor(id: string, services: Services) {
    this.id = id;
    this.path = relative(services.workspace.cwd, id);
    this.#services = services;
    this.#editor = new Editor(this, services);
  }

  get imports(): ImportRequests | undefined {
    return this.#editor.imports;
  }

  get absolutePath(): string {
    return this.id;
  }

  get isComponent(): boolean {
    return isComponent(this.id);
  }

  get language(): Language | undefined {
    return languageOfFile(this.id, () => this.text);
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
      setSettings(sourceFile, (this.#settings ??= once(morphSettingsOf.bind(undefined, sourceFile.compilerNode))));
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
    return tree && sourceOf(tree) === this.text && !this.#isBroken ? tree : undefined;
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
    if (this.#isBroken) return [];
    if (!within) for (const [at, reason] of unsearchedIn(sourceFile.compilerNode, compiled)) this.skip(at, reason);
    return findAll(compiled, within ?? sourceFile);
  }

  nodesOfKind(...kinds: ts.SyntaxKind[]): ts.Node[] {
    const unparsed = this.#services.trees.unparsed(this.id);
    return unparsed ? unparsed.nodesOfKind(kinds) : nodesOfKind(this.parse(), kinds);
  }

  nodeOf(node: ts.Node): Node {
    return wrap(ownNodeFor(node, this, compilerNodeOf(this.#parsed()), this.#services.workspace.cwd));
  }

  comments(): readonly Comment[] {
    if (!/\/[/*]/.test(this.text)) return [];
    const tree = this.#parsed(true).compilerNode;
    return this.#isBroken ? [] : commentsOf(tree);
  }

  positionOf(at: Target | number): Position {
    return (this.#locate ??= locator(this.text))(typeof at === 'number' ? at : this.#placeOf(at).offset);
  }

  isInMarkup(target: Target): boolean {
    const text = this.isComponent ? componentOf(this.parse()) : undefined;
    return !!text && !scriptAt(text, this.rangeOf(target).start);
  }

  typeErrors(): CompilerError[] | undefined {
    if (this.isComponent) return undefined;
    return typeErrorsOf([this.#parsed(), ...this.#services.trees.inOtherProjects(this.id)]);
  }

  replace(target: Target, content: CodeValue, options: EditOptions = {}): void {
    this.#editor.edit(
      target,
      (node) => planReplacement(node, this.#editor.imported(content, node), options),
      (tree, range) => [planRangeReplacement(tree, range, content, options)],
    );
  }

  remove(target: Target, options: EditOptions = {}): void {
    const removeText = (tree: ts.SourceFile, range: Range): Edit[] => {
      const comment = commentsIn(tree, range).find(({ start, end }) => start === range.start && end === range.end);
      return [comment ? planCommentRemoval(tree, comment) : removeRange(tree, range, options)];
    };
    this.#editor.edit(target, (node) => planRemoval(node, options), removeText);
  }

  insertBefore(target: Target, content: CodeValue): void {
    this.#insert(target, 'before', content);
  }

  insertAfter(target: Target, content: CodeValue): void {
    this.#insert(target, 'after', content);
  }

  append(owner: Node, content: CodeValue): void {
    this.#editor.edit(owner, (node) => planListAddition(node, 'end', this.#editor.imported(content, node)));
  }

  prepend(owner: Node, content: CodeValue): void {
    this.#editor.edit(owner, (node) => planListAddition(node, 'start', this.#editor.imported(content, node)));
  }

  getProp(owner: Node, name: string): Node | true | undefined {
    const { value, guard } = readProp(compilerNodeOf(owner), name);
    if (guard.length > 0) this.#editor.edit(owner, () => guard);
    return typeof value === 'object' ? wrap(value) : value;
  }

  setProp(owner: Node, name: string, value: CodeValue | undefined): void {
    this.#editor.edit(owner, (node) => planPropSetting(node, name, value && this.#editor.imported(value, node)));
  }

  renameProp(owner: Node, from: string, to: string): void {
    this.#editor.edit(owner, (node) => planPropRenaming(node, from, to));
  }

  renameTag(element: Node, name: string): void {
    this.#editor.edit(element, (node) => planTagRenaming(node, name));
  }

  setType(declaration: Node, type: CodeValue | undefined): void {
    this.#editor.edit(declaration, (node) => planTyping(node, type && this.#editor.imported(type, node)));
  }

  makeAsync(fn: Node): void {
    this.#editor.edit(fn, planAsync);
  }

  getJson(path: JsonPath): unknown {
    let value: unknown;
    this.#services.recorder.record({ path: this.id, offset: 0 }, () => ((value = readJson(this.text, path)), []));
    return value;
  }

  setJson(path: JsonPath, value: Json | undefined): void {
    this.#editor.setJson({ keys: path, value });
  }

  moveImport(from: string, to: string, names?: Parameters<File['moveImport']>[2]): void {
    const entries = Array.isArray(names)
      ? names.map((name: string) => [name, name] as const)
      : names && Object.entries(names);
    this.#editor.moveImport(from, to, entries && new Map(entries));
  }

  addImport(module: string, name: string, options?: ImportOptions): string;
  addImport(module: string): void;
  addImport(module: string, name?: string, options: ImportOptions = {}): string | undefined {
    return this.#editor.requests()?.add(module, name, options) ?? name;
  }

  removeImport(module: string, name?: string): void {
    if (this.text.includes(module) || this.text.includes('\\')) this.#editor.requests()?.remove(module, name);
  }

  change(title: string, makeEdits: () => void): void {
    this.#services.recorder.change(title, makeEdits);
  }

  report(at: Target, finding: string | FindingOptions): void {
    this.#services.recorder.note(findingAt(this.#placeOf(at), finding));
  }

  skip(at: Target, reason: string | SkipReason): void {
    const note = skipAt(this.#placeOf(at), reason, (cause) => {
      const owner = cause instanceof Node ? this.#services.open(cause.getSourceFile().getFilePath()) : cause.file;
      return { path: owner.path, ...owner.positionOf(cause) };
    });
    this.#services.recorder.note(note);
  }

  parse(): ts.SourceFile {
    return this.#parsed().compilerNode;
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
    modulesOf(compilerNodeOf(sourceFile) as ts.SourceFile).specifiers = this.#services.specifiers;
    const blank = this.#services.trees.whyBlank(this.id);
    this.#isBroken = !!(problem ?? blank);
    if (blank) this.skip({ start: 0, end: 0 }, blank);
    const offset = Math.min(problem?.offset ?? 0, this.text.length);
    if (problem)
      this.report(
        { start: offset, end: offset },
        { code: 'parse-error', message: `Skipped, because it does not parse: ${problem.message}` },
      );
    return sourceFile;
  }

  rangeOf(target: Target): Range {
    return rangeOfTarget(target, this, (this.knownTree ?? this).text.length, this.#services.workspace.cwd);
  }

  #placeOf(target: Target): Place {
    const [{ start }, text] = [this.rangeOf(target), this.knownTree && componentOf(this.knownTree)];
    return { path: this.id, offset: text ? offsetInFile(text, start) : start };
  }

  #insert(target: Target, side: Side, content: CodeValue): void {
    const insertText = (tree: ts.SourceFile, { start, end }: Range): Edit[] =>
      planInsertionAt(tree, side === 'before' ? start : end, content);
    this.#editor.edit(target, (node) => planInsertion(node, side, this.#editor.imported(content, node)), insertText);
  }
}
