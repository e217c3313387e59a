import path from 'node:path';
import type { Note } from '../../core/changes/change.js';
import { isComponent } from '../../core/components/read.js';
import { UsageError } from '../../core/errors.js';
import { getOrCreate, perObject } from '../../core/memo.js';
import { absolute, foldersUpFrom, isInside, relative } from '../../core/paths.js';
import type { CompilerConfig, Workspace } from '../../core/workspace/workspace.js';
import { readText, realPath, statOf } from './disk.js';
import { foldersInRepository } from './git.js';
import { homeOf } from './project-root.js';
import { lists, readConfig, type Config, type UnreadableConfig } from './read-tsconfig.js';

export type { Config, UnreadableConfig };

type Read = Config | UnreadableConfig;

export const isReadable = (config: Read): config is Config => !('problem' in config);
export const isUnreadable = (config: Read): config is UnreadableConfig => 'problem' in config;

export const warningAbout = ({ path: file, problem, offset, referrer }: UnreadableConfig): Note => ({
  path: referrer ?? file,
  offset: offset ?? 0,
  severity: 'warning',
  code: 'invalid-tsconfig',
  message: `${offset === undefined ? problem : problem.replace(/^.*?(?= is not a valid)/, 'It')} Its files are not type-checked, and their aliases are unknown.`,
});

export const foldersOf = perObject(({ files }: Config) => new Set([...files].map((file) => path.posix.dirname(file))));

const VARIANT = /\/tsconfig\.[^/]+\.json$/;

const listsFiles = (file: string): boolean => /"(?:include|files|references)"/.test(readText(file) ?? '');

/** Finds and reads each file's own tsconfig or jsconfig. */
export class Configs {
  readonly #cwd: string;
  readonly #roots: readonly string[];
  readonly #forced: Config | undefined;
  /** Other packages of the repository keep their own configs, since an alias there means something else. */
  readonly #forcedIn: string[] = [];
  readonly #byPath = new Map<string, Read>();
  readonly #edited = new Map<string, Read>();
  readonly #above = new Map<string, string[]>();
  readonly #families = new Map<Read, Read[]>();

  constructor(cwd: string, roots: readonly string[], project: string | undefined) {
    this.#cwd = cwd;
    this.#roots = roots;
    if (project === undefined) return;
    const given = absolute(cwd, project);
    const file = statOf(given)?.isDirectory() ? configIn(given) : given;
    if (!file || !statOf(file)) throw new UsageError(`--project takes a tsconfig, and there is none at "${project}".`);
    const forced = this.#load(realPath(file));
    if (isUnreadable(forced)) throw new UsageError(forced.problem);
    this.#forced = forced;
    this.#forcedIn = [cwd, path.posix.dirname(forced.path)].map((folder) => homeOf(folder) ?? folder);
  }

  /**
   * The nearest config that includes the file, itself or through its references; or else the nearest of all. One
   * that cannot be read is taken to include whatever lies in its folder.
   */
  for(file: string): Read | undefined {
    const isForced = this.#forced?.files.has(file) || this.#forcedIn.some((home) => isInside(home, file));
    const candidates = isForced ? [this.#forced!.path] : this.#configsAbove(path.dirname(file));
    for (const candidate of candidates) {
      const family = this.withReferences(this.#load(candidate));
      const owner =
        family.find((config) => isReadable(config) && lists(config, file)) ??
        family.find((config) => isUnreadable(config) && isInside(path.posix.dirname(config.path), file));
      if (owner) return owner;
    }
    const nearest = candidates.find((candidate) => isForced || this.#roots.some((root) => isInside(root, candidate)));
    if (nearest === undefined) return undefined;
    // A component that none lists, or a file that is not on disk yet, belongs where its nearest neighbours do.
    const family =
      statOf(file) && !isComponent(file) ? [] : this.withReferences(this.#load(nearest)).filter(isReadable);
    const neighbours = foldersUpFrom(path.posix.dirname(file)).flatMap((folder) =>
      family.filter((config) => foldersOf(config).has(folder)),
    );
    return neighbours[0] ?? this.#load(nearest);
  }

  /** The configs that a project is checked with, among its `files`. */
  all(files: readonly string[]): Read[] {
    if (this.#forced) return this.withReferences(this.#forced);
    const named = (name: RegExp): string[] => files.filter((file) => name.test(file));
    const families = (paths: string[]): Read[] => paths.flatMap((file) => this.withReferences(this.#load(file)));
    const usual = new Set(families(named(/\/[jt]sconfig\.json$/)));
    // A tsconfig.test.json counts if it lists files that no other has. A shared base lists none.
    for (const other of families(named(VARIANT).filter(listsFiles))) {
      const isOwn = (file: string): boolean => ![...usual].filter(isReadable).some(({ files }) => files.has(file));
      if (isUnreadable(other) || [...other.files].some(isOwn)) usual.add(other);
    }
    return [...usual];
  }

  /** The same, and those that check the same files again with other options, such as a tsconfig.legacy.json. */
  withVariants(files: readonly string[]): Config[] {
    const variants = this.#forced ? [] : files.filter((file) => VARIANT.test(file)).map((file) => this.#load(file));
    const all = [...new Set([...this.all(files), ...variants])].filter(isReadable);
    const bases = new Set(all.flatMap(({ sources }) => sources.slice(1)));
    return all.filter(({ path: file }) => !VARIANT.test(file) || !bases.has(file) || listsFiles(file));
  }

  /** From other texts. The same texts give the same object, and ones that are broken give the config as it was. */
  reread(config: CompilerConfig, workspace: Pick<Workspace, 'read'>): CompilerConfig {
    const read = (file: string): string | undefined => workspace.read(file);
    const key = JSON.stringify([config.path, ...config.sources.map(read)]);
    const edited = getOrCreate(this.#edited, key, () => readConfig(config.path, this.#cwd, read));
    return isReadable(edited) ? edited : config;
  }

  /** The config of `--project`. */
  get forced(): string | undefined {
    return this.#forced?.path;
  }

  withReferences(config: Read): Read[] {
    return getOrCreate(this.#families, config, () => {
      const all = new Set([config]);
      for (const each of all) if (isReadable(each)) for (const other of this.referencesOf(each)) all.add(other);
      return [...all];
    });
  }

  referencesOf({ path: from, references }: Config): Read[] {
    return references.map((file) =>
      getOrCreate(this.#byPath, file, () => {
        const problem = `${relative(this.#cwd, from)} references ${relative(this.#cwd, file)}, which does not exist.`;
        return statOf(file) ? readConfig(file, this.#cwd, readText) : { path: file, problem, referrer: from };
      }),
    );
  }

  #load(file: string): Read {
    return getOrCreate(this.#byPath, file, () => readConfig(file, this.#cwd, readText));
  }

  #configsAbove(folder: string): string[] {
    return getOrCreate(this.#above, folder, () =>
      foldersInRepository(folder).flatMap((above) => configIn(above) ?? []),
    );
  }
}

function configIn(folder: string): string | undefined {
  return ['tsconfig.json', 'jsconfig.json']
    .map((name) => absolute(folder, name))
    .find((file) => statOf(file)?.isFile());
}
