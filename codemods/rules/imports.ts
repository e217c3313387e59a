import { isBuiltin } from 'node:module';
import path from 'node:path';
import { matchesGlob, type File, type Import } from '../../core/index.js';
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

/** A package need not be in use to be forbidden, but what is meant as a path has to exist. */
export function checkTargets(globs: readonly string[], { project: { modules } }: Scope): void {
  const { files } = modules;
  for (const glob of globs) {
    const isAsset = /\.(?![cm]?[jt]sx?$)\w+$/.test(glob);
    const name = /^(?:@[^/]+\/)?[^/]*/.exec(glob)![0];
    if (isAsset || isBuiltin(name) || files.some(({ path: file }) => fitsTarget(file, glob))) continue;
    if (files.some((file) => modules.packageOf(file)?.dependsOn(name))) continue;
    const deeper = files.find((file) => matchesGlob(file.path, `**/${glob.replace(/^(?:\.\.?\/)+/, '')}`));
    if (deeper)
      throw new EmptySelector(
        `no file matches "${glob}". A target starts at the working directory, as ${deeper.path} does.`,
      );
    if (name.startsWith('.') || (glob.includes('/') && files.some((file) => file.path.startsWith(`${name}/`))))
      throw new EmptySelector(`no file matches "${glob}".`);
  }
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
