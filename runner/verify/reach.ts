// Which files a change can affect. Others see a module only through its declarations. So a change goes on only to the
// files that import a name whose declaration differs, or refers to one that does, and from their declarations further.
import { isCode, isJavaScript } from '../../core/compiler/parse.js';
import { getOrCreate, once } from '../../core/memo.js';
import { differingNames, entriesIn, EVERY_NAME, GLOBALS, namesWithOtherOutline, type Entry } from './declarations.js';
import { isGlobal, isOwn } from './globals.js';
import { importersIn, type Edge } from './importers.js';
import { filesByKeyInBrackets, privateMembersIn, type PrivateMember } from './private-members.js';
import type { State } from './program.js';

/** A module's present declarations, and the names that they give differently than before. */
interface Surface {
  entries: readonly Entry[];
  differing: readonly string[];
  /** The types that the file declares and keeps to itself, if it was edited. */
  hiddenTypes: ReadonlySet<string>;
}

/** By file, what another project has found that holds for this one too. */
export interface Knowledge {
  surfaces: Map<string, Promise<Surface | undefined>>;
  edges: Map<string, Promise<Edge[]>>;
}

/** Declarations cost half as much as a check. Once a change has spread this far, all importers are taken instead. */
const worthFollowing = (ownFiles: number): number => Math.max(50, ownFiles / 5);

/** The files whose errors may differ after `changed` were edited, created or deleted. */
export async function reachOf(
  changed: readonly string[],
  before: State,
  after: State,
  knowledge: Knowledge,
): Promise<ReadonlySet<string>> {
  const [old, all] = [before.program.files, after.program.files];
  const [added, dropped] = [[...all].filter((path) => !old.has(path)), [...old].filter((path) => !all.has(path))];
  const wasOrIsGlobal = (path: string): boolean =>
    (old.has(path) && isGlobal(path, before.read(path))) || (all.has(path) && isGlobal(path, after.read(path)));
  if (dropped.some((path) => after.read(path) === undefined) || [...added, ...dropped].some(wasOrIsGlobal)) return all;

  const importers = once(() => importersIn(after, knowledge.edges));
  const indexers = once(() => filesByKeyInBrackets(after));
  const reached = new Set(changed.filter((path) => all.has(path)));
  const limit = reached.size + worthFollowing([...all].filter(isOwn).length);
  const surfaces = new Map<string, Surface | undefined>();
  const privates = new Map<string, PrivateMember[]>();
  const spread = new Spread();

  for (let isGrowing = true; isGrowing;) {
    await Promise.all(
      [...reached]
        .filter((path) => !surfaces.has(path))
        .map(async (path) => {
          const read = (): Promise<Surface | undefined> => surfaceOf(path, before, after);
          surfaces.set(path, reached.size > limit ? undefined : await getOrCreate(knowledge.surfaces, path, read));
          if (surfaces.get(path))
            privates.set(path, await privateMembersIn(path, [before, after], (key) => indexers().get(key)));
        }),
    );
    isGrowing = false;
    for (const path of [...reached].filter((each) => surfaces.has(each))) {
      const surface = surfaces.get(path);
      for (const { name, readers, type } of privates.get(path) ?? []) {
        const words = type?.match(/[\w$]+/g);
        if (words && !words.some((word) => spread.mayDiffer(word) || surface!.hiddenTypes.has(word))) continue;
        for (const reader of readers) {
          reached.add(reader);
          if (spread.suspect(reader, name)) isGrowing = true;
        }
      }
      if (!spread.through(path, surface)) continue;
      const names = spread.namesOf(path);
      if (names.has(GLOBALS) || (names.has(EVERY_NAME) && wasOrIsGlobal(path))) return all;
      isGrowing = true;
      for (const edge of (await importers()).get(path) ?? []) if (spread.along(edge)) reached.add(edge.from);
    }
  }
  return new Set([...reached, ...added]);
}

