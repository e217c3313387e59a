import { dirname } from 'node:path/posix';
import type { Note } from '../../core/changes/change.js';
import { isSource, TOO_DEEP_TO_EDIT } from '../../core/compiler/parse.js';
import type { Reason } from '../../core/errors.js';
import { getOrCreate, once } from '../../core/memo.js';
import { byText, isInside, relative } from '../../core/paths.js';
import type { CompilerConfig, Workspace } from '../../core/workspace/workspace.js';
import type { RunOptions } from '../contract/run-options.js';
import { asOriginal, Origins, type ChangedFile } from './changed-file.js';
import { ifReadable, isInOtherCase, peekUpTo, realPath, statOf } from './disk.js';
import { ChosenEncodings } from './encoding.js';
import { hasMinifiedName } from './minified.js';
import { originalOf, packOriginal, Waiting, whyUnencodable, type Original, type PackedOriginal } from './original.js';
import { unpackText, type PendingText } from './packed.js';
import { whyForbidden } from './project-root.js';
import { isInNestedRepository, isNear, type Scope } from './scope.js';
import { isReadable, warningAbout, type Config, type Configs, type UnreadableConfig } from './tsconfig.js';
import { entriesBelow, walkFiles } from './walk.js';
import { damagedManifest, NESTED_REPOSITORY, tooLarge, unreadablePath } from './warnings.js';

/** The texts of some files. Undefined stands for a file that does not exist. */
export type Texts = ReadonlyMap<string, string | undefined>;

/** What another thread needs for a workspace of its own. */
export interface WorkspaceSetup {
  cwd: string;
  roots: string[];
  project: string | undefined;
  results: ReadonlyMap<string, PendingText>;
  limits: Pick<RunOptions, 'gitignore' | 'maxFileSize'>;
}

export const DEFAULT_MAX_FILE_SIZE = 10_000_000;

/** The files on disk, with the run's results so far laid over them. It never writes. */
export class DiskWorkspace implements Workspace {
  readonly cwd: string;
  readonly configs: Configs;
  readonly parsed = new Set<string>();
  readonly origins = new Origins();
  readonly encodings = new ChosenEncodings();
  /** Files that a codemod's stack may have overflowed in. */
  readonly tooDeep = new Set<string>();
  /** The configs that the run has needed and could not read, outside ignored folders. */
  readonly unreadableConfigs = new Set<UnreadableConfig>();
  /** The same for other parts of the repository. They matter only if something there depends on a change. */
  readonly distantUnreadableConfigs = new Set<UnreadableConfig>();
  readonly #unreadable = new Set<string>();
  readonly #scope: Scope;
  readonly #limits: WorkspaceSetup['limits'];
  readonly #maxFileSize: number;
  readonly #originals = new Map<string, Original | undefined>();
  readonly #results = new Map<string, PendingText>();
  readonly #folders = new Map<string, boolean>();
  readonly #onDisk: () => string[];

