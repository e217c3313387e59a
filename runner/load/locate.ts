// From the name that a user gives a codemod to its file.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { distance } from 'fastest-levenshtein';
import type { Jiti } from 'jiti';
import { didYouMean, UsageError } from '../../core/errors.js';
import { absolute, byText, foldersUpFrom, isInside, relative } from '../../core/paths.js';
import { splitSpecifier } from '../../core/workspace/manifest.js';
import { BUILT_INS } from '../builtins.js';
import { ifReadable, readText, realPath, statOf } from '../files/disk.js';
import { EXTENSIONS } from '../select/select.js';

const MOST_LISTED = 8;
const MODULE_EXTENSIONS = ['js', 'cjs', 'mjs', 'ts', 'cts', 'mts', 'tsx', 'jsx'];

const moduleAt = (start: string): string | undefined =>
  [
    start,
    ...[start, `${start}/index`].flatMap((stem) => MODULE_EXTENSIONS.map((extension) => `${stem}.${extension}`)),
  ].find((file) => statOf(file)?.isFile());

/** The folder of the installed package that a name starts with. */
function packageOf(source: string, cwd: string): string | undefined {
  const { name } = splitSpecifier(source);
  const folders = /^[./]|\\/.test(source)
    ? []
    : foldersUpFrom(cwd).map((folder) => absolute(folder, `node_modules/${name}`));
  return folders.find((folder) => statOf(`${folder}/package.json`));
}

export function locate(source: string, cwd: string, jiti: Jiti): string {
  const asPath = absolute(cwd, source);
  if (statOf(asPath)?.isFile()) return realPath(asPath);
  const url = ifResolvable(() => jiti.esmResolve(source, { try: true }));
  if (url?.startsWith('file:')) return realPath(fileURLToPath(url));
  // A package's `exports` often hide its transforms.
  const home = packageOf(source, cwd);
  const hidden = home && moduleAt(absolute(home, splitSpecifier(source).subpath));
  if (hidden) return realPath(hidden);

  if (home)
    throw new UsageError(`${splitSpecifier(source).name} has no codemod "${source}".${transformsNear(source, cwd)}`);
  const isPath =
    /^[./]|\\/.test(source) || (EXTENSIONS.includes(path.extname(source).slice(1)) && !source.startsWith('@'));
  if (isPath) throw new UsageError(`The codemod file "${source}" does not exist.${transformsNear(source, cwd)}`);
  const local = EXTENSIONS.map((extension) => `./${source}.${extension}`).find((file) => statOf(absolute(cwd, file)));
  const advice = local
    ? ` Did you mean "${local}"?`
    : didYouMean(source, Object.keys(BUILT_INS)) || ' "morphkit list" shows the built-in ones.';
  throw new UsageError(`"${source}" is not a built-in codemod, a file or an installed package.${advice}`);
}

function ifResolvable(resolve: () => string | undefined): string | undefined {
  try {
    return resolve();
  } catch {
    return undefined;
  }
}

/** By its text alone, which is only good for a guess. */
export const looksLikeTransform = (text: string): boolean =>
  /jscodeshift|\.toSource\(|\b(?:file|fileInfo|info)\.source\b/.test(text) &&
  /module\.exports\b|exports\.default\b|export default\b|\bas default\b/.test(text);

function modulesBelow(folder: string, depth: number): string[] {
  const entries = ifReadable(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
  return entries.flatMap((entry) => {
    const file = `${folder}/${entry.name}`;
    if (/^(?:\.|node_modules$|__|(?:bin|lib|utils?|tests?|test-cases)$)|\.(?:d|test|spec)(?:\.|$)/.test(entry.name))
      return [];
    if (entry.isDirectory()) return depth > 0 ? modulesBelow(file, depth - 1) : [];
    return MODULE_EXTENSIONS.includes(path.extname(file).slice(1)) ? [file] : [];
  });
}

/** A sentence that lists the transforms whose names are most like a wrong one, in its package or its folder. */
export function transformsNear(source: string, cwd: string): string {
  const home = packageOf(source, cwd);
  const wanted = home ? absolute(home, splitSpecifier(source).subpath) : absolute(cwd, source);
  const folder = home ?? foldersUpFrom(wanted).find((above) => statOf(above)?.isDirectory())!;
  const stemOf = (file: string): string => file.replace(/(?:\/index)?\.[cm]?[jt]sx?$/, '');
  const word = path.basename(stemOf(wanted));
  const costOf = (file: string): number => {
    const names = relative(folder, stemOf(file)).split('/').slice(-2);
    const costs = names.map((name) => (name.includes(word) ? Number(name !== word) : distance(word, name)));
    return wanted === folder ? 0 : Math.min(...costs) + Number(!isInside(path.posix.dirname(wanted), file));
  };
  const found = modulesBelow(folder, home || folder.includes('/node_modules/') ? 5 : 0)
    .filter((file) => looksLikeTransform(readText(file) ?? ''))
    .sort((a, b) => costOf(a) - costOf(b) || byText(a, b));
  const names = found
    .slice(0, MOST_LISTED)
    .map((file) =>
      home
        ? `${splitSpecifier(source).name}/${relative(home, stemOf(file))}`
        : relative(cwd, file).replace(/^(?!\.\.\/)/, './'),
    );
  const more = found.length > names.length ? ` and ${found.length - names.length} more` : '';
  return names.length > 0 ? ` Transforms nearby: ${names.join(', ')}${more}.` : '';
}
