import type { ts } from '../compiler/index.js';
import { isSource } from '../compiler/parse.js';
import type { Reason } from '../errors.js';
import { getOrCreate } from '../memo.js';
import { byText, relative } from '../paths.js';
import { locator, type Position } from '../syntax/text.js';

export interface Place {
  /** Absolute, with `/`. */
  path: string;
  offset: number;
}

export interface CompilerConfig {
  /** The tsconfig or jsconfig. */
  path: string;
  options: ts.CompilerOptions;
  files: ReadonlySet<string>;
  /** The config and those that it extends. */
  sources: readonly string[];
}

/** What `core` may know of the files. It can only read: the runner implements it, and the runner saves. */
export interface Workspace {
  readonly cwd: string;
  /** The folder of the project that a file lies in. */
  rootOf(path: string): string;
  /** The text that earlier codemods of the run left, without a byte-order mark. */
  read(path: string): string | undefined;
  isFile(path: string): boolean;
  /** A folder that an earlier codemod of the run created counts, although it is not on disk yet. */
  isFolder(path: string): boolean;
  realPath(path: string): string;
  /** Every source file of the enclosing project, selected or not. */
  projectFiles(): readonly string[];
  /** Its files of every other kind. */
  otherFiles(): readonly string[];
  /** Whether it is one of those, and the run is about it. */
  covers(path: string): boolean;
  /** All that lies below a folder, ignored or not. A link, a repository or a `node_modules` is one entry. */
  entriesBelow(folder: string): string[];
  /** The config that includes the file, or else the nearest one above it. */
  configFor(path: string): CompilerConfig | undefined;
  /** Every config that lists files, but for a shared base. */
  listingConfigs(): CompilerConfig[];
  /** The config as the earlier codemods of the run have left it. */
  asEdited(config: CompilerConfig): CompilerConfig;
  /** Why nothing is known of the file's types: its config cannot be read. */
  whyUntyped(path: string): Reason | undefined;
  /** Why the file is not to be parsed at all. */
  whyUnparsable(path: string): Reason | undefined;
  /** Why the file may not get this text, or be deleted. */
  whyUnsavable(path: string, text: string | undefined): Reason | undefined;
  /** In bytes, without reading it. */
  sizeOf(path: string): number;
  noteParsed(path: string): void;
  /** A move that may come, of a file or of some of its code. Where file names ignore case, it frees a path that differs only by that. */
  noteMove(from: string, to: string): void;
}

/** What it takes to tell which file a specifier means. */
export type Layout = Pick<
  Workspace,
  'cwd' | 'rootOf' | 'read' | 'isFile' | 'isFolder' | 'realPath' | 'projectFiles' | 'otherFiles' | 'configFor'
> &
  Partial<Pick<Workspace, 'asEdited'>>;

/** The workspace as it would be with other texts. Undefined stands for a file that is gone. */
export function withTexts(workspace: Workspace, texts: ReadonlyMap<string, string | undefined>): Workspace {
  const present = [...texts].flatMap(([path, text]) => (text === undefined ? [] : path));
  const listed = (files: readonly string[], ofCode: boolean): string[] =>
    [
      ...new Set([...files.filter((path) => !texts.has(path)), ...present.filter((path) => isSource(path) === ofCode)]),
    ].sort(byText);
  const changed: Partial<Workspace> = {
    read: (path) => (texts.has(path) ? texts.get(path) : workspace.read(path)),
    isFile: (path) => (texts.has(path) ? texts.get(path) !== undefined : workspace.isFile(path)),
    isFolder: (folder) => workspace.isFolder(folder) || present.some((path) => path.startsWith(`${folder}/`)),
    projectFiles: () => listed(workspace.projectFiles(), true),
    otherFiles: () => listed(workspace.otherFiles(), false),
    noteParsed: () => {},
  };
  return new Proxy(workspace, {
    get(_target, key: keyof Workspace): unknown {
      const value: unknown = Reflect.get(key in changed ? changed : workspace, key);
      return typeof value === 'function' ? value.bind(workspace) : value;
    },
  });
}

export function positionFinder(workspace: Pick<Workspace, 'read'>): (place: Place) => Position {
  const locators = new Map<string, (offset: number) => Position>();
  return ({ path, offset }) => getOrCreate(locators, path, () => locator(workspace.read(path) ?? ''))(offset);
}

/** Writes places as `path:line:column`. */
export function describer(workspace: Workspace): (place: Place) => string {
  const positionOf = positionFinder(workspace);
  return (place) => {
    const { line, column } = positionOf(place);
    return `${relative(workspace.cwd, place.path)}:${line}:${column}`;
  };
}
