// Paths that no edit follows, since nothing says what they start at: those in configs, docs, comments and plain strings.
import { basename, dirname } from 'node:path/posix';
import { isRelative } from '../imports/specifiers.js';
import { moduleOf } from '../modules/file-index.js';
import { absolute } from '../paths.js';
import type { Range } from '../syntax/text.js';
import type { Relocation } from './relocation.js';

export interface Mention extends Range {
  value: string;
  /** What it names. */
  place: string;
}

/** These tell of the past, or are made by a tool. */
const NOT_KEPT_BY_PEOPLE =
  /\/(?:change(?:log|s)[^/]*|history\.md|[^/]*[.-]lock(?:\.\w+|b)?|[^/]*\.(?:map|tsbuildinfo|min\.\w+|patch|diff))$/i;
/** Only here is a folder's bare name likely to be its path. */
const CONFIG = /(?:\.(?:jsonc?|json5|ya?ml|toml|sh|config\.\w+)|\/\.[^/]+|file)$/;
const PATH_CHARACTER = /[\w@~#$./<>{}[\]+*-]/;
const ROOT_MARK = /^(?:<rootDir>|\$?\{\w+\}|\$\w+|.*\/(?:blob|tree|raw)\/[^/]+)?\//;

const isKeyOrName = (text: string, start: number, end: number): boolean =>
  /^["']?\s*:/.test(text.slice(end, end + 4)) ||
  /\bname["']?\s*[:=]\s*["']?$/.test(text.slice(Math.max(0, start - 12), start));

export class Mentions {
  readonly #moves: Relocation;
  readonly #words: string[];

  /** `moved` are the files and folders that were named. */
  constructor(moves: Relocation, moved: readonly string[]) {
    this.#moves = moves;
    this.#words = [
      ...new Set(
        moved
          .map((path) => basename(moduleOf(path).replace(/\/index$/, '')))
          .concat(moved.map((path) => basename(path))),
      ),
    ];
  }

  /** Those in a file that will lead elsewhere or nowhere, apart from the ones in `known` ranges. */
  in(file: string, text: string, known: readonly Range[]): Mention[] {
    if (NOT_KEPT_BY_PEOPLE.test(file)) return [];
    const found = new Map<number, Mention | undefined>();
    const verdicts = new Map<string, string | undefined>();
    for (const word of this.#moves.files.has(file) ? [...this.#words, './'] : this.#words) {
      for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length)) {
        let [start, end] = [at, at + word.length];
        if (word !== './' && (/\w/.test(text[start - 1] ?? '') || /\w/.test(text[end] ?? ''))) continue;
        while (start > at - 300 && PATH_CHARACTER.test(text[start - 1] ?? '')) start--;
        while (end < at + 300 && PATH_CHARACTER.test(text[end] ?? '')) end++;
        const value = text.slice(start, end).replace(/^[[{>*]+|(?<=\w)[.\]}>*]+$|(?<=\w)[#<].*/g, '');
        const isPath = /\/|\w\.\w/.test(value) || (CONFIG.test(file) && !isKeyOrName(text, start, end));
        if (!isPath || found.has(start)) continue;
        if (!verdicts.has(value)) verdicts.set(value, this.#brokenPlace(value, file));
        const place = verdicts.get(value);
        const isKnown = (): boolean => known.some((range) => range.start < end && start < range.end);
        found.set(start, place === undefined || isKnown() ? undefined : { start, end, value, place });
      }
    }
    return [...found.values()].filter((mention) => mention !== undefined);
  }

  #brokenPlace(value: string, file: string): string | undefined {
    const moves = this.#moves;
    const { layout, index } = moves.before;
    const path = value.replace(ROOT_MARK, '').replace(/\/(?:\$\d|[^/]*[*{]).*/, '');
    const homes = [moves.before.homeOf(file), layout.rootOf(file)];
    const bases = ROOT_MARK.test(value) ? homes : [dirname(file), ...homes];
    const exists = (place: string): boolean =>
      layout.isFile(place) || layout.isFolder(place) || (path.includes('/') && index.at(place).length > 0);
    const base = /\w/.test(path) ? bases.find((each) => exists(absolute(each, path))) : undefined;
    if (base !== undefined) {
      const place = absolute(base, path);
      const start =
        base === dirname(file) && (isRelative(path) || !homes.includes(base))
          ? dirname(moves.pathOf(file))
          : moves.placeOf(base);
      return absolute(start, path) === moves.placeOf(place) ? undefined : place;
    }
    const [target] = value.includes('/') && !isRelative(value) ? moves.before.filesAt(value, file) : [];
    const isLost =
      target !== undefined && moves.files.has(target) && moves.after().filesAt(value, moves.pathOf(file)).length === 0;
    return isLost ? target : undefined;
  }
}
