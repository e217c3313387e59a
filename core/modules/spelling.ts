// The specifier by which one file names another. Candidates are made in the order of their likeness to a model, and the
// first that resolves to the file is taken. So whatever is written is known to lead there.
import { basename, dirname, extname } from 'node:path/posix';
import { ts } from '../compiler/index.js';
import { isCode, isJavaScript } from '../compiler/parse.js';
import { packageTypeOf } from '../imports/module-format.js';
import { isRelative } from '../imports/specifiers.js';
import { relative } from '../paths.js';
import { exportMapOf, recordOf, splitSpecifier } from '../workspace/manifest.js';
import { aliasesOf } from './aliases.js';
import { moduleOf, stemOf } from './file-index.js';
import { type Locator } from './locator.js';
import type { Import } from './types.js';

/** A specifier whose style is to be kept, and the file that it means. */
export interface Model {
  specifier: string;
  target: string;
  /** Whether it leads into another package. */
  crosses?: boolean;
  /** Whether it names what is built from the file. */
  isBuilt?: boolean;
}

export function relativeSpecifier(folder: string, path: string): string {
  const way = relative(folder, path);
  return (/^\.\.(?:\/|$)/.test(way) ? way : way === '' ? '.' : `./${way}`) + (path.endsWith('/') ? '/' : '');
}

function extensionFor(target: string, written: string): string {
  const own = target.slice(stemOf(target).length);
  if (written.includes('ts') && (written.startsWith('.d.') || !own.startsWith('.d.'))) return own;
  if (written === '' && !/\.[cm]/.test(own)) return '';
  return own === '.tsx' && written === '.jsx' ? written : own.replace(/^(?:\.d)?\.([cm]?)tsx?$/, '.$1js');
}

/** The file's path as the model would write it, the most alike first. */
export function shapesOf(target: string, { specifier, target: model }: Model): string[] {
  const name = basename(specifier);
  if (!isCode(target))
    return name !== basename(model) && extname(target) === extname(model)
      ? [target.slice(0, -extname(target).length || undefined), target]
      : [target];
  // The `.js` of `./chart.js` may be part of the name.
  const written = name === basename(stemOf(model)) ? '' : name.slice(stemOf(name).length);
  const namesPlatform = moduleOf(name) !== stemOf(name) || moduleOf(model) === stemOf(model);
  const stem = namesPlatform ? stemOf(target) : moduleOf(target);
  const extension = extensionFor(target, written);
  const omitsIndex = extension === '' && stem.endsWith('/index') && moduleOf(name) !== 'index';
  return [...(omitsIndex ? [dirname(stem) + (specifier.endsWith('/') ? '/' : '')] : []), stem + extension];
}

const tailsOf = (path: string): string[] =>
  path
    .split('/')
    .map((_, index, segments) => segments.slice(-index - 1).join('/'))
    .filter((tail) => /^[^/]/.test(tail));

const filled = (keys: readonly string[], shapes: readonly string[]): string[] =>
  shapes.flatMap((shape) =>
    keys.flatMap((key) => (key.includes('*') ? tailsOf(shape).map((tail) => key.replace('*', () => tail)) : key)),
  );

/** `@/a/*` and `@/*` for `@/a/b`. A name that starts at `baseUrl` has `*` too. */
function keysLike(specifier: string): string[] {
  const segments = specifier.split('/');
  const heads = segments.map((_, index) => [...segments.slice(0, segments.length - 1 - index), '*'].join('/'));
  return /^\w/.test(specifier) ? heads : heads.slice(0, -1);
}

/** The aliases and package names that may lead from a file to a place. */
function keysTo(place: string, from: string, locator: Locator): string[] {
  const config = locator.configFor(from);
  const aliases = Object.entries(config ? aliasesOf(config) : {})
    .filter(([, targets]) => targets.some((target) => place.startsWith(stemOf(target.split('*')[0]!))))
    .map(([key]) => key);
  const [home, owner] = [from, place].map((path) => locator.packages.around(path)[0]);
  const name = owner !== home && typeof owner?.manifest.name === 'string' ? owner.manifest.name : undefined;
  const subpaths = name === undefined ? [] : Object.keys(exportMapOf(owner!.manifest) ?? { '.': 0, './*': 0 });
  return [
    ...aliases,
    ...Object.keys(recordOf(home?.manifest.imports)),
    ...subpaths.map((subpath) => name + subpath.slice(1)),
  ];
}

