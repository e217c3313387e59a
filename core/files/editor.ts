// Turns what a codemod asks of one file into operations.
import { sourceOf } from '../compiler/component-tree.js';
import { Node, ts } from '../compiler/index.js';
import { DEEP, STACK_OVERFLOW } from '../compiler/parse.js';
import { wrap } from '../compiler/wrap.js';
import { readJson, type JsonRequest } from '../editing/json.js';
import type { Edit } from '../edits/edit.js';
import { UsageError } from '../errors.js';
import { isRelative, type Specifiers } from '../imports/specifiers.js';
import { doubtsAboutText, withDoubts } from '../meaning/hazards.js';
import { once } from '../memo.js';
import type { Surroundings } from '../moving/move.js';
import { planImportMove } from '../moving/move-import.js';
import { hasString } from '../patterns/words.js';
import { covers, type Range } from '../syntax/text.js';
import type { CodeValue } from '../templates/code.js';
import { hasImports, withImports } from '../templates/imports.js';
import type { File, Target } from './file.js';
import { ImportRequests } from './import-requests.js';
import type { Recorder } from './recorder.js';

export const mixedEdits = (path: string): UsageError =>
  new UsageError(
    `It changes ${path} both with ts-morph's own mutations and with morphkit's edits. Use one kind for each file.`,
  );

/** What the editor needs of its file. */
export interface Edited extends File {
  readonly isBroken: boolean;
  rangeOf(target: Target): Range;
  /** Parses the file, whether or not it is broken. */
  parse(): ts.SourceFile;
  checkParses(): void;
}

export interface EditorServices {
  recorder: Recorder;
  specifiers: Specifiers;
  /** The codes of the hazards that are no reason to skip. */
  allowed: readonly string[];
}

export class Editor {
  imports: ImportRequests | undefined;
  readonly #file: Edited;
  readonly #services: EditorServices;
  /** The last edit, and how many in a row before it each lay in or around the next. */
  #nesting = { start: 0, end: 0, depth: 0 };

  constructor(file: Edited, services: EditorServices) {
    [this.#file, this.#services] = [file, services];
  }

  /** Without `forRange`, the target has to be a node. */
  edit(
    target: Target,
    forNode: (node: ts.Node) => Edit[],
    forRange?: (tree: ts.SourceFile, range: Range) => Edit[],
  ): void {
    const [file, { recorder }] = [this.#file, this.#services];
    if (!forRange && !(target instanceof Node))
      throw new TypeError(`Expected a node of ${file.path}, but got ${typeof target}.`);
    const range = file.rangeOf(target);
    const parsed = file.parse();
    const tree = target instanceof Node ? target.getSourceFile().compilerNode : parsed;
    this.#checkUnmutated(tree);
    this.#checkNesting(range);
    // The warning about the file says it all.
    if (file.isBroken && !recorder.isInChange) return;
    const path = file.absolutePath;
    recorder.record({ path, offset: range.start }, () => {
      file.checkParses();
      const edits = target instanceof Node ? forNode(target.compilerNode) : forRange!(tree, range);
      return edits.map((edit) => ({ path, edit: withDoubts(edit, doubtsAboutText(tree, edit)) }));
    });
  }

  /** For a `plan` that writes `content` at a node. The imports that it starts with become part of the open change. */
  imported(content: CodeValue, node: ts.Node): CodeValue {
    // There, they can stand as they are written.
    if (ts.isImportDeclaration(node) || ts.isSourceFile(node) || !hasImports(content)) return content;
    const tree = node.getSourceFile();
    return withImports(
      content,
      (wanted) =>
        this.requests()!.addForTemplate({ ...wanted, module: this.#services.specifiers.spell(wanted.module, tree) }),
      node,
    );
  }

  requests(): ImportRequests | undefined {
    const tree = this.#file.parse();
    this.#checkUnmutated(tree);
    if (!this.#file.isBroken)
      return (this.imports ??= new ImportRequests(this.#file.absolutePath, tree, this.#services));
    // An empty edit is refused like any other, which holds back the change that it is part of.
    this.#file.replace({ start: 0, end: 0 }, '');
    return undefined;
  }

  moveImport(from: string, to: string, names: ReadonlyMap<string, string> | undefined): void {
    const [file, { specifiers }] = [this.#file, this.#services];
    const word = isRelative(from)
      ? (/(\w[\w-]*)(?:\/index)?(?:\.\w+)?\/?$/.exec(from)?.[1] ?? '')
      : from.replace(/^node:/, '');
    // A folder's `index` can be imported as `.`, without any word of its path.
    if (!hasString(word)(file.text) && !(isRelative(from) && /['"`][./]*(?:index[\w.]*)?['"`]/.test(file.text))) return;
    const plan = (tree: ts.SourceFile): Edit[] => {
      const spellTo = once(() => specifiers.spell(to, tree));
      const around: Surroundings = {
        tree,
        isFrom: (specifier) => specifiers.means(specifier, file.absolutePath, from),
        isTo: (specifier) => specifiers.means(specifier, file.absolutePath, to),
        spellTo,
        addImport: (name) => file.addImport(spellTo(), name),
        removeImport: (module, name) => file.removeImport(module, name),
        skip: (at, reason) =>
          file.skip(at.flags & ts.NodeFlags.JSDoc ? { start: at.getStart(), end: at.end } : wrap(at), reason),
      };
      return planImportMove(around, names);
    };
    this.edit({ start: 0, end: 0 }, () => [], plan);
  }

  setJson(json: JsonRequest): void {
    const path = this.#file.absolutePath;
    if (json.keys.length === 0) throw new TypeError('setJson takes a path of at least one key.');
    this.#services.recorder.record({ path, offset: 0 }, () => {
      readJson(this.#file.text, []);
      return [{ path, json: structuredClone(json) }];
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
    if (!this.#file.isBroken && sourceOf(tree) !== this.#file.text) throw mixedEdits(this.#file.path);
  }
}
