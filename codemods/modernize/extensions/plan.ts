import { isBuiltin } from 'node:module';
import { dirname } from 'node:path/posix';
import { ts, type Import, type Project, type SkipReason } from '../../../core/index.js';
import { endingOf, fileAt, packageNameOf } from '../probe.js';
import { emitsJavaScript, isTypeScript, optionsOf } from '../settings.js';

export interface Plan {
  /** What goes to the end of the specifier, in place of its last `replaced` characters. */
  ending?: string;
  replaced?: number;
  skip?: SkipReason;
}

const EXTENSION = /(?:\.d)?\.[cm]?[jt]sx?$/;
const isRelative = (specifier: string): boolean => /^\.\.?(?:\/|$)/.test(specifier);
const skip = (code: string, message: string): Plan => ({ skip: { code, message } });

export function planFor(imported: Import, wanted: 'js' | 'ts', project: Project): Plan {
  const { file, kind, specifier, resolution, targets, node } = imported;
  // A query or a loader is for a bundler, which completes the path itself.
  if (!node || isBuiltin(specifier) || kind === 'path' || kind === 'glob' || /.[?#!]|^[a-z]+:|^\//.test(specifier))
    return {};
  if (kind === 'computed')
    return targets.length > 0 &&
      isRelative(specifier) &&
      !(wanted === 'js' ? /\.\w+$/ : /\.(?!js$)\w+$/).test(specifier)
      ? skip('computed-import', 'The name is computed, so its extension has to be added by hand.')
      : {};

  const paths = project.modules.pathsOf(file, specifier);
  const isFolder = /(?:^|\/)\.{0,2}$/.test(specifier);
  for (const path of paths) {
    const named = isFolder ? undefined : fileAt(path, project);
    const found = named === undefined ? endingOf(path, isFolder, project) : undefined;
    if (named === undefined && found === undefined) continue;
    const target = named ?? path + found;
    // The alias that leads here may have lost to a package, or the folder may have a package.json.
    if (
      resolution === 'project'
        ? !targets.some((each) => stemOf(each.absolutePath) === stemOf(target))
        : !isRelative(specifier) && EXTENSION.test(target)
    )
      continue;
    if (new Set(targets.map(({ absolutePath }) => stemOf(absolutePath))).size > 1)
      return skip('has-sibling', 'It means another file on each platform, which an extension would rule out.');
    const extension = extensionFor(target, imported, wanted, project);
    if (named !== undefined) {
      const written = /\.[cm]?jsx?$/.exec(specifier)?.[0];
      return written &&
        extension.includes('ts') &&
        leadsTo(path.slice(0, -written.length) + extension, specifier.slice(0, -written.length) + extension)
        ? { ending: extension, replaced: written.length }
        : {};
    }
    const ending = (found!.startsWith('/') ? '/index' : '') + extension;
    const replaced = specifier.endsWith('/') ? 1 : 0;
    return leadsTo(path + ending, specifier.slice(0, specifier.length - replaced) + ending)
      ? { ending, replaced }
      : isPackageName(imported, project)
        ? {}
        : skip(
            'fixed-alias',
            `No longer specifier leads there. Have the alias name its file in full, with "${ending}".`,
          );
  }
  return isRelative(specifier) ? elsewhere(imported, wanted, project) : inPackage(imported, project);

  function leadsTo(path: string, by: string): boolean {
    return project.modules.pathsOf(file, by).includes(path);
  }
}

const stemOf = (path: string): string => path.replace(EXTENSION, '');

const isPackageName = ({ specifier, targets: [target] }: Import, { modules }: Project): boolean =>
  !!target && modules.packageOf(target)?.manifest.name === specifier;

function extensionFor(
  target: string,
  { file, kind, node, specifier }: Import,
  wanted: 'js' | 'ts',
  { modules }: Project,
): string {
  const own = EXTENSION.exec(target)?.[0] ?? /\.\w+$/.exec(target)![0];
  const options = optionsOf(file, modules);
  // The compiler turns `.ts` into `.js` only in a relative specifier, and not in a mock or in TypeScript's `require()`.
  const isCall =
    kind === 'mock' || (kind === 'require' && ts.isCallExpression(node!.compilerNode) && isTypeScript(file));
  const staysRight = !emitsJavaScript(options) || (isRelative(specifier) && !isCall);
  if (wanted === 'ts' && staysRight && !own.startsWith('.d.')) return own;
  if (own === '.tsx' && options.jsx === ts.JsxEmit.Preserve && emitsJavaScript(options)) return '.jsx';
  return own.replace(/^(?:\.d)?\.([cm]?)tsx?$/, '.$1js');
}

/** A relative specifier with no file where it points. */
function elsewhere(imported: Import, wanted: 'js' | 'ts', project: Project): Plan {
  const { specifier, resolution, targets } = imported;
  const [target, other] = resolution === 'project' ? targets : [];
  const name = specifier.slice(specifier.lastIndexOf('/'));
  // rootDirs lays folders over each other.
  if (target && !other && stemOf(target.absolutePath).endsWith(name))
    return { ending: extensionFor(target.absolutePath, imported, wanted, project) };
  if (
    EXTENSION.test(specifier) ||
    (resolution !== 'project' && /\.(?:json|css|s[ac]ss|less|svg|png|node|wasm)$/.test(specifier))
  )
    return {};
  if (target && other)
    return skip('has-sibling', 'It means another file on each platform, which an extension would rule out.');
  return target
    ? skip(
        'indirect-path',
        `It leads to ${target.path} through a package.json or a build, so name the file that runs by hand.`,
      )
    : skip('unresolved-import', 'No file is there, so its extension is unknown.');
}

/** A package without `exports` has its files named in full, like any others. */
function inPackage({ file, specifier, resolution, targets }: Import, project: Project): Plan {
  const name = packageNameOf(specifier);
  if (resolution === 'unresolved' && targets.length > 0 && name !== specifier && !/\.\w+$/.test(specifier))
    return skip('unresolved-import', 'No tsconfig or package.json says where it leads, so its extension is unknown.');
  if (resolution !== 'external' || name === specifier) return {};
  for (let folder = dirname(file.absolutePath); ; folder = dirname(folder)) {
    const manifest = project.getFile(`${folder}/node_modules/${name}/package.json`);
    const path = `${folder}/node_modules/${specifier.replace(/\/$/, '')}`;
    if (!manifest && dirname(folder) !== folder) continue;
    if (!manifest || /"exports"\s*:/.test(manifest.text) || project.getFile(path)) return {};
    const ending = ['.js', '.json', '/index.js'].find((each) => project.getFile(path + each));
    // A bundler would have taken another file than Node.
    const hasRival = ['.mjs', '/index.mjs', '.native.js', '/package.json'].some((each) => project.getFile(path + each));
    if (hasRival) return skip('indirect-path', `${name} has several files for it, and no "exports" to choose by.`);
    return ending ? { ending, replaced: specifier.endsWith('/') ? 1 : 0 } : {};
  }
}
