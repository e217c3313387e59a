import pLimit from 'p-limit';
import { messageOf, UsageError } from '../../core/errors.js';
import { getOrCreate, once } from '../../core/memo.js';
import type { Links } from '../../core/modules/links.js';
import { relative } from '../../core/paths.js';
import type { DiskWorkspace, Texts } from '../files/disk-workspace.js';
import { readText } from '../files/disk.js';
import { isReadable, type Config } from '../files/tsconfig.js';
import type { Compilers } from './compilers.js';
import { configsDependingOn, configsToCheck, holdsAny, inferenceKeyOf, optionsKeyOf } from './coverage.js';
import { Judge } from './judge.js';
import { hasGlobalsBeyond, newWordsIn, servesFor, type Precedent } from './precedents.js';
import type { Program, State, TypeProblem } from './program.js';
import { reachOf, type Knowledge } from './reach.js';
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

/** What the projects with one set of options share. */
interface Shared {
  precedents: Precedent[];
  knowledge: Knowledge;
  newWordsOf(this: void, path: string): readonly string[];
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

  /** Gives no problem only if there is none in any project. Otherwise it may give just the first that it meets. */
  async everywhere(after: Texts, onProject: () => void): Promise<[Config, TypeProblem][]> {
    const { workspace, links } = this.#setting;
    const changed = this.changedIn(after);
    const configs = configsToCheck(changed, workspace);
    const holders = configs.filter((config) => holdsAny(config, changed, workspace));
    const others = configs.filter((config) => !holders.includes(config));
    // The graph of imports is needed only for the other projects, and is built while the first is being opened.
    const dependents = new Set(configsDependingOn(changed, others, workspace, links));
    const groups = new Map<string, Config[]>();
    for (const config of [...holders, ...others]) getOrCreate(groups, optionsKeyOf(config), () => []).push(config);

    const surfaces = new Map<string, Knowledge['surfaces']>();
    const newWords = new Map<string, string[]>();
    const newWordsOf = (path: string): string[] =>
      getOrCreate(newWords, path, () => newWordsIn(this.#before.get(path), after.get(path)));

    let cut = Infinity;
    const outcomes = await pLimit(AT_ONCE).map([...groups.values()], async (group, index) => {
      const [precedents, found]: [Precedent[], Outcome['found']] = [[], []];
      const knowledge = {
        surfaces: getOrCreate(surfaces, inferenceKeyOf(group[0]!), () => new Map()),
        edges: new Map(),
      };
      for (const config of group) {
        if (index > cut || (others.includes(config) && !dependents.has(config))) continue;
        onProject();
        const outcome = await this.#check(
          config,
          after,
          changed,
          { precedents, knowledge, newWordsOf },
          () => index > cut,
        );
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

  changedIn(after: Texts): string[] {
    return [...after].flatMap(([path, text]) => (mayAffectTypes(path, this.#before.get(path), text) ? path : []));
  }

  async #check(
    config: Config,
    after: Texts,
    changed: readonly string[],
    { precedents, knowledge, newWordsOf }: Shared,
    isMoot: () => boolean,
  ): Promise<Outcome> {
    const { workspace, compilers } = this.#setting;
    await compilers.choose(config, this.#before, after);
    return this.#withStates(config, after, async (state, old) => {
      const { files } = state.program;
      const read = changed.filter((path) => files.has(path) || config.files.has(path));
      this.#setting.onCheck(config, read);
      const referenced = workspace.configs.withReferences(config).slice(1).filter(isReadable);
      let alike = [...precedents];
      const own: Precedent = { files, checked: new Set(), otherGlobals: new Map() };
      precedents.push(own);
      const newIn = async (paths: readonly string[]): Promise<Outcome['found']> => {
        // A referenced project's files are read, and checked only by that project.
        const isDone = (path: string): boolean =>
          own.checked.has(path) ||
          alike.some((other) => servesFor(path, () => newWordsOf(path), other, state)) ||
          referenced.some((each) => each.files.has(path));
        const due = isMoot() ? [] : paths.filter((path) => !isDone(path));
        for (const path of due) own.checked.add(path);
        return (await this.#judgeOf(config).newProblemsIn(due, state, old)).map((problem) => [config, problem]);
      };

      const near = await newIn([config.path, ...read]);
      if (near.length > 0 || isMoot()) return { found: near, isCutShort: near.length > 0 };
      const isSetUpAnew = changed.some(
        (path) => path.endsWith('/package.json') || [config, ...referenced].some((each) => each.sources.includes(path)),
      );
      const reach =
        isSetUpAnew || config.options.preserveSymlinks ? files : await reachOf(changed, await old(), state, knowledge);
      if (reach === files) alike = alike.filter((other) => !hasGlobalsBeyond(read, other, state));
      return { found: await newIn([...reach]), isCutShort: false };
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
