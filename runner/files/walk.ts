import fs from 'node:fs';
import { byText, isInside } from '../../core/paths.js';
import { realPath, statOf } from './disk.js';
import { entering, isIgnored, rulesAbove, type IgnoreRules } from './gitignore.js';

/** Dependencies and the state of tools, which are nobody's source. */
const NEVER_ENTERED = new Set([
  'node_modules',
  'bower_components',
  '.git',
  '.hg',
  '.svn',
  '.yarn',
  '.morphkit',
  '.pnp.cjs',
  '.pnp.js',
  '.pnp.loader.mjs',
]);

export const FIXTURES_FOLDER = '__testfixtures__';

export interface WalkOptions {
  /** A run that entered fixtures would turn their inputs into their outputs. */
  withFixtures?: boolean;
  /** The project. A link that leads out of it is not followed. */
  root: string;
  gitignore: boolean;
  /** Whether to leave out a file, or a folder with all that is in it. */
  excludes?: (path: string) => boolean;
  onOutsideLink?: (link: string, isFolder: boolean) => void;
}

/** The real path of every file below `start`, each once, whatever links lead to it. */
export function walkFiles(
  start: string,
  { root, gitignore, excludes, onOutsideLink, withFixtures }: WalkOptions,
): string[] {
  const files = new Set<string>();
  const links: string[] = [];

  const enter = (folder: string, outerRules: IgnoreRules): void => {
    const entries = fs.readdirSync(folder, { withFileTypes: true });
    const hasOwn = entries.some(({ name }) => name.toLowerCase() === '.gitignore');
    const rules = gitignore ? entering(outerRules, folder, hasOwn) : outerRules;
    for (const entry of entries) {
      const path = folder.endsWith('/') ? folder + entry.name : `${folder}/${entry.name}`;
      if (
        NEVER_ENTERED.has(entry.name) ||
        (entry.name === FIXTURES_FOLDER && !withFixtures) ||
        excludes?.(path) ||
        isIgnored(rules, entry.isDirectory() ? `${path}/` : path)
      )
        continue;
      if (entry.isDirectory()) enter(path, rules);
      else if (entry.isFile()) files.add(path);
      else if (entry.isSymbolicLink()) links.push(path);
    }
  };
  enter(start, gitignore ? rulesAbove(start, root) : []);

  // A link must not be a way into what is ignored, so its target has to be a file that the project's own walk finds.
  let reachable: string[] | undefined;
  for (const link of links) {
    const [stats, target] = [statOf(link), realPath(link)];
    if (!stats || isInside(start, target)) continue;
    if (!isInside(root, target)) onOutsideLink?.(link, stats.isDirectory());
    else if (!isInside(target, start)) {
      reachable ??= walkFiles(root, { root, gitignore, excludes });
      for (const file of reachable) if (isInside(target, file)) files.add(file);
    }
  }
  return [...files].sort(byText);
}
