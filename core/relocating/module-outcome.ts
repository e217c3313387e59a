// What becomes of one specifier.
import { isBuiltin } from 'node:module';
import { dirname, extname } from 'node:path/posix';
import type { Reason } from '../errors.js';
import { isRelative } from '../imports/specifiers.js';
import { moduleOf } from '../modules/file-index.js';
import type { Locator } from '../modules/locator.js';
import { withoutAlias } from '../modules/resolver.js';
import { relativeSpecifier, relativeTo, shapesOf, specifierTo } from '../modules/spelling.js';
import { absolute, isInside, relative } from '../paths.js';
import { exportMapOf, splitSpecifier } from '../workspace/manifest.js';
import type { Relocation } from './relocation.js';
import { notFollowed, type Outcome } from './site.js';

/** A webpack loader, the specifier itself, and a query or a fragment. */
const PARTS = /^(.*!)?(.[^?#]*)(.*)$/s;

export function outcomeOfModule(written: string, file: string, moves: Relocation): Outcome {
  const [, loader = '', specifier, suffix = ''] = PARTS.exec(written) ?? [];
  if (specifier === undefined) return {};
  const { value, ...outcome } = respelled(specifier, file, moves);
  const warning = outcome.warning ?? missingDependency(value ?? specifier, specifier, file, moves);
  return {
    ...outcome,
    warning,
    value: value === undefined || value === specifier ? undefined : loader + value + suffix,
  };
}

function respelled(specifier: string, file: string, moves: Relocation): Outcome {
  const { before } = moves;
  const targets = before.filesAt(specifier, file);
  const target = targets.find((each) => moves.files.has(each)) ?? targets[0];
  const from = moves.pathOf(file);
  if (target === undefined)
    return isRelative(specifier) ? toSamePlace(specifier, file, moves) : byUnknownAlias(specifier, file, moves);

  const isDirect = before.spells(specifier, file, target);
  const [after, moved] = [moves.after(), moves.placeOf(target)];
  const leadsThere = (each: string): boolean =>
    after.filesAt(each, from).includes(moved) &&
    extname(moved) === extname(target) &&
    (!isDirect || after.spells(each, from, moved));
  if (leadsThere(specifier) || isNameOfEntry(specifier, file, before)) return { cause: target };
  const model = { specifier, target, isBuilt: !isDirect, crosses: before.homeOf(file) !== before.homeOf(target) };
  // The folder of a package, or a path into its output, is no shape of the file's own path.
  const same = !isDirect && isRelative(specifier) ? toSamePlace(specifier, file, moves).value : undefined;
  const value = same !== undefined && leadsThere(same) ? same : specifierTo(moved, from, model, after);
  if (value !== undefined) return { cause: target, value };

  const owner = relative(after.layout.cwd, `${after.homeOf(moved)}/package.json`);
  const problem = `No alias, and nothing that ${owner} exports, leads to ${relative(after.layout.cwd, moved)}`;
  const { manifest } = after.packages.around(from)[0] ?? {};
  if (typeof manifest?.name === 'string' && !manifest.private && !isInside(after.homeOf(from), moved))
    return {
      cause: target,
      refusal: {
        code: 'not-exported',
        message: `${problem}, and a path would break this package once it is published. Add it to "exports" first.`,
      },
    };
  const warning = { code: 'not-exported', message: `${problem}, so it is imported by its path.` };
  return { cause: target, value: relativeTo(moved, from, model, after), warning };
}

/** A name that a package.json lists. If its file moves, it is the package.json that follows. */
function isNameOfEntry(specifier: string, file: string, { packages }: Locator): boolean {
  const { name, subpath } = splitSpecifier(specifier);
  const [root] = isRelative(specifier) ? [] : packages.behind(file, name);
  if (!root) return false;
  const map = exportMapOf(root.manifest);
  return map
    ? Object.hasOwn(map, subpath)
    : subpath === '.' && ['main', 'module', 'types'].some((field) => field in root.manifest);
}

/** Nothing is there now, but a build may put something there. */
function toSamePlace(specifier: string, file: string, moves: Relocation): Outcome {
  const place = absolute(dirname(file), specifier);
  const [folder, moved] = [dirname(moves.pathOf(file)), moves.placeOf(place)];
  const value = relativeSpecifier(folder, moved + (specifier.endsWith('/') ? '/' : ''));
  return { cause: moves.causeOf(place), value: absolute(folder, specifier) === moved ? undefined : value };
}

/** An alias that only a bundler's config knows. Where one file alone ends like the specifier, that shows its folder. */
function byUnknownAlias(specifier: string, file: string, moves: Relocation): Outcome {
  const { resolver, layout } = moves.before;
  const { resolution, targets } = resolver.resolve('import', specifier, file);
  if (resolution !== 'unresolved') return {};
  const tail = withoutAlias(specifier);
  const isAsset = targets.length === 0 && [...moves.files.keys()].some((path) => path.endsWith(`/${tail}`));
  const namesakes = isAsset ? layout.otherFiles().filter((path) => path.endsWith(`/${tail}`)) : targets;
  const target = namesakes.find((each) => moves.files.has(each));
  if (target === undefined) return {};
  const model = { specifier, target };
  const [old, fresh] = [target, moves.placeOf(target)].map((path) => shapesOf(path, model)[0]!);
  const [alias, root] = [specifier.slice(0, -tail.length), old!.slice(0, -tail.length)];
  const isClear =
    /^[@~#$][\w-]*\/$/.test(alias) && old!.endsWith(`/${tail}`) && new Set(namesakes.map(moduleOf)).size === 1;
  // If the alias's whole folder moves, it is the alias that has to follow.
  if (isClear && moves.causeOf(root.slice(0, -1)) === undefined && fresh!.startsWith(root))
    return { cause: target, value: alias + fresh!.slice(root.length) };
  const message = `It may mean ${relative(layout.cwd, target)}, which moves. No tsconfig or package.json says where it leads.`;
  return { cause: target, warning: notFollowed(message) };
}

/** Whether the file's package would import another that it does not list. */
function missingDependency(specifier: string, old: string, file: string, moves: Relocation): Reason | undefined {
  const from = moves.pathOf(file);
  if (isRelative(specifier) || isBuiltin(specifier) || (from === file && specifier === old)) return undefined;
  const [{ name }, { packages }] = [splitSpecifier(specifier), moves.after()];
  const [home] = packages.around(from);
  const isListed = (locator: Pick<Locator, 'packages'>, path: string): boolean =>
    locator.packages.dependency(path, name) !== undefined;
  const wasUsed = splitSpecifier(old).name === name;
  const isNew = wasUsed ? isListed(moves.before, file) : packages.named(name).length > 0;
  if (!home || !isNew || home.manifest.name === name || isListed({ packages }, from)) return undefined;
  // Where its other files do without, the package is found in another way.
  if (isImportedIn(home.folder, name, moves.before)) return undefined;
  const manifest = relative(moves.before.layout.cwd, `${home.folder}/package.json`);
  return { code: 'missing-dependency', message: `${manifest} does not list "${name}". Add it there.` };
}

function isImportedIn(folder: string, name: string, locator: Locator): boolean {
  const pattern = new RegExp(`from ['"]${name.replace(/\W/g, '\\$&')}['"/]`);
  return locator.index.files.some(
    (file) => locator.homeOf(file) === folder && pattern.test(locator.layout.read(file) ?? ''),
  );
}
