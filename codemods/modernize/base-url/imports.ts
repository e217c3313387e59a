import { isBuiltin } from 'node:module';
import { dirname, join, relative } from 'node:path/posix';
import type { File, Import, Project, TsConfig } from '../../../core/index.js';
import { endingOf, fileAt, packageNameOf } from '../probe.js';

export interface BaseUrlImport {
  imported: Import;
  /** Its specifier without a query. */
  name: string;
  path: string;
}

const isThere = (path: string, project: Project): boolean =>
  !!(fileAt(path, project) ?? endingOf(path, false, project) ?? project.getFile(`${path}/package.json`));

/** The targets of the pattern that the compiler picks for a name. */
function aliasedPaths(name: string, { baseUrl, paths = {} }: TsConfig['options']): string[] {
  const matches = Object.entries(paths).flatMap(([key, targets]) => {
    const [head, tail] = key.split('*') as [string, string?];
    const fits = tail === undefined ? name === key : name.startsWith(head) && name.slice(head.length).endsWith(tail);
    const filling = name.slice(head.length, name.length - (tail?.length ?? 0));
    const rank = tail === undefined ? Infinity : head.length;
    return fits ? { rank, paths: targets.map((target) => target.replace('*', () => filling)) } : [];
  });
  const [best] = matches.toSorted((a, b) => b.rank - a.rank);
  return best?.paths.map((path) => (/^(?:\/|\w:)/.test(path) ? path : join(baseUrl!, path))) ?? [];
}

/** Those that nothing but `baseUrl` leads to their file. */
export function baseUrlImportsOf(file: File, config: TsConfig | undefined, project: Project): BaseUrlImport[] {
  const baseUrl = config?.options.baseUrl;
  if (baseUrl === undefined) return [];
  return project.modules.importsOf(file).flatMap((imported) => {
    const name = imported.specifier.replace(/(?<=.)[?#].*/s, '');
    if (imported.kind === 'path' || /^[./]|^[a-z]+:|^$/.test(name) || name.startsWith('\0')) return [];
    const path = join(baseUrl, name);
    if (imported.kind === 'computed' || imported.kind === 'glob') {
      const folder = `${join(baseUrl, name.split('/')[0]!)}/`;
      return imported.targets.some(({ absolutePath }) => absolutePath.startsWith(folder))
        ? { imported, name, path }
        : [];
    }
    if (aliasedPaths(name, config!.options).some((each) => isThere(each, project))) return [];
    return isThere(path, project) ? { imported, name, path } : [];
  });
}

/** Undefined for one that is better served by an entry in `paths`. */
export function relativeSpecifierFor(
  { imported, name, path }: BaseUrlImport,
  { modules }: Project,
): string | undefined {
  const { file, kind, specifier, targets } = imported;
  const home = modules.packageOf(file)?.folder;
  // What runs may be a package of that name, and a declaration only describes it.
  const mayBePackage =
    (isBuiltin(name) && !takesOwnNames(imported, modules)) ||
    targets.some((target) => modules.packageOf(target)?.folder !== home) ||
    path.includes('/node_modules/') ||
    (targets.length > 0 && targets.every((target) => /\.d\.[cm]?ts$/.test(target.path)) && isListed(imported, modules));
  if (
    kind === 'computed' ||
    kind === 'glob' ||
    mayBePackage ||
    file.text.slice(imported.start + 1, imported.end - 1) !== specifier
  )
    return undefined;
  // The last name stays, or a file could be taken for the folder of the same name.
  const [, folder, last] = /^(.*)\/([^/]+\/?)$/.exec(path)!;
  const way = relative(dirname(file.absolutePath), folder!);
  const written = `${/^\.\.(?:\/|$)/.test(way) ? way : join('.', way).replace(/^(?!\.$)/, './')}/${last}${specifier.slice(name.length)}`;
  return /['"`\\$]/.test(way) ? undefined : written;
}

const isListed = ({ file, specifier }: Import, modules: Project['modules']): boolean =>
  !!modules.packageOf(file)?.dependsOn(packageNameOf(specifier));

/** Which of the two is meant where a file is named like a built-in module depends on the tool, unless the names tell. */
function takesOwnNames({ file, node, targets: [target] }: Import, modules: Project['modules']): boolean {
  const uses = target && target !== file ? modules.usesOf(target).filter(({ via }) => via?.node === node) : [];
  return uses.length > 0 && uses.every(({ name }) => name !== undefined && modules.exportsOf(target!, name).length > 0);
}
