// The command line goes wherever its user points it. An agent is given one project.
import { UsageError } from '../../core/errors.js';
import { withSlashes } from '../../core/globs.js';
import { absolute, isInside } from '../../core/paths.js';
import { realPath } from '../files/disk.js';
import type { Request } from './messages.js';

export function checkInside(root: string, cwd: string, paths: readonly (string | undefined)[]): void {
  // A codemod may be named by a URL.
  const isOutside = (path: string): boolean =>
    /^[a-z][\w+.-]+:/i.test(path) ||
    [path, withSlashes(path)].some((each) => !isInside(root, realPath(absolute(cwd, each))));
  const outside = paths.find((path) => path !== undefined && isOutside(path));
  if (outside !== undefined) throw new UsageError(`"${outside}" is outside the project, which is ${root}.`);
}

export function pathsOf(request: Request): string[] {
  if (request.command === 'move') return [...request.from, request.to];
  if (request.command === 'rename') return [request.file];
  if (request.command === 'rewrite') return request.paths ?? [];
  // These two built-ins take their paths as options.
  const takesPaths = request.codemods.some((name) => name === 'move' || name === 'rename');
  const options = takesPaths ? Object.values(request.options ?? {}).flat() : [];
  return [...(request.paths ?? []), ...request.codemods, ...options.flatMap((value) => String(value).split(','))];
}
