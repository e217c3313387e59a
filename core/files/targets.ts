import { Node } from '../compiler/index.js';
import { compilerNodeOf } from '../compiler/wrap.js';
import { UsageError } from '../errors.js';
import { relative } from '../paths.js';
import type { Range } from '../syntax/text.js';
import { rangeOf } from '../syntax/tree.js';
import type { File, Target } from './file.js';

/** Throws for a target that is not of this file. */
export function rangeOfTarget(target: Target, file: File, length: number, cwd: string): Range {
  if (target instanceof Node) {
    const owner = target.getSourceFile().getFilePath();
    if (owner === file.absolutePath) return rangeOf(compilerNodeOf(target));
    throw new UsageError(
      `A node of ${relative(cwd, owner)} was given to ${file.path}. project.getFile(node) has its file.`,
    );
  }
  const { start, end } = (target ?? {}) as Range;
  if (Number.isInteger(start) && Number.isInteger(end) && 0 <= start && start <= end && end <= length)
    return { start, end };
  throw new TypeError(
    `Expected a node, a comment or a { start, end } range within ${file.path}, but got ${target && 'start' in target ? `${start}..${end}` : typeof target}.`,
  );
}
