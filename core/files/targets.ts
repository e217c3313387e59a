import { Node, ts } from '../compiler/index.js';
import { compilerNodeOf } from '../compiler/wrap.js';
import { UsageError } from '../errors.js';
import { relative } from '../paths.js';
import type { Range } from '../syntax/text.js';
import { rangeOf } from '../syntax/tree.js';
import type { File, Target } from './file.js';

function checkOwner(owner: string, file: File, cwd: string): void {
  if (owner !== file.absolutePath)
    throw new UsageError(
      `A node of ${relative(cwd, owner)} was given to ${file.path}. project.getFile(node) has its file.`,
    );
}

/** The node that stands in `tree` where `node` stands in another tree of the same file. */
export function ownNodeFor(node: ts.Node, file: File, tree: ts.Node, cwd: string): ts.Node {
  checkOwner(node.getSourceFile().fileName, file, cwd);
  if (node.getSourceFile() === tree) return node;
  const way: ts.Node[] = [];
  for (let step = node; step.parent; step = step.parent) way.push(step);
  return way.reduceRight((around, { kind, pos, end }) => {
    const own = ts.forEachChild(around, (child) =>
      child.kind === kind && child.pos === pos && child.end === end ? child : undefined,
    );
    if (own) return own;
    throw new Error(`${file.path} is read differently by the two versions of the compiler.`);
  }, tree);
}

/** Throws for a target that is not of this file. */
export function rangeOfTarget(target: Target, file: File, length: number, cwd: string): Range {
  if (target instanceof Node) {
    checkOwner(target.getSourceFile().getFilePath(), file, cwd);
    return rangeOf(compilerNodeOf(target));
  }
  const { start, end } = (target ?? {}) as Range;
  if (Number.isInteger(start) && Number.isInteger(end) && 0 <= start && start <= end && end <= length)
    return { start, end };
  if (target && 'getSourceFile' in target)
    throw new TypeError(`Expected a node of ts-morph, but got one of the compiler. file.nodeOf(node) gives the other.`);
  throw new TypeError(
    `Expected a node, a comment or a { start, end } range within ${file.path}, but got ${target && 'start' in target ? `${start}..${end}` : typeof target}.`,
  );
}
