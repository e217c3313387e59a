import type { Reason } from '../../core/errors.js';
import { getOrCreate, once } from '../../core/memo.js';
import { byText, isInside, relative } from '../../core/paths.js';
import type { Workspace } from '../../core/session/workspace.js';
import { isCode } from '../../core/syntax/parse.js';
import { readBytes, realPath, statOf } from './disk.js';
import { decode, unencodable, UTF8, type Encoding } from './encoding.js';
import { hasMinifiedName } from './minified.js';
import type { Selection } from './select.js';
import type { Config, Configs } from './tsconfig.js';
import { walkFiles } from './walk.js';

/** A file as it was on disk. */
export interface Original {
  bytes: Buffer;
  text: string;
  encoding: Encoding;
}

/** A file that the run changes. `original` is missing for a new file, and `text` for a deleted one. */
export interface Output {
  path: string;
  original: Original | undefined;
  text: string | undefined;
}

/** The files on disk, with the run's results so far laid over them. It never writes. */
export class DiskWorkspace implements Workspace {
  readonly cwd: string;
  readonly configs: Configs;
  readonly parsed = new Set<string>();
  readonly #selection: Selection;
  readonly #originals = new Map<string, Original | undefined>();
  readonly #results = new Map<string, string | undefined>();
  readonly #onDisk: () => string[];

  constructor(cwd: string, selection: Selection, configs: Configs, gitignore: boolean) {
    this.cwd = cwd;
    this.configs = configs;
    this.#selection = selection;
    this.#onDisk = once(() => selection.roots.flatMap((root) => walkFiles(root, { root, gitignore })));
  }

  read(path: string): string | undefined {
    return this.#results.has(path) ? this.#results.get(path) : this.#original(path)?.text;
  }

  isFile(path: string): boolean {
    return this.#results.has(path) ? this.#results.get(path) !== undefined : !!statOf(path)?.isFile();
  }

  isFolder(folder: string): boolean {
    return !!statOf(folder)?.isDirectory() || this.#created().some((path) => isInside(folder, path));
  }

  realPath(path: string): string {
    return realPath(path);
  }

  /** The files that the run's paths select, as the codemods so far left them. */
  selectedFiles(): string[] {
    return this.#current([...this.#selection.files, ...this.#created().filter((path) => this.#selection.admits(path))]);
  }

  projectFiles(): string[] {
    const files = [
      ...this.#onDisk().filter((path) => !hasMinifiedName(path)),
      ...this.#selection.files,
      ...this.#created(),
    ];
    return this.#current(files.filter(isCode));
  }

  otherFiles(): string[] {
    return this.#current([...this.#onDisk(), ...this.#created()].filter((path) => !isCode(path)));
  }

  configFor(path: string): Config | undefined {
    return this.configs.for(path);
  }

  whyUnsavable(path: string, text: string | undefined): Reason | undefined {
    const real = realPath(path);
    const root = this.#selection.roots.find((candidate) => isInside(candidate, real));
    if (!root)
      return { code: 'outside-project', message: 'This file is outside the project, and nothing is written there.' };
    const foreign = /(?:^|\/)(node_modules|\.git|\.morphkit)\//.exec(relative(root, real))?.[1];
    if (foreign) return { code: 'outside-project', message: `Nothing is written in ${foreign}.` };
    if (real !== path)
      return {
        code: 'linked-file',
        message: `This path leads through a link. The file is ${relative(this.cwd, real)}.`,
      };
    if (statOf(path)?.isDirectory()) return { code: 'file-exists', message: 'A folder has this name.' };
    const original = this.#original(path);
    const char = original && text !== undefined ? unencodable(text, original.text, original.encoding) : undefined;
    return char === undefined
      ? undefined
      : {
          code: 'unencodable',
          message: `The file is in a legacy code page, which may not hold "${char}". Save it as UTF-8 first.`,
        };
  }

  noteParsed(path: string): void {
    this.parsed.add(path);
  }

  commit(texts: ReadonlyMap<string, string | undefined>): void {
    for (const [path, text] of texts) {
      this.#original(path);
      this.#results.set(path, text);
    }
  }

  /** Frees the text of a file that is done with, unless the run changes it. */
  release(path: string): void {
    if (!this.#results.has(path)) this.#originals.delete(path);
  }

  outputs(): Output[] {
    const all = [...this.#results].map(([path, text]) => ({ path, original: this.#original(path), text }));
    return all.filter(({ original, text }) => text !== original?.text).sort((a, b) => byText(a.path, b.path));
  }

  #original(path: string): Original | undefined {
    return getOrCreate(this.#originals, path, () => {
      const bytes = readBytes(path);
      return bytes && { bytes, ...decode(bytes) };
    });
  }

  #created(): string[] {
    return [...this.#results.keys()].filter((path) => !this.#originals.get(path) && this.isFile(path));
  }

  #current(files: readonly string[]): string[] {
    return [...new Set(files)].filter((path) => !this.#results.has(path) || this.isFile(path)).sort(byText);
  }
}

export const encodingOf = ({ original }: Output): Encoding => original?.encoding ?? UTF8;
