import pLimit from 'p-limit';
import { messageOf, UsageError } from '../../core/errors.js';
import { getOrCreate, once } from '../../core/memo.js';
import type { Links } from '../../core/modules/links.js';
import { relative } from '../../core/paths.js';
import type { DiskWorkspace, Texts } from '../files/disk-workspace.js';
import { readText } from '../files/disk.js';
import { isReadable, type Config } from '../files/tsconfig.js';
import type { Compilers } from './compilers.js';
import { configsDependingOn, configsToCheck, holdsAny, optionsKeyOf } from './coverage.js';
import { Judge } from './judge.js';
import { isGlobal } from './globals.js';
import type { Program, State, TypeProblem } from './program.js';
import { Knowledge, reachOf } from './reach.js';
import { mayAffectTypes } from './same-types.js';

/** Each check is on one core, and holds a checker's worth of memory. */
const AT_ONCE = 2;

export interface Setting {
  workspace: DiskWorkspace;
  compilers: Compilers;
  links: () => Links;
  /** Hears which project is being checked, and which of the changed files it reads. */
  onCheck(config: Config, files: readonly string[]): void;
}

/** Some files of some projects. */
export type Watched = ReadonlyMap<Config, ReadonlySet<string>>;

interface Outcome {
  found: [Config, TypeProblem][];
  /** Whether the changed files have new errors themselves, so that nothing else was checked. */
  isCutShort: boolean;
}

/** A project that has been checked, for later ones with the same options. */
interface Precedent {
  files: ReadonlySet<string>;
  checked: Set<string>;
  knowledge: Knowledge;
}

/** Finds the errors that a state of the files has, and `before` has not. Every state gives texts for the same paths. */
export class Comparison {
  readonly #before: Texts;
  readonly #setting: Setting;
  readonly #onDisk = new Map<string, string | undefined>();
  readonly #judges = new Map<Config, Judge>();

  constructor(before: Texts, setting: Setting) {
    this.#before = before;
    this.#setting = setting;
  }

