import { Node } from '../compiler/index.js';
import { isCode, parseText } from '../compiler/parse.js';
import { planRangeReplacement } from '../editing/replace.js';
import { render } from '../edits/render.js';
import { Refusal } from '../errors.js';
import { moveExports } from '../extracting/move-exports.js';
import type { File } from '../files/file.js';
import type { OpenFile, Services } from '../files/open-file.js';
import { matchesGlob } from '../globs.js';
import { once } from '../memo.js';
import { Graph } from '../modules/graph.js';
import type { Links } from '../modules/links.js';
import type { ModuleGraph } from '../modules/types.js';
import { absolute, byText, relative } from '../paths.js';
import type { MoveRequests } from '../relocating/request.js';
import { rename, type RenameOptions } from '../renaming/rename.js';
import { eolAt, withEol } from '../syntax/text.js';
import type { CodeValue } from '../templates/code.js';

/** All files of a run. Paths are relative to the working directory. */
export interface Project {
  /** The files that the run's paths select, in order. */
  readonly files: readonly File[];
  /** Who imports what, in the whole project. It is built on first use. */
  readonly modules: ModuleGraph;
  /** Any file that exists, selected or not, by its path or by one of its nodes. */
  getFile(path: string): File | undefined;
  getFile(node: Node): File;
  /** The project's files of any kind that match a glob, selected or not. Those that git ignores are left out. */
  findFiles(globs: string | readonly string[]): File[];
  /** Whether the run is about a file: it is among `files`, or is no source and lies in the run's paths. */
  isSelected(file: File): boolean;
  /** A file that exists with other content is a skip, unless `overwrite` is set. */
  createFile: (path: string, content: CodeValue, options?: { overwrite?: boolean }) => void;
  deleteFile: (path: string) => void;
  /** Moves files or folders as `git mv` does. Whatever names them follows, and their own specifiers do. */
  moveFile: (from: string | readonly string[], to: string) => void;
  /** Moves exports to another file, which may be new, with the imports and private helpers that they need. */
  moveExports: (file: File, names: readonly string[], to: string) => void;
  /** Renames a file's top-level or exported name everywhere. */
  rename: (file: File, old: string, fresh: string, options?: RenameOptions) => void;
  /** Groups edits in any number of files into one change, which lands whole or not at all. */
  change(title: string, makeEdits: () => void): void;
  /** Frees the trees parsed so far, for a codemod without types that works in batches. Use no node from before it. */
  releaseTrees(): void;
}

export function openProject(
  selected: () => readonly string[],
  services: Services,
  links: () => Links,
  moves: MoveRequests,
): Project {
  const { workspace, recorder, open } = services;
  const graph = once(() => new Graph(services, links()));
  const files = once(() => selected().map(open));
  const chosen = once(() => new Set<File>(files()));
  const idOf = (path: string): string => absolute(workspace.cwd, path);
  const getFile = (at: string | Node): File | undefined => {
    const id = at instanceof Node ? at.getSourceFile().getFilePath() : idOf(at);
    return at instanceof Node || workspace.isFile(id) ? open(id) : undefined;
  };
  return {
    get files() {
      return files();
    },
    get modules() {
      return graph();
    },
    getFile: getFile as Project['getFile'],
    findFiles: (globs) =>
      [...workspace.projectFiles(), ...workspace.otherFiles()]
        .filter((path) => matchesGlob(relative(workspace.cwd, path), [globs].flat()))
        .sort(byText)
        .map(open),
    isSelected: (file) => chosen().has(file) || workspace.covers(file.absolutePath),
    createFile(path, content, { overwrite = false } = {}) {
      const id = idOf(path);
      recorder.record({ path: id, offset: 0 }, () => {
        const existing = workspace.read(id);
        const written = typeof content === 'string' ? content : print(id, content);
        const text = existing === undefined ? written : withEol(written, eolAt(existing, 0));
        if (text === existing) return [];
        if (existing === undefined || overwrite) return [{ path: id, text }];
        throw new Refusal('file-exists', `${relative(workspace.cwd, id)} exists, and is not overwritten.`);
      });
    },
    deleteFile(path) {
      const id = idOf(path);
      recorder.record({ path: id, offset: 0 }, () => (workspace.isFile(id) ? [{ path: id, text: undefined }] : []));
    },
    moveFile: (from, to) => moves.add([from].flat(), to),
    moveExports: (file, names, to) => moveExports(file as OpenFile, to, names, graph(), links(), services),
    rename: (file, old, fresh, options = {}) =>
      rename(file as OpenFile, old, fresh, options, { ...services, graph: graph(), links: links() }),
    change: (title, makeEdits) => recorder.change(title, makeEdits),
    releaseTrees: services.releaseTrees,
  };
}

function print(path: string, content: CodeValue): string {
  const empty = parseText(isCode(path) ? path : 'text.ts', '');
  return `${render('', [planRangeReplacement(empty, { start: 0, end: 0 }, content, {})]).text.trim()}\n`;
}
