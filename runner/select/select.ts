import fs from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import type { Note } from '../../core/changes/change.js';
import { COMPONENT_EXTENSIONS } from '../../core/components/read.js';
import { didYouMean, UsageError } from '../../core/errors.js';
import { matchesGlob, withSlashes } from '../../core/globs.js';
import { getOrCreate } from '../../core/memo.js';
import { absolute, byText, isInside, relative } from '../../core/paths.js';
import type { RunOptions } from '../contract/run-options.js';
import { ifPresent, realPath, statOf } from '../files/disk.js';
import { gitRootOf, isSubmodule } from '../files/git.js';
import { hasMinifiedName } from '../files/minified.js';
import { homeOf, projectRootOf } from '../files/project-root.js';
import type { Scope } from '../files/scope.js';
import { walkFiles } from '../files/walk.js';
import { NESTED_REPOSITORY, unreadablePath } from '../files/warnings.js';
import { shardFilter } from './shard.js';
import { changedSince } from './since.js';

export const EXTENSIONS = ['ts', 'tsx', 'mts', 'cts', 'js', 'jsx', 'mjs', 'cjs'];
const READ = [...EXTENSIONS, ...COMPONENT_EXTENSIONS];

export interface Selection extends Scope {
  /** The files that were named one by one, which no ignore file or guess keeps out. */
  named: Set<string>;
  notes: Note[];
}

interface Start {
  path: string;
  /** Its project, and the one around that if it is a submodule. */
  roots: [string, ...string[]];
  home: string;
  isFolder: boolean;
  matches(file: string): boolean;
}

type SelectOptions = Pick<RunOptions, 'paths' | 'extensions' | 'ignorePatterns' | 'gitignore' | 'since' | 'shard'>;

export function selectFiles(cwd: string, options: SelectOptions): Selection {
  const paths = options.paths?.length ? options.paths : ['.'];
  const extensions = checkedExtensions(options.extensions);
  const hasExtension = (file: string): boolean => extensions.includes(path.extname(file).slice(1).toLowerCase());
  const isExcluded = globMatcher(cwd, options.ignorePatterns ?? []);
  const known = new Map<string, string | undefined>();
  const rootOf = (folder: string): string | undefined =>
    getOrCreate(known, homeOf(folder) ?? folder, () => projectRootOf(folder));
  const starts = paths.map((given) => startOf(cwd, given, rootOf));
  const notes: Note[] = [];
  const skip = (file: string, code: string, message: string): void =>
    void notes.push({ path: file, offset: 0, severity: 'skip', code, message });
  const skipLink = (link: string, isFolder: boolean): void => {
    if (isFolder || hasExtension(link))
      skip(link, 'outside-project', 'This link leads outside the project, so it is not followed.');
  };

  const named = new Set<string>();
  const found = starts.flatMap((start) => {
    const real = realPath(start.path);
    if (!isInside(start.roots[0], real)) {
      skipLink(start.path, start.isFolder);
      return [];
    }
    if (start.isFolder) {
      const files = walkFiles(real, {
        root: start.roots[0],
        gitignore: options.gitignore ?? true,
        excludes: isExcluded,
        onOutsideLink: skipLink,
        onNestedRepository(folder) {
          if (!starts.some((other) => isInside(folder, other.path)))
            notes.push({ path: folder, offset: 0, severity: 'skip', ...NESTED_REPOSITORY });
        },
        onUnreadable: (folder) => notes.push(unreadablePath(folder)),
      });
      return files.filter((file) => start.matches(file) && hasExtension(file) && !hasMinifiedName(file));
    }
    if (isExcluded(real)) return [];
    if (!hasExtension(real)) skip(real, 'not-source', `Only these kinds of file are read: ${extensions.join(', ')}.`);
    else if (hasMinifiedName(real)) skip(real, 'minified', 'Minified files are left out.');
    else named.add(real);
    return named.has(real) ? [real] : [];
  });
  if (found.length === 0) {
    const why = notes[0]
      ? `${relative(cwd, notes[0].path)}: ${notes[0].message}`
      : `Check --extensions, --ignore-pattern and .gitignore.`;
    throw new UsageError(`No source files were found in ${paths.map((given) => `"${given}"`).join(', ')}. ${why}`);
  }

  const roots = [...new Set(starts.flatMap((start) => start.roots))];
  const isInShard = shardFilter(options.shard, cwd);
  const { since } = options;
  const changed = since === undefined ? undefined : new Set(roots.flatMap((root) => [...changedSince(since, root)]));
  const isAsked = (file: string): boolean => (changed?.has(file) ?? true) && isInShard(file);
  const isInPaths = (file: string): boolean =>
    !isExcluded(file) && starts.some((start) => isInside(start.path, file) && start.matches(file));
  return {
    files: [...new Set(found)].filter(isAsked).sort(byText),
    roots,
    homes: [...new Set(starts.map(({ home }) => home))],
    named,
    admits: (file) => hasExtension(file) && isInPaths(file),
    covers: (file) => isInPaths(file) && isAsked(file),
    excludes: isExcluded,
    notes,
  };
}

function checkedExtensions(given: readonly string[] | undefined): string[] {
  const extensions = given
    ?.map((extension) =>
      extension
        .trim()
        .replace(/^\*?\./, '')
        .toLowerCase(),
    )
    .filter(Boolean);
  const unknown = extensions?.find((extension) => !READ.includes(extension));
  if (unknown) throw new UsageError(`morphkit cannot read ".${unknown}" files. It reads ${READ.join(', ')}.`);
  return extensions?.length ? extensions : READ;
}

function globMatcher(cwd: string, patterns: readonly string[]): (file: string) => boolean {
  const globs = patterns
    .map(withSlashes)
    .map((pattern) => (isInside(cwd, pattern) ? `./${relative(cwd, pattern)}` : pattern));
  return (file) => globs.length > 0 && matchesGlob(relative(cwd, file), globs);
}

/** A path that exists is taken literally, brackets and all. Only one that does not is a glob. */
function startOf(cwd: string, written: string, rootOf: (folder: string) => string | undefined): Start {
  const given = statOf(absolute(cwd, written)) ? written : withSlashes(written);
  const scan = picomatch.scan(given);
  const isGlob = !statOf(absolute(cwd, given)) && scan.isGlob;
  const start = absolute(cwd, isGlob ? scan.base : given);
  const stats = statOf(start);
  if (!stats) {
    const siblings = ifPresent(() => fs.readdirSync(path.dirname(start))) ?? [];
    const suggestion = didYouMean(
      given,
      siblings.map((name) => relative(cwd, path.join(path.dirname(start), name))),
    );
    throw new UsageError(`The path "${given}" does not exist.${suggestion}`);
  }
  const folder = realPath(stats.isDirectory() ? start : path.dirname(start));
  const own = rootOf(cwd);
  // A link that leads to another repository is no way into it.
  const repository = folder === start || folder === path.posix.dirname(start) ? gitRootOf(folder) : undefined;
  const isOwn = own && isInside(own, start) && !(repository && gitRootOf(own) && repository !== gitRootOf(own));
  const root = isOwn ? own : (rootOf(folder) ?? (isInside(cwd, start) ? cwd : folder));
  const isMatch = isGlob ? picomatch(scan.glob, { dot: true }) : undefined;
  return {
    path: start,
    roots: own && root !== own && isInside(own, root) && isSubmodule(root) ? [root, own] : [root],
    home: homeOf(folder) ?? root,
    isFolder: stats.isDirectory(),
    matches: (file) => isMatch?.(relative(folder, file)) ?? true,
  };
}
