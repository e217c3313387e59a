import { isBuiltin } from 'node:module';
import path from 'node:path';
import { matchesGlob, type File, type Import } from '../index.js';
import { EmptySelector, type Scope, type Violation } from './subject.js';

/** A mock, an augmentation or a string that names a file makes no module depend on another. */
export const dependenciesOf = (file: File, { project }: Scope): Import[] =>
  project.modules.importsOf(file).filter(({ kind }) => !['mock', 'augmentation', 'path'].includes(kind));

/** The modules that an import certainly loads. */
export const targetsOf = ({ resolution, targets }: Import): readonly File[] =>
  resolution === 'project' ? targets : [];

/** `react` is that package, and not any folder of that name. */
const fitsTarget = (name: string, glob: string): boolean =>
  matchesGlob(name, glob.startsWith('*') ? glob : `/${glob.replace(/^\.?\//, '')}`);

/** Whether an import leads to one of the globs: for each of its targets, or for the package or asset that it names. */
export function leadsTo(link: Import, globs: readonly string[]): boolean[] {
  const { specifier, file } = link;
  const bare = specifier.replace(/^node:/, '');
  const isRelative = /^\.\.?(?:\/|$)/.test(specifier);
  const spellings = isRelative ? [] : isBuiltin(specifier) ? [bare, `node:${bare}`] : [specifier];
  const paths = targetsOf(link).map((target) => target.path);
  if (paths.length === 0)
    paths.push(isRelative ? path.posix.join(path.posix.dirname(file.path), specifier) : specifier);
  return paths.map((target) => [target, ...spellings].some((name) => globs.some((glob) => fitsTarget(name, glob))));
}

/** A package need not be in use to be forbidden, but a folder has to exist. */
export function checkTargets(globs: readonly string[], { project }: Scope): void {
  const { files } = project.modules;
  const isPath = (glob: string): boolean =>
    files.some((file) => file.path.startsWith(`${glob.replace(/^\.\//, '').split('/')[0]}/`));
  const isAsset = (glob: string): boolean => /\.(?![cm]?[jt]sx?$)\w+$/.test(glob);
  const empty = globs.find(
    (glob) =>
      glob.includes('/') && isPath(glob) && !isAsset(glob) && !files.some((file) => fitsTarget(file.path, glob)),
  );
  if (empty !== undefined) throw new EmptySelector(`no file matches "${empty}".`);
}

export function importViolation(link: Import, problem: string, details?: Record<string, unknown>): Violation {
  const [target, other] = targetsOf(link);
  const name = target && !other ? target.path : link.specifier;
  return {
    file: link.file,
    place: link,
    message: `It imports ${name}, ${problem}`,
    fingerprint: name,
    ...(details && { details }),
  };
}
