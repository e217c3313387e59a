import type { SourceFile } from 'ts-morph';
import type { Severity } from '../changes/change.js';
import type { Node, ts } from '../compiler/index.js';
import type { Json, JsonPath } from '../editing/json.js';
import type { EditOptions } from '../edits/remove.js';
import type { Reason } from '../errors.js';
import type { CapturesIn } from '../patterns/captures.js';
import type { Match, Pattern } from '../patterns/pattern.js';
import type { Comment } from '../syntax/comments.js';
import type { Position, Range } from '../syntax/text.js';
import type { CodeValue } from '../templates/code.js';
import type { ImportOptions } from './import-requests.js';

/** What an edit or a finding is about: a node, a comment or any range of the file's text. */
export type Target = Node | Range;

export interface FindingOptions extends Partial<Reason> {
  message: string;
  /** `warning` unless given. An `error` makes the run exit with 1. */
  severity?: Exclude<Severity, 'skip'>;
  /** Further fields of the finding in the JSON report. */
  details?: Record<string, unknown>;
}

export interface SkipReason extends Reason {
  /** The place to blame, in any file. It is added to the message, and is `cause` in the JSON report. */
  cause?: Node | (Range & { file: File }) | undefined;
}

export interface CompilerError extends Range {
  code: number;
  message: string;
}

/** One source file. Edits are collected against `text`, and applied when the codemod is done. */
export interface File {
  /** Relative to the working directory, with `/`. */
  readonly path: string;
  readonly absolutePath: string;
  /** Whether it is a Vue, Svelte or Astro file. Its scripts and the expressions in its markup are then its code. */
  readonly isComponent: boolean;
  /** That of its code. Undefined for a file that has none, such as JSON. */
  readonly language: 'ts' | 'tsx' | 'js' | 'jsx' | undefined;
  /** Whether the run's paths name this very file, and not a folder or a glob that holds it. */
  readonly isNamed: boolean;
  readonly text: string;
  /** ts-morph's tree, parsed on first use. */
  readonly sourceFile: SourceFile;

  /** Every match, outer ones first, in the file or `within` a node. A file that cannot match is not parsed. */
  find<Found, Captures>(pattern: Pattern<Found, Captures>, within?: Node): Match<Found, Captures>[];
  find<const Source extends string>(pattern: Source, within?: Node): Match<Node, CapturesIn<Source>>[];
  /**
   * The compiler's nodes of these kinds, outer ones first, to read and to ask `checker` about. With `types: 'native'`
   * they come from the checker's own tree if they can, so the file is not parsed, and they have no JSDoc.
   */
  nodesOfKind(...kinds: ts.SyntaxKind[]): ts.Node[];
  /** ts-morph's node for one of the compiler's in this file, as edits and findings take it. This parses the file. */
  nodeOf(node: ts.Node): Node;
  /** Every comment, in source order. */
  comments(): readonly Comment[];
  /** The line and column, from 1, of an offset or of where a target starts. */
  positionOf(at: Target | number): Position;
  /** Whether a place lies outside the scripts of a component. */
  isInMarkup(target: Target): boolean;
  /** Its type errors under any of its tsconfigs, those below `@ts-ignore` included. Undefined if none checks it whole. */
  typeErrors(): CompilerError[] | undefined;

  replace(target: Target, content: CodeValue, options?: EditOptions): void;
  /** Takes the separator and the line along. */
  remove(target: Target, options?: EditOptions): void;
  insertBefore(target: Target, content: CodeValue): void;
  insertAfter(target: Target, content: CodeValue): void;
  /** Adds to the end of a node's list, an empty one too: arguments, parameters, properties, members, statements or children. */
  append(owner: Node, content: CodeValue): void;
  prepend(owner: Node, content: CodeValue): void;

  /** The value of a JSX element's prop, without its braces, or of an object literal's property. A bare prop is `true`. */
  getProp(owner: Node, name: string): Node | true | undefined;
  /** `undefined` removes it. For all of these, a spread that may hold the prop is a skip. */
  setProp(owner: Node, name: string, value: CodeValue | undefined): void;
  renameProp(owner: Node, from: string, to: string): void;
  renameTag(element: Node, name: string): void;
  /** Sets the type of a variable, a parameter or a property, or what a function returns. `undefined` removes it. */
  setType(declaration: Node, type: CodeValue | undefined): void;
  /** A return type becomes a promise of it. */
  makeAsync(fn: Node): void;

  /** In a JSON file, the value at a path of keys and indexes. Comments and trailing commas are accepted. */
  getJson(path: JsonPath): unknown;
  /** Keeps comments, order and layout, and makes the objects on the way. `undefined` removes the value. */
  setJson(path: JsonPath, value: Json | undefined): void;

  /** Imports an export, `default` or `*`, and returns the local name to use for it. */
  addImport(module: string, name: string, options?: ImportOptions): string;
  /** Imports a module for its side effects. */
  addImport(module: string): void;
  /** Removes one name or the whole import, unless the file still uses it after its edits. */
  removeImport(module: string, name?: string): void;
  /**
   * Has the file take some exports, or else a whole module, from another module, wherever it names them.
   * @example file.moveImport('kit/testing', 'kit', { act: 'act', flush: 'flushAll' })
   */
  moveImport(from: string, to: string, names?: readonly string[] | Readonly<Record<string, string>>): void;
  /** Groups edits into one change, which lands whole or not at all. */
  change(title: string, makeEdits: () => void): void;

  report(at: Target, finding: string | FindingOptions): void;
  /** Says why something is left as it is. */
  skip(at: Target, reason: string | SkipReason): void;
}
