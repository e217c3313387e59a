import type { Reason } from '../errors.js';
import type { Range } from '../syntax/text.js';

/** A place in a text that names a file or a folder. Its range is what a new name takes the place of. */
export type Site = Range & {
  value: string;
  /** Gives the code for a value. Without it, the value stands in a string, and is escaped for `quote`. */
  write?: (value: string) => string;
  quote?: string;
} & (
    | { form: 'module' }
    /** In a style sheet or in markup, `a.png` is relative too. It counts only if the file exists. */
    | { form: 'link' }
    /** From `base`, which is the file's own folder unless given. `isGuess` is for a word that may be no path at all. */
    | { form: 'path'; base?: string; isGuess?: boolean }
    /** The leading folders of a glob or of a computed specifier, and the glob for what follows. */
    | { form: 'pattern'; rest: string; isGlob: boolean; hasKeys?: boolean }
    /** It depends on the file's own folder, in a way that no edit can follow. */
    | { form: 'here' }
  );

/** For `pattern`, of which `start` has the first `known` characters as they are. Undefined without a folder among them. */
export function patternSite(start: number, pattern: string, known: number, isGlob: boolean): Site | undefined {
  const sign = isGlob && pattern.startsWith('!') ? 1 : 0;
  const wildcard = isGlob ? pattern.slice(sign).search(/[*?{]|[!+@]\(|\[[^\]]*\](?![/\]])/) : -1;
  const end = pattern.lastIndexOf('/', (wildcard < 0 ? known : Math.min(wildcard + sign, known)) - 1) + 1;
  const [value, rest] = [pattern.slice(sign, end), sign ? '' : pattern.slice(end)];
  return value === '' ? undefined : { start: start + sign, end: start + end, value, form: 'pattern', rest, isGlob };
}

export interface Outcome {
  /** What the site names, which may move. */
  cause?: string | undefined;
  /** Where the site has to change. */
  value?: string | undefined;
  warning?: Reason | undefined;
  refusal?: Reason | undefined;
}

export const notFollowed = (message: string): Reason => ({ code: 'not-followed', message });