/** Undefined if no alias leads there, or the package does not export it. A model that is relative may always stay so. */
export function bareSpecifier(target: string, from: string, model: Model, locator: Locator): string | undefined {
  const { specifier } = model;
  const styled = shapesOf(target, model);
  // A pattern may add the extension, or need it.
  const shapes = [
    ...new Set([
      ...styled,
      ...(isCode(target) ? [stemOf(target), stemOf(target) + extensionFor(target, '.js')] : []),
      target,
    ]),
  ];
  const leadsThere = (each: string): boolean => {
    if (!locator.filesAt(each, from).includes(target)) return false;
    const { name } = splitSpecifier(each);
    const isMapped =
      each.startsWith('#') || locator.packages.behind(from, name).some(({ manifest }) => exportMapOf(manifest));
    const config = locator.configFor(from);
    const isAlias =
      !!config && Object.keys(aliasesOf(config)).some((key) => key !== '*' && each.startsWith(key.split('*')[0]!));
    // A map of a package.json adds no extension, and may lead to what is built.
    if (isMapped && !isAlias) {
      const mapsSources = !model.isBuilt && name === splitSpecifier(specifier).name && each !== name;
      const hasExtension = locator.placesByManifest(each, from).some((place) => extname(place) !== '');
      return hasExtension && (!mapsSources || locator.spells(each, from, target));
    }
    return !!model.isBuilt || each === name || locator.spells(each, from, target);
  };
  const alike = isRelative(specifier) ? undefined : filled(keysLike(specifier), shapes).find(leadsThere);
  const depthOf = (each: string): number => each.split('/').length;
  const keys = keysTo(target, from, locator);
  return (
    alike ??
    [...shapesOf(target, asPath(model, from, locator)), ...shapes]
      .map(
        (shape) =>
          filled(keys, [shape])
            .filter(leadsThere)
            .sort((a, b) => depthOf(a) - depthOf(b))[0],
      )
      .find(Boolean)
  );
}

/** Relative within a package, unless the model is an alias. Undefined where only a path into another package would do. */
export function specifierTo(target: string, from: string, model: Model, locator: Locator): string | undefined {
  const { specifier, crosses = false } = model;
  const isAbroad = locator.homeOf(from) !== locator.homeOf(target);
  const isPlain = isRelative(specifier) ? !isAbroad || crosses : crosses && !isAbroad;
  const bare = isPlain ? undefined : bareSpecifier(target, from, model, locator);
  return bare ?? (isPlain || !isAbroad ? relativeTo(target, from, model, locator) : undefined);
}

export function relativeTo(target: string, from: string, model: Model, locator: Locator): string {
  const folder = dirname(from);
  // `../c` names the file c.ts from the folder c, where `.` would name that folder.
  const candidates = [...shapesOf(target, asPath(model, from, locator)), target].map((shape) =>
    target.startsWith(shape.replace(/\/?$/, '/'))
      ? relativeSpecifier(folder, shape)
      : `${relativeSpecifier(folder, dirname(shape))}/${basename(shape)}`,
  );
  return candidates.find((each) => locator.filesAt(each, from).includes(target)) ?? candidates[0]!;
}

/** The same for a folder or a path that is no module, by what `model` spells. */
export function specifierOfPlace(place: string, from: string, model: string, locator: Locator): string {
  const keys = isRelative(model) ? [] : [...keysLike(model), ...keysTo(place, from, locator)];
  const alias = filled(keys, [place]).find((each) => locator.placesOf(each, from).includes(place));
  return alias ?? relativeSpecifier(dirname(from), place);
}

function plainModel(from: string, locator: Locator): Model {
  const { module = ts.ModuleKind.None, ...options } = locator.configFor(from)?.options ?? {};
  const isForNode = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  const needsExtension =
    isForNode || /\.m[jt]s$/.test(from) || (isJavaScript(from) && packageTypeOf(from, locator.layout) === 'module');
  const extension = (options.allowImportingTsExtensions ?? options.rewriteRelativeImportExtensions) ? '.ts' : '.js';
  return { specifier: `./a${needsExtension ? extension : ''}`, target: '/a.ts' };
}

/** An ES module of Node may do without an extension in `#lib/a` or a package's name, and needs one in a path. */
function asPath(model: Model, from: string, locator: Locator): Model {
  const isModule = /\.m[jt]s$/.test(from) || packageTypeOf(from, locator.layout) === 'module';
  const isBare = !isRelative(model.specifier) && stemOf(model.specifier) === model.specifier && isCode(model.target);
  const plain = isBare && isModule ? plainModel(from, locator) : undefined;
  return plain && extname(plain.specifier) !== '' ? plain : model;
}

/** In the style of the import that leads nearest to the file. */
export function specifierAmong(
  imports: readonly Import[],
  target: string,
  from: string,
  locator: Locator,
): string | undefined {
  const models = imports
    .filter(({ resolution, kind }) => resolution === 'project' && !['glob', 'computed', 'path'].includes(kind))
    .map(({ specifier, targets: [first] }) => ({
      specifier,
      target: first!.absolutePath,
      isBuilt: !locator.spells(specifier, from, first!.absolutePath),
      crosses: locator.homeOf(first!.absolutePath) !== locator.homeOf(from),
    }));
  const own = models.find((model) => locator.filesAt(model.specifier, from).includes(target));
  if (own) return own.specifier;
  const distanceOf = (model: Model): number =>
    (locator.homeOf(model.target) === locator.homeOf(target) ? 0 : 1000) +
    relative(dirname(model.target), dirname(target)).split('/').filter(Boolean).length;
  const nearest = models
    .filter((model) => !model.crosses || distanceOf(model) < 1000)
    .toSorted((a, b) => distanceOf(a) - distanceOf(b))[0];
  return specifierTo(target, from, nearest ?? plainModel(from, locator), locator);
}