  /** The problems that the changed files themselves have, in the largest project that holds any. */
  async atFirstSight(after: Texts, onWork: () => void): Promise<[Config, TypeProblem][]> {
    const { workspace, compilers } = this.#setting;
    const changed = this.#changedIn(after);
    const config = configsToCheck(changed, workspace).find(({ files }) => changed.some((path) => files.has(path)));
    if (!config) return [];
    onWork();
    await compilers.choose(config, this.#before, after);
    const own = new Set(changed.filter((path) => config.files.has(path)));
    return (await this.within(after, new Map([[config, own]]))).map((problem) => [config, problem]);
  }

  /** Gives no problem only if there is none in any project. Otherwise it may give just the first that it meets. */
  async everywhere(after: Texts, onWork: () => void): Promise<[Config, TypeProblem][]> {
    const { workspace, links } = this.#setting;
    const changed = this.#changedIn(after);
    const configs = configsToCheck(changed, workspace);
    const holders = configs.filter((config) => holdsAny(config, changed, workspace));
    const others = configs.filter((config) => !holders.includes(config));
    // The graph of imports is needed only for the other projects, and is built while the first are checked.
    const dependents = once(() => new Set(configsDependingOn(changed, others, workspace, links)));
    const groups = new Map<string, Config[]>();
    for (const config of [...holders, ...others]) getOrCreate(groups, optionsKeyOf(config), () => []).push(config);

    let cut = Infinity;
    const outcomes = await pLimit(AT_ONCE).map([...groups.values()], async (group, index) => {
      const [precedents, found]: [Precedent[], Outcome['found']] = [[], []];
      for (const config of group) {
        if (index > cut || (others.includes(config) && !dependents().has(config))) continue;
        onWork();
        const outcome = await this.#check(config, after, changed, precedents, () => index > cut);
        found.push(...outcome.found);
        if (!outcome.isCutShort) continue;
        cut = Math.min(cut, index);
        break;
      }
      return found;
    });
    // How far the later groups got depends on timing, and the result must not.
    return outcomes.slice(0, cut + 1).flat();
  }

  async within(after: Texts, watched: Watched): Promise<TypeProblem[]> {
    const found = await pLimit(AT_ONCE).map(watched, ([config, files]) =>
      this.#withStates(config, after, (state, old) => this.#judgeOf(config).newProblemsIn([...files], state, old)),
    );
    return found.flat();
  }

  #changedIn(after: Texts): string[] {
    return [...after].flatMap(([path, text]) => (mayAffectTypes(path, this.#before.get(path), text) ? path : []));
  }

  async #check(
    config: Config,
    after: Texts,
    changed: readonly string[],
    precedents: Precedent[],
    isMoot: () => boolean,
  ): Promise<Outcome> {
    const { workspace, compilers } = this.#setting;
    await compilers.choose(config, this.#before, after);
    return this.#withStates(config, after, async (state, old) => {
      const { files } = state.program;
      const read = changed.filter((path) => files.has(path) || config.files.has(path));
      this.#setting.onCheck(config, read);
      const referenced = workspace.configs.withReferences(config).slice(1).filter(isReadable);
      const { alike, twins } = precedentsFor(state, read, precedents);
      const own: Precedent = { files, checked: new Set(), knowledge: alike[0]?.knowledge ?? new Knowledge() };
      precedents.push(own);
      const newIn = async (paths: readonly string[], others: readonly Precedent[]): Promise<Outcome['found']> => {
        // A referenced project's files are read, and checked only by that project.
        const isDone = (path: string): boolean =>
          [own, ...others].some(({ checked }) => checked.has(path)) || referenced.some((each) => each.files.has(path));
        const due = isMoot() ? [] : paths.filter((path) => !isDone(path));
        for (const path of due) own.checked.add(path);
        return (await this.#judgeOf(config).newProblemsIn(due, state, old)).map((problem) => [config, problem]);
      };

      const near = await newIn([config.path, ...read], twins);
      if (near.length > 0 || isMoot()) return { found: near, isCutShort: near.length > 0 };
      const isSetUpAnew = changed.some(
        (path) => path.endsWith('/package.json') || [config, ...referenced].some((each) => each.sources.includes(path)),
      );
      const reach = isSetUpAnew ? files : await reachOf(changed, await old(), state, own.knowledge);
      return { found: await newIn([...reach], alike), isCutShort: false };
    });
  }

  #judgeOf(config: Config): Judge {
    return getOrCreate(this.#judges, config, () => new Judge(config, this.#before, this.#setting.workspace));
  }

  async #withStates<Result>(
    config: Config,
    after: Texts,
    work: (state: State, old: () => Promise<State>) => Promise<Result>,
  ): Promise<Result> {
    const opened: Program[] = [];
    const open = async (texts: Texts): Promise<State> => {
      const program = await this.#setting.compilers.open(config, texts);
      opened.push(program);
      const read = (path: string): string | undefined =>
        texts.has(path) ? texts.get(path) : getOrCreate(this.#onDisk, path, () => readText(path) ?? '');
      return { program, read };
    };
    try {
      const result = await work(
        await open(after),
        once(() => open(this.#before)),
      );
      for (const program of opened) await program.close();
      return result;
    } catch (error) {
      const [name, reason] = [relative(this.#setting.workspace.cwd, config.path), messageOf(error).split('\n')[0]];
      throw new UsageError(
        `The type check of ${name} failed, so nothing was written: ${reason}. --no-verify skips it.`,
      );
    }
  }
}

/**
 * With the same options, projects see a file `alike`, unless globals changed that only one of them has. New code may
 * need any global, though, so for a changed file they have to be `twins`, with the very same ones.
 */
function precedentsFor(
  { program: { files }, read }: State,
  changed: readonly string[],
  all: readonly Precedent[],
): Record<'alike' | 'twins', Precedent[]> {
  const addsGlobals = (some: Iterable<string>, others: ReadonlySet<string>): boolean =>
    [...some].some((path) => !others.has(path) && isGlobal(path, read(path)));
  return {
    alike: all.filter((other) => !addsGlobals(changed, other.files)),
    twins: all.filter((other) => !addsGlobals(files, other.files) && !addsGlobals(other.files, files)),
  };
}
