// A file is checked once for each set of options. Only globals can make two such projects see it differently.
import { getOrCreate, once } from '../../core/memo.js';
import { isGlobal } from './globals.js';
import type { State } from './program.js';
import { editedLines } from './text-map.js';

/** A project that has been checked, for later ones with the same options. */
export interface Precedent {
  files: ReadonlySet<string>;
  checked: Set<string>;
  /** By later project, the words of the files of globals that only one of the two has. */
  otherGlobals: Map<State, ReadonlySet<string>>;
}

const withoutComments = (text: string): string => text.replace(/^\s*(?:\/\*[^]*?\*\/|\/\/.*)/gm, '');
const wordsIn = (text = ''): string[] => withoutComments(text).match(/[\w$]+/g) ?? [];

/** Whether one of the changed files declares globals that the precedent has not seen. */
export const hasGlobalsBeyond = (changed: readonly string[], { files }: Precedent, { read }: State): boolean =>
  changed.some((path) => !files.has(path) && isGlobal(path, read(path)));

/** The names that an edit brings into a file. */
export function newWordsIn(before = '', after = ''): string[] {
  const isKnown = (word: string): boolean => new RegExp(String.raw`\b${word.replaceAll('$', '\\$')}\b`).test(code());
  const code = once(() => withoutComments(before));
  return [...new Set(wordsIn(editedLines(before, after).added))].filter((word) => !isKnown(word));
}

/** Whether the precedent has checked a file, and its edit brings in no name that the two may know differently. */
export function servesFor(
  path: string,
  newWords: () => readonly string[],
  precedent: Precedent,
  state: State,
): boolean {
  if (!precedent.checked.has(path)) return false;
  const differing = (): ReadonlySet<string> =>
    getOrCreate(precedent.otherGlobals, state, () => {
      const [one, other] = [precedent.files, state.program.files];
      const files = [...one, ...other].filter((file) => !one.has(file) || !other.has(file));
      return new Set(files.flatMap((file) => (isGlobal(file, state.read(file)) ? wordsIn(state.read(file)) : [])));
    });
  return !newWords().some((word) => differing().has(word));
}
