import { once } from '../../core/memo.js';
import type { DiskWorkspace, Texts } from '../files/disk-workspace.js';
import { readText, realPath } from '../files/disk.js';
import { readConfig } from '../files/read-tsconfig.js';
import { isReadable, type Config } from '../files/tsconfig.js';
import { Connection } from '../native/connection.js';
import { withMemoryLimit } from '../native/memory.js';
import { untranslatableIn } from '../native/translate.js';
import { ClassicCompiler } from './classic-compiler.js';
import { Components } from './components.js';
import { NativeCompiler } from './native-compiler.js';
import { whyOlderChecker } from './older-checker.js';
import { packageLinksFor } from './package-links.js';
import type { Program } from './program.js';

/** Opens each project with TypeScript 7, or with version 6 where that cannot be helped. */
export class Compilers {
  /** Why a project gets version 6. */
  readonly fallbacks = new Map<Config, string>();
  readonly #workspace: DiskWorkspace;
  readonly #components: Components;
  readonly #classic = new ClassicCompiler();
  #isStarted = false;

  constructor(workspace: DiskWorkspace) {
    this.#workspace = workspace;
    this.#components = new Components(workspace);
  }

  readonly #native = once(async () => {
    this.#isStarted = true;
    const connection = await withMemoryLimit(this.#workspace.projectFiles().length, () =>
      Connection.open(this.#workspace.cwd),
    );
    return connection && new NativeCompiler(connection);
  });

  /** Call it before a project is opened for these changes. Its answer holds for the rest of the run. */
  async choose(config: Config, before: Texts, after: Texts): Promise<void> {
    const option = this.#familyOf(config).map(untranslatableIn).find(Boolean);
    const reason = option ? `TypeScript 7 has nothing like "${option}"` : whyOlderChecker(config, before, after);
    if (reason) this.fallbacks.set(config, reason);
    else if (!(await this.#native())) this.fallbacks.set(config, "TypeScript 7's native checker is missing");
  }

  /** Has the native compiler start on a project, which takes about a second. */
  async prepare(config: Config): Promise<void> {
    const family = this.#familyOf(config);
    if (!family.some(untranslatableIn)) await (await this.#native())?.prepare(family);
  }

  open(config: Config, texts: Texts): Promise<Program> {
    return this.#components.open(texts, (all) => this.#open(config, all));
  }

  async #open(config: Config, texts: Texts): Promise<Program> {
    const family = this.#familyOf(config).map((each) => this.#asOf(each, texts));
    const compiler = this.fallbacks.has(config) ? this.#classic : (await this.#native())!;
    const links = packageLinksFor(texts, this.#workspace);
    const program = await compiler.open(family, texts, links);
    // With this option, a linked package's files are read under the path of the link.
    const isLinked = (path: string): boolean => !texts.has(path) && texts.has(realPath(path));
    const linked = config.options.preserveSymlinks ? [...program.files].filter(isLinked) : [];
    if (linked.length === 0) return program;
    await program.close();
    const again = await compiler.open(
      family,
      new Map([...texts, ...linked.map((path) => [path, texts.get(realPath(path))] as const)]),
      links,
    );
    return { ...again, problemsIn: (paths) => again.problemsIn(paths.filter((path) => !linked.includes(path))) };
  }

  async close(): Promise<void> {
    await this.#classic.close();
    if (this.#isStarted) await (await this.#native())?.close();
  }

  #familyOf(config: Config): Config[] {
    return this.#workspace.configs.withReferences(config).filter(isReadable);
  }

  /** A codemod may edit or move a tsconfig too. If it breaks one, the compiler says so. */
  #asOf(config: Config, texts: Texts): Config {
    if (!config.sources.some((source) => texts.has(source))) return config;
    const isMovedTo = (path: string): boolean =>
      texts.get(path) !== undefined && this.#workspace.origins.of(path).includes(config.path);
    const path =
      texts.get(config.path) === undefined ? ([...texts.keys()].find(isMovedTo) ?? config.path) : config.path;
    const edited = readConfig(path, this.#workspace.cwd, (file) =>
      texts.has(file) ? texts.get(file) : readText(file),
    );
    return isReadable(edited) ? edited : config;
  }
}
