import type { File } from '../../core/index.js';

/** Puts the items of an import or export list in braces. */
export type Braces = (items: string) => string;

const SAMPLED_FILES = 200;

/** Positive where lists are written `{ a }`, and negative for `{a}`. */
function spacingIn({ text }: File): number {
  const lists = [...text.matchAll(/^(?:import|export) (?:type |[\w$]+, )?\{( ?)[\w$]/gm)];
  return lists.reduce((sum, [, space]) => sum + (space ? 1 : -1), 0);
}

/** Follows each file's own lists, or else the project's. */
export function braceStyle(files: readonly File[]): (file: File) => Braces {
  const usual = files.slice(0, SAMPLED_FILES).reduce((sum, file) => sum + spacingIn(file), 0);
  const known = new Map<File, number>();
  const ownOf = (file: File): number => known.get(file) ?? known.set(file, spacingIn(file)).get(file)!;
  return (file) => (items) => ((ownOf(file) || usual) < 0 ? `{${items}}` : `{ ${items} }`);
}
