import { isCode } from '../../core/compiler/parse.js';
import { getOrCreate, once } from '../../core/memo.js';
import type { DiskWorkspace, Texts } from '../files/disk-workspace.js';
import type { Config } from '../files/tsconfig.js';
import { isOwn } from './globals.js';
import { newProblems } from './new-problems.js';
import type { Program, State, TypeProblem } from './program.js';

/** With this many old errors in other projects' files, a project's options do not fit them, and prove nothing there. */
const SWAMPED = 20;
const SAMPLE = 4;

/** Tells the new errors from the old in one project. */
export class Judge {
  readonly #config: Config;
  readonly #before: Texts;
  readonly #workspace: DiskWorkspace;
  /** By file. */
  readonly #old = new Map<string, TypeProblem[]>();

  constructor(config: Config, before: Texts, workspace: DiskWorkspace) {
    this.#config = config;
    this.#before = before;
    this.#workspace = workspace;
  }

  /** The config's own path stands for the errors in its options and its list of files. */
  async newProblemsIn(paths: readonly string[], state: State, old: () => Promise<State>): Promise<TypeProblem[]> {
    const borrowed = new Set(paths.filter((path) => this.#isBorrowed(path)));
    if (borrowed.size > SAMPLE && !this.#isSwamped()) await this.#compare([...borrowed].slice(0, SAMPLE), state, old);
    const due = this.#isSwamped() ? paths.filter((path) => !borrowed.has(path)) : paths;
    const found = await this.#compare(due, state, old);
    return this.#isSwamped() ? found.filter(({ path }) => !this.#isBorrowed(path)) : found;
  }

  readonly #destinations = once(() => {
    const created = [...this.#before].flatMap(([path, text]) => (text === undefined ? path : []));
    const origins = (path: string): string[] =>
      this.#workspace.origins.of(path).filter((from) => this.#before.get(from) !== undefined);
    return new Map(created.flatMap((path) => origins(path).map((from) => [from, path] as const)));
  });

  /** Whether this project only imports the file, and another lists it. */
  #isBorrowed(path: string): boolean {
    return isOwn(path) && !this.#config.files.has(path) && !!this.#workspace.configFor(path)?.files.has(path);
  }

  #isSwamped(): boolean {
    return [...this.#old].flatMap(([path, problems]) => (this.#isBorrowed(path) ? problems : [])).length >= SWAMPED;
  }

  /** The old state is checked only for files that have errors now, and for those that code with an error has left. */
  async #compare(paths: readonly string[], state: State, old: () => Promise<State>): Promise<TypeProblem[]> {
    // The errors of a file that has moved are told, and compared, under its old path.
    const now = (path: string): string =>
      this.#destinations().has(path) && state.read(path) === undefined ? this.#destinations().get(path)! : path;
    const then = new Map([...this.#destinations().keys()].map((path) => [now(path), path]));
    const present = [...new Set(paths.map((path) => (path === this.#config.path ? path : now(path))))];
    const problems = [...(await this.#problemsIn(present, state.program)).values()]
      .flat()
      .map((problem) => ({ ...problem, path: then.get(problem.path) ?? problem.path }));
    if (problems.length === 0) return [];
    const beyond = async (sources: readonly string[]): Promise<TypeProblem[]> => {
      const missing = sources.filter((path) => !this.#old.has(path));
      if (missing.length > 0)
        for (const [path, found] of await this.#problemsIn(missing, (await old()).program)) this.#old.set(path, found);
      return newProblems(
        { problems: sources.flatMap((path) => this.#old.get(path)!), textOf: (path) => this.#before.get(path) },
        { problems, textOf: (path) => (this.#before.has(path) ? state.read(now(path)) : undefined) },
      );
    };
    const failing = new Set([
      ...paths.filter((path) => path === this.#config.path),
      ...problems.map(({ path }) => path),
    ]);
    const fresh = await beyond([...failing]);
    const origins = fresh.length > 0 ? this.#originsOf(problems, state).filter((path) => !failing.has(path)) : [];
    return origins.length > 0 ? beyond([...failing, ...origins]) : fresh;
  }

  /** The changed files that have lost what the file of a problem has gained: the very code that it is about. */
  #originsOf(problems: readonly TypeProblem[], { read }: State): string[] {
    const count = (text: string | undefined, part: string): number => (text ?? '').split(part).length;
    const gain = (path: string, part: string): number => count(read(path), part) - count(this.#before.get(path), part);
    const parts = problems.flatMap(({ path, start, end }) => {
      const part = this.#before.has(path) && read(path)?.slice(start, end);
      return part && gain(path, part) > 0 ? part : [];
    });
    const arrivals = [...new Set(parts)];
    return [...this.#before.keys()].filter((path) => isCode(path) && arrivals.some((part) => gain(path, part) < 0));
  }

  async #problemsIn(paths: readonly string[], program: Program): Promise<Map<string, TypeProblem[]>> {
    const found = new Map(paths.map((path): [string, TypeProblem[]] => [path, []]));
    if (found.has(this.#config.path)) found.set(this.#config.path, await program.generalProblems());
    for (const problem of await program.problemsIn(paths.filter((path) => program.files.has(path))))
      getOrCreate(found, problem.path, () => []).push(problem);
    return found;
  }
}