  constructor(
    cwd: string,
    scope: Scope,
    configs: Configs,
    { gitignore = true, maxFileSize = DEFAULT_MAX_FILE_SIZE }: WorkspaceSetup['limits'],
  ) {
    this.#limits = { gitignore, maxFileSize };
    this.#maxFileSize = maxFileSize;
    this.cwd = cwd;
    this.configs = configs;
    this.#scope = scope;
    const onUnreadable = (folder: string): void => void this.#unreadable.add(folder);
    this.#onDisk = once(() =>
      scope.roots.flatMap((root) => walkFiles(root, { root, gitignore, withSubmodules: true, onUnreadable })),
    );
  }

  /** About what the run has needed and could not read. */
  warnings(): Note[] {
    const manifests = [...this.#originals.keys(), ...this.#scope.homes.map((home) => `${home}/package.json`)].filter(
      (path) => path.endsWith('/package.json') && !this.isInIgnoredFolder(path),
    );
    return [
      ...[...new Set(manifests)].flatMap((path) => damagedManifest(path, this.read(path))),
      ...[...this.#unreadable].filter((path) => !this.#scope.excludes(path)).map(unreadablePath),
      ...[...this.unreadableConfigs].map(warningAbout),
    ];
  }

  read(path: string): string | undefined {
    return this.#results.has(path) ? unpackText(this.#results.get(path)) : this.#original(path)?.text;
  }

  rootOf(path: string): string {
    return this.#scope.roots.find((root) => isInside(root, path)) ?? this.cwd;
  }

  setup(): WorkspaceSetup {
    return {
      cwd: this.cwd,
      roots: this.#scope.roots,
      project: this.configs.forced,
      results: this.#results,
      limits: this.#limits,
    };
  }

  /** Takes over what another thread has read, so that an edit since then is noticed. */
  adopt(path: string, packed: PackedOriginal | undefined): void {
    getOrCreate(this.#originals, path, () => packed && new Waiting(packed));
  }

  packedOriginal(path: string): PackedOriginal | undefined {
    const original = this.#original(path);
    return original && packOriginal(original);
  }

  originalText(path: string): string | undefined {
    return this.#original(path)?.text;
  }

  isFile(path: string): boolean {
    return this.#results.has(path) ? this.#results.get(path) !== undefined : !!statOf(path)?.isFile();
  }

  isFolder(folder: string): boolean {
    const isOnDisk = getOrCreate(this.#folders, folder, () => !!statOf(folder)?.isDirectory());
    return isOnDisk || this.#created().some((path) => isInside(folder, path));
  }

  realPath(path: string): string {
    return realPath(path);
  }

  /** The files that the run's paths select, as the codemods so far left them. */
  selectedFiles(): string[] {
    return this.#current([...this.#scope.files, ...this.#created().filter((path) => this.#scope.admits(path))]);
  }

  projectFiles(): string[] {
    const files = [
      ...this.#onDisk().filter((path) => !hasMinifiedName(path)),
      ...this.#scope.files,
      ...this.#created(),
    ];
    return this.#current(files.filter(isSource));
  }

  otherFiles(): string[] {
    return this.#current([...this.#onDisk(), ...this.#created()].filter((path) => !isSource(path)));
  }

  covers(path: string): boolean {
    return !isSource(path) && this.#scope.covers(path);
  }

  entriesBelow(folder: string): string[] {
    return this.#current([...entriesBelow(folder), ...this.#created().filter((path) => isInside(folder, path))]);
  }

  sizeOf(path: string): number {
    return this.#originals.get(path)?.size ?? statOf(path)?.size ?? 0;
  }

  noteMove(from: string, to: string): void {
    this.origins.note(from, to);
    if (isInOtherCase(to) && realPath(to) === from) this.#originals.set(to, undefined);
  }

  configFor(path: string): Config | undefined {
    const config = this.configs.for(path);
    return config && this.#usable(config);
  }

  asEdited(config: CompilerConfig): CompilerConfig {
    return config.sources.some((path) => this.#results.has(path)) ? this.configs.reread(config, this) : config;
  }

  whyUntyped(path: string): Reason | undefined {
    const config = this.configs.for(path);
    if (!config || this.#usable(config)) return undefined;
    const message = `Its types are unknown, because ${relative(this.cwd, config.path)} cannot be read.`;
    return { code: 'invalid-tsconfig', message };
  }

  /** The project's configs, without those of ignored folders. */
  allConfigs(): Config[] {
    return this.configs.all(this.#jsonFiles()).flatMap((config) => this.#usable(config) ?? []);
  }

  listingConfigs(): Config[] {
    return this.configs.withVariants(this.#jsonFiles());
  }

  #jsonFiles(): string[] {
    return this.otherFiles().filter((path) => path.endsWith('.json') && !this.isInIgnoredFolder(path));
  }

  isInIgnoredFolder(path: string): boolean {
    return !isInside(dirname(path), this.cwd) && this.#scope.excludes(dirname(path));
  }

  /** Reads a file, unless there is a reason not to parse it. It saves asking the disk for the size separately. */
  load(path: string): Reason | undefined {
    const bytes = this.#originals.has(path) ? undefined : peekUpTo(path, this.#maxFileSize);
    if (bytes) this.#originals.set(path, originalOf(bytes));
    return this.whyUnparsable(path);
  }

  whyUnparsable(path: string): Reason | undefined {
    if (this.tooDeep.has(path)) return TOO_DEEP_TO_EDIT;
    const size = this.sizeOf(path);
    return size > this.#maxFileSize ? tooLarge(size, this.#maxFileSize) : undefined;
  }

  whyUnsavable(path: string, text: string | undefined): Reason | undefined {
    const forbidden = whyForbidden(path, this.#scope.roots, this.cwd);
    if (forbidden) return forbidden;
    if (isInNestedRepository(path, this.#scope)) return NESTED_REPOSITORY;
    if (statOf(path)?.isDirectory()) return { code: 'file-exists', message: 'A folder has this name.' };
    const original = this.#original(path);
    if (this.#unreadable.has(path)) return { code: 'unreadable', message: 'There is no permission to read it.' };
    if (text === undefined || this.encodings.of(path, text)) return undefined;
    return whyUnencodable(
      text,
      original,
      this.origins.of(path).map((from) => this.#original(from)),
    );
  }

  noteParsed(path: string): void {
    this.parsed.add(path);
  }

  /** Forgets the run's results, but not what it has read. */
  reset(): void {
    this.#results.clear();
  }

  commit(texts: ReadonlyMap<string, PendingText>): void {
    for (const [path, text] of texts) {
      this.#original(path);
      // Only a file's first result stays packed, so a packed one is known to differ from the original.
      this.#results.set(path, this.#results.has(path) ? unpackText(text) : text);
    }
  }

  /** Frees the text of a file that is done with, unless the run changes it. */
  release(path: string): void {
    if (!this.#results.has(path)) this.#originals.delete(path);
  }

  /** Frees the decoded text of a file that is changed and done with. */
  compact(path: string): void {
    const original = this.#originals.get(path);
    if (original && !(original instanceof Waiting)) this.#originals.set(path, new Waiting(packOriginal(original)));
  }

  /** From the present texts of some files to new ones, for showing. */
  stepsTo(texts: Texts): ChangedFile[] {
    return this.origins.joined(
      [...texts].map(([path, text]) => ({ path, text, original: asOriginal(this.read(path)) })),
    );
  }

  /** What another program would not read from the disk: the results so far, and sources that are not in UTF-8. */
  textsUnlikeDisk(): Texts {
    const isForeign = (path: string): boolean =>
      !this.whyUnparsable(path) && (this.#original(path)?.encoding.name ?? 'utf8') !== 'utf8';
    const paths = [...this.#results.keys(), ...this.projectFiles().filter(isForeign)];
    return new Map(paths.map((path) => [path, this.read(path)]));
  }

  /** What would be saved, with `further` laid over the results so far. */
  outputs(further: Texts = new Map()): ChangedFile[] {
    const files = [...new Map([...this.#results, ...further])]
      .filter(([path, result]) => typeof result === 'object' || result !== this.#original(path)?.text)
      .sort(([a], [b]) => byText(a, b))
      .map(([path, result]) => ({
        path,
        original: this.#original(path),
        encoding: this.encodings.of(path, result),
        get text(): string | undefined {
          return unpackText(result);
        },
      }));
    return this.origins.joined(files, (path) => this.#original(path));
  }

  #usable(config: Config | UnreadableConfig): Config | undefined {
    if (isReadable(config)) return config;
    if (!this.isInIgnoredFolder(config.path))
      (isNear(config.path, this.#scope) ? this.unreadableConfigs : this.distantUnreadableConfigs).add(config);
    return undefined;
  }

  #original(path: string): Original | undefined {
    return getOrCreate(this.#originals, path, () => {
      const read = ifReadable(() => ({ bytes: peekUpTo(path, Infinity) }));
      if (!read) this.#unreadable.add(path);
      return read?.bytes && originalOf(read.bytes);
    });
  }

  #created(): string[] {
    return [...this.#results.keys()].filter((path) => !this.#originals.get(path) && this.isFile(path));
  }

  #current(files: readonly string[]): string[] {
    return [...new Set(files)].filter((path) => !this.#results.has(path) || this.isFile(path)).sort(byText);
  }
}