/** The names that may mean something else than before. */
class Spread {
  readonly #names = new Map<string, Set<string>>();
  /** By importer and specifier. */
  readonly #sources = new Map<string, Set<string>>();
  /** An inferred type is written as `import('./other').Name`, even where the file does not import that module. */
  readonly #anywhere = new Set<string>();
  readonly #keys = new Map<string, Set<string>>();

  namesOf(path: string): Set<string> {
    return getOrCreate(this.#names, path, () => new Set());
  }

  mayDiffer(word: string): boolean {
    return this.#anywhere.has(word) || this.#anywhere.has(EVERY_NAME);
  }

  /** Takes it that `Type['key']` in a file may mean something else. Gives whether that is news. */
  suspect(path: string, key: string): boolean {
    const keys = getOrCreate(this.#keys, path, () => new Set());
    return keys.size < keys.add(key).size;
  }

  /** Whether the import takes one of them. */
  along(edge: Edge): boolean {
    const names = this.namesOf(edge.to);
    const source = getOrCreate(this.#sources, `${edge.from}\0${edge.specifier}`, () => new Set());
    for (const name of names) source.add(name);
    return names.has(EVERY_NAME) || (edge.names()?.some((name) => names.has(name)) ?? true);
  }

  /** Brings a file's names up to date, and gives whether there are more. Without a surface, all of them count. */
  through(path: string, surface: Surface | undefined): boolean {
    const names = this.namesOf(path);
    const known = names.size;
    for (const name of surface?.differing ?? [EVERY_NAME]) names.add(name);
    for (let size = -1; size < names.size;) {
      size = names.size;
      for (const entry of surface?.entries ?? []) for (const name of this.#touchedBy(entry, path)) names.add(name);
    }
    for (const name of names) this.#anywhere.add(name);
    return names.size > known;
  }

  #touchedBy({ names, words, origin, text }: Entry, path: string): Iterable<string> {
    if (origin) {
      const source = this.#sources.get(`${path}\0${origin.specifier}`);
      if (!source || names.length === 0) return source ?? [];
      return origin.name === EVERY_NAME || source.has(origin.name) || source.has(EVERY_NAME) ? names : [];
    }
    const [own, anywhere] = [this.namesOf(path), this.#anywhere];
    const mentions = (some: ReadonlySet<string>): boolean => [...words].some((word) => some.has(word));
    const reachesOut = /\b(?:import|require)\(/.test(text) && anywhere.size > 0;
    const indexes = (key: string): boolean => new RegExp(String.raw`\[.${key.replaceAll('$', '\\$')}.\]`).test(text);
    const isTouched =
      mentions(own) ||
      [...(this.#keys.get(path) ?? [])].some(indexes) ||
      (reachesOut && (words.has(EVERY_NAME) || anywhere.has(EVERY_NAME) || mentions(anywhere)));
    return isTouched ? names : [];
  }
}

async function surfaceOf(path: string, before: State, after: State): Promise<Surface | undefined> {
  if (!before.program.files.has(path) || !isCode(path) || isJavaScript(path)) return undefined;
  const [oldText, freshText] = [before.read(path)!, after.read(path)!];
  const [old, fresh] = /\.d\.(?:\w+\.)?[cm]?ts$/.test(path)
    ? [oldText, freshText]
    : await Promise.all([before, after].map(({ program }) => program.declarationsOf(path)));
  if (old === undefined || fresh === undefined || fresh.includes('/*elided*/')) return undefined;

  const entries = entriesIn(fresh);
  const isScript = entries.length > 0 && entries.every(({ names }) => names[0] === GLOBALS);
  const typeNames =
    oldText === freshText
      ? []
      : [...freshText.matchAll(/\b(?:interface|type|class|enum)\s+([\w$]+)\s*[{<=ei]/g)].map(([, name]) => name!);
  const retyped = oldText === freshText ? [] : namesWithOtherOutline(path, oldText, freshText);
  return {
    entries,
    hiddenTypes: new Set(typeNames.filter((name) => !entries.some(({ names }) => names.includes(name)))),
    differing: [
      ...(old === fresh ? [] : differingNames(entriesIn(old), entries)),
      ...retyped.map((name) => (isScript ? GLOBALS : name)),
    ],
  };
}
