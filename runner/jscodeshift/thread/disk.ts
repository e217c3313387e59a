// The disk as a transform sees it: the real one, under what has been written so far. Nothing here writes.
import fs from 'node:fs';
import { posix } from 'node:path';
import { absolute, byText, foldersUpFrom, isInside } from '../../../core/paths.js';
import { decode } from '../../files/encoding.js';

/** From before any is replaced. */
export const realFs: typeof fs = { ...fs };

export interface Content {
  bytes: Buffer;
  /** Whether it was given as a string, which leaves the encoding to the file. */
  isText: boolean;
}

type Entry = Content | 'folder' | 'gone';

const REASONS = {
  ENOENT: 'no such file or directory',
  EEXIST: 'file already exists',
  EISDIR: 'illegal operation on a directory',
  ENOTDIR: 'not a directory',
  ENOTEMPTY: 'directory not empty',
};

export const ioError = (code: keyof typeof REASONS, path: string): Error =>
  Object.assign(new Error(`${code}: ${REASONS[code]}, '${path}'`), { code, path });

export const contentOf = (text: string): Content => ({ bytes: Buffer.from(text), isText: true });

export class Disk {
  cwd = process.cwd();
  roots: readonly string[] = [];
  /** The project's paths that were read or asked about since the last `settle`. */
  readonly seen = new Set<string>();
  /** What the paths that were changed since then held before. */
  readonly changed = new Map<string, Entry | undefined>();
  /** Folders from `mkdtemp`. What is in them is nobody's code. */
  readonly scratch: string[] = [];
  readonly #entries = new Map<string, Entry>();

  resolve(path: string): string {
    return absolute(this.cwd, path);
  }

  isOfProject(path: string): boolean {
    return !path.includes('/node_modules/') && this.roots.some((root) => isInside(root, path));
  }

  /** Whether the real disk has the wrong answer about a path. */
  covers(path: string): boolean {
    if (this.isOfProject(path)) this.seen.add(path);
    return this.#entries.has(path);
  }

  coversBelow(folder: string): boolean {
    return this.covers(folder) || [...this.#entries.keys()].some((path) => isInside(folder, path));
  }

  kindOf(path: string, { follows = true } = {}): 'file' | 'folder' | undefined {
    const entry = this.#entries.get(path);
    if (entry) return entry === 'gone' ? undefined : entry === 'folder' ? entry : 'file';
    if (!realFs.existsSync(path)) return undefined;
    return (follows ? realFs.statSync : realFs.lstatSync)(path).isDirectory() ? 'folder' : 'file';
  }

  read(path: string): Content {
    const entry = this.#entries.get(path);
    if (typeof entry === 'string') throw ioError(entry === 'gone' ? 'ENOENT' : 'EISDIR', path);
    return entry ?? { bytes: realFs.readFileSync(path), isText: false };
  }

  /** A file's text as the last `settle` left it. */
  textBefore(path: string): string | undefined {
    const entry = this.changed.has(path) ? this.changed.get(path) : this.#entries.get(path);
    if (entry) return typeof entry === 'string' ? undefined : decode(entry.bytes).text;
    const isFile = realFs.statSync(path, { throwIfNoEntry: false })?.isFile();
    return isFile ? decode(this.bytesOnDisk(path)).text : undefined;
  }

  /** Node's own functions call the replaced ones, so an entry is hidden while the real file is read. */
  bytesOnDisk(path: string): Buffer {
    const entry = this.#entries.get(path);
    this.#entries.delete(path);
    try {
      return realFs.readFileSync(path);
    } finally {
      if (entry) this.#entries.set(path, entry);
    }
  }

  list(folder: string): string[] {
    const kind = this.kindOf(folder);
    if (kind !== 'folder') throw ioError(kind ? 'ENOTDIR' : 'ENOENT', folder);
    const real = realFs.statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? realFs.readdirSync(folder) : [];
    const own = [...this.#entries.keys()].filter((path) => path !== folder && posix.dirname(path) === folder);
    return [...new Set([...real.map((name) => posix.join(folder, name)), ...own])]
      .filter((path) => this.#entries.get(path) !== 'gone')
      .sort(byText);
  }

  write(path: string, content: Content): void {
    if (this.kindOf(path) === 'folder') throw ioError('EISDIR', path);
    if (this.kindOf(posix.dirname(path)) !== 'folder') throw ioError('ENOENT', path);
    this.#set(path, content);
  }

  /** With those above it. Gives the first that it had to make. */
  makeFolder(path: string): string | undefined {
    const missing = foldersUpFrom(path).filter((folder) => this.kindOf(folder) !== 'folder');
    if (missing.some((folder) => this.kindOf(folder))) throw ioError('EEXIST', path);
    for (const folder of missing) this.#set(folder, 'folder');
    return missing.at(-1);
  }

  remove(path: string): void {
    if (this.kindOf(path, { follows: false }) === 'folder') for (const each of this.list(path)) this.remove(each);
    this.#set(path, 'gone');
  }

  copy(from: string, to: string): void {
    this.covers(from);
    if (this.kindOf(from) !== 'folder') return this.write(to, this.read(from));
    if (isInside(from, to)) throw ioError('EEXIST', to);
    this.makeFolder(to);
    for (const each of this.list(from)) this.copy(each, posix.join(to, posix.basename(each)));
  }

  /** Ends a turn, and keeps or forgets what it changed. */
  settle(keeps: boolean): void {
    for (const [path, entry] of keeps ? [] : this.changed) {
      if (entry) this.#entries.set(path, entry);
      else this.#entries.delete(path);
    }
    this.changed.clear();
    this.seen.clear();
  }

  #set(path: string, entry: Entry): void {
    if (!this.changed.has(path)) this.changed.set(path, this.#entries.get(path));
    this.#entries.set(path, entry);
  }
}
