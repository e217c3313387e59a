// The project before and after some files move.
import { dirname } from 'node:path/posix';
import type { FileMove } from '../changes/change.js';
import { isSource } from '../compiler/parse.js';
import { getOrCreate, once } from '../memo.js';
import { aliasesOf } from '../modules/aliases.js';
import { Locator } from '../modules/locator.js';
import { shapesOf } from '../modules/spelling.js';
import { foldersUpFrom, isInside } from '../paths.js';
import type { CompilerConfig, Layout } from '../workspace/workspace.js';

/** A glob's leading folders, and the rest. */
export function splitGlob(path: string): [head: string, rest: string] {
  const wildcard = path.search(/[*?{]/);
  const end = wildcard < 0 ? path.length : Math.max(path.lastIndexOf('/', wildcard), 0);
  return [path.slice(0, end), path.slice(end)];
}

export class Relocation {
  readonly before: Locator;
  /** The new path of each file. */
  readonly files: ReadonlyMap<string, string>;
  readonly folders: readonly FileMove[];
  /** The manifests that are edited, by their old paths. They are to be in before `after` is asked. */
  readonly edited = new Map<string, string>();
  readonly #origins: ReadonlyMap<string, string>;
  readonly #areCopied: boolean;
  readonly #configs = new Map<CompilerConfig, CompilerConfig>();

  /** With `areCopied`, the files stay as well, and what names them goes on doing so. */
  constructor(before: Locator, files: readonly FileMove[], folders: readonly FileMove[], areCopied = false) {
    this.#areCopied = areCopied;
    this.before = before;
    this.files = new Map(files.map(({ from, to }) => [from, to]));
    this.#origins = new Map(files.map(({ from, to }) => [to, from]));
    this.folders = folders;
  }

  readonly after = once(() => new Locator(this.#layout()));

  /** The file that moves, or the folder, that a path depends on. It may leave out an extension, as a specifier does. */
  causeOf(path: string): string | undefined {
    if (this.#areCopied) return undefined;
    if (this.files.has(path)) return path;
    const { index, layout } = this.before;
    const module = index.at(path).find((file) => this.files.has(file));
    const folder = this.folders.find(({ from }) => isInside(from, path))?.from;
    return folder ?? (module && !layout.isFolder(path) && !layout.isFile(path) ? module : undefined);
  }

  /** The path that a file's own text will have. */
  pathOf(file: string): string {
    return this.files.get(file) ?? file;
  }

  /** Where what a path or a glob names will be. */
  placeOf(path: string): string {
    const [head, rest] = this.files.has(path) ? [path, ''] : splitGlob(path);
    const cause = this.causeOf(head);
    if (cause === undefined) return path;
    const file = this.files.get(cause);
    if (file === undefined) return this.folders.find(({ from }) => from === cause)!.to + path.slice(cause.length);
    return rest !== '' ? path : cause === path ? file : shapesOf(file, { specifier: path, target: cause })[0]!;
  }

  #layout(): Layout {
    const { layout } = this.before;
    const { edited } = this;
    const files = this.#areCopied ? new Map<string, string>() : this.files;
    const origins = this.#origins;
    const newFolders = new Set([...origins.keys()].flatMap((path) => foldersUpFrom(dirname(path))));
    // A package of the workspace is also seen through its link.
    const real = (path: string): string => (path.includes('/node_modules/') ? layout.realPath(path) : path);
    const oldPathOf = (path: string): string | undefined =>
      origins.get(real(path)) ?? (files.has(real(path)) ? undefined : real(path));
    const moved = (paths: readonly string[]): string[] => paths.map((path) => files.get(path) ?? path);
    const all = once(() => [
      ...new Set([...moved(layout.projectFiles()), ...moved(layout.otherFiles()), ...origins.keys()]),
    ]);
    return {
      cwd: layout.cwd,
      rootOf: (path) => layout.rootOf(path),
      realPath: (path) => (origins.has(path) ? path : layout.realPath(path)),
      read(path) {
        const old = oldPathOf(path);
        return old && (edited.get(old) ?? layout.read(old));
      },
      isFile: (path) => oldPathOf(path) !== undefined && layout.isFile(oldPathOf(path)!),
      isFolder: (path) =>
        newFolders.has(real(path)) || (layout.isFolder(path) && !this.folders.some(({ from }) => isInside(from, path))),
      projectFiles: () => all().filter(isSource),
      otherFiles: () => all().filter((path) => !isSource(path)),
      configFor: (path) => {
        const old = this.before.configFor(origins.get(path) ?? path);
        const config = !origins.has(path) || (old && files.has(old.path)) ? old : this.before.configFor(path);
        return config && getOrCreate(this.#configs, config, () => this.#moved(config));
      },
    };
  }

  /** As its edits will leave it. */
  #moved(config: CompilerConfig): CompilerConfig {
    const { options } = config;
    const placed = (path: string | undefined): string | undefined => path && this.placeOf(path);
    const aliases = Object.entries(aliasesOf(config)).map(([key, targets]) => [
      key,
      targets.map((target) => this.placeOf(target)),
    ]);
    return {
      path: this.placeOf(config.path),
      sources: config.sources,
      files: new Set([...config.files].map((file) => this.files.get(file) ?? file)),
      options: {
        ...options,
        baseUrl: placed(options.baseUrl),
        rootDir: placed(options.rootDir),
        outDir: placed(options.outDir),
        declarationDir: placed(options.declarationDir),
        rootDirs: options.rootDirs?.map((folder) => this.placeOf(folder)),
        paths: options.paths && (Object.fromEntries(aliases) as Record<string, string[]>),
      },
    };
  }
}
