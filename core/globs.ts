import { sep } from 'node:path';
import picomatch from 'picomatch';
import { getOrCreate } from './memo.js';

const matchers = new Map<string, (path: string) => boolean>();

/** Turns the separators of Windows into `/`. Elsewhere a backslash may escape, as in `app/\[id\]`. */
export const withSlashes = (glob: string): string =>
  sep === '/' && /\/|\\[\])}]/.test(glob) ? glob : glob.replaceAll('\\', '/');

/** As in .gitignore, a glob without a `/` matches at any depth, and one that matches a folder matches all in it. */
export function matchesGlob(path: string, globs: string | readonly string[]): boolean {
  return [globs].flat().some((given) => {
    const own = withSlashes(given).replace(/\/$/, '');
    if (own === '') return false;
    const glob = own.includes('/') ? own.replace(/^\.?\//, '') : `**/${own}`;
    const isMatch = getOrCreate(matchers, glob, () => picomatch([glob, `${glob}/**`], { dot: true }));
    return isMatch(path) || isMatch(path.replace(/^(?:\.\.\/)+/, ''));
  });
}
