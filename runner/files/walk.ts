import fs from 'node:fs';
import { byText, isInside } from '../../core/paths.js';
import { ifPresent, ifReadable, realPath, statOf } from './disk.js';
import { gitRootOf, ignoredByGit, isSubmodule } from './git.js';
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
  /** Other repositories inside this one are left out. This takes in those that are submodules. */
  withSubmodules?: boolean;
  onOutsideLink?: (link: string, isFolder: boolean) => void;
  onNestedRepository?: (folder: string) => void;
  onUnreadable?: (folder: string) => void;
}

/** What is ignored: the `paths` that git names, or without those, what the `rules` match. */
interface Ignoring {
  isInRepository: boolean;
  paths: ReadonlySet<string> | undefined;
  rules: IgnoreRules;
}

/** The real path of every file below `start`, each once, whatever links lead to it. */
export function walkFiles(start: string, options: WalkOptions): string[] {
  const { root, gitignore, excludes, onOutsideLink, withFixtures, withSubmodules } = options;
  const files = new Set<string>();
  const links: string[] = [];
  const ignoringFrom = (folder: string): Ignoring => {
    const isInRepository = gitRootOf(folder) !== undefined;
    const paths = !gitignore ? new Set<string>() : isInRepository ? ignoredByGit(folder) : undefined;
    return { isInRepository, paths, rules: paths ? [] : rulesAbove(folder, root) };
  };

  const enter = (folder: string, outer: Ignoring): void => {
    const entries = ifReadable(() => fs.readdirSync(folder, { withFileTypes: true }));
    if (!entries) return options.onUnreadable?.(folder);
    const isRepository = folder !== start && entries.some(({ name }) => name === '.git');
    if (isRepository && outer.isInRepository && !(withSubmodules && isSubmodule(folder)))
      return options.onNestedRepository?.(folder);
    const { isInRepository, paths, rules: above } = isRepository ? ignoringFrom(folder) : outer;
    const hasOwn = entries.some(({ name }) => name.toLowerCase() === '.gitignore');
    const rules = paths ? above : entering(above, folder, hasOwn);
    for (const entry of entries) {
      const path = folder.endsWith('/') ? folder + entry.name : `${folder}/${entry.name}`;
      if (
        NEVER_ENTERED.has(entry.name) ||
        (entry.name === FIXTURES_FOLDER && !withFixtures) ||
        excludes?.(path) ||
        (paths ? paths.has(path) : isIgnored(rules, entry.isDirectory() ? `${path}/` : path))
      )
        continue;
      if (entry.isDirectory()) enter(path, { isInRepository, paths, rules });
      else if (entry.isFile()) files.add(path);
      else if (entry.isSymbolicLink()) links.push(path);
    }
  };
  enter(start, ignoringFrom(start));

  // A link must not be a way into what is ignored, so its target has to be a file that the project's own walk finds.
  let reachable: string[] | undefined;
  for (const link of links) {
    const [stats, target] = ifReadable(() => [statOf(link), realPath(link)] as const) ?? [];
    if (!stats || !target || isInside(start, target)) continue;
    if (!isInside(root, target)) onOutsideLink?.(link, stats.isDirectory());
    else if (!isInside(target, start)) {
      reachable ??= walkFiles(root, { root, gitignore, excludes });
      for (const file of reachable) if (isInside(target, file)) files.add(file);
    }
  }
  return [...files].sort(byText);
}

/** Ignored files too. A link, and a folder that is nobody's source, is an entry and is not entered. */
export function entriesBelow(folder: string): string[] {
  return (ifPresent(() => fs.readdirSync(folder, { withFileTypes: true })) ?? []).flatMap((entry) =>
    entry.isDirectory() && !/^(?:node_modules|\.git|\.morphkit)$/.test(entry.name)
      ? entriesBelow(`${folder}/${entry.name}`)
      : `${folder}/${entry.name}`,
  );
}
