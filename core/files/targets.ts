import { Node, ts } from '../compiler/index.js';
import { compilerNodeOf } from '../compiler/wrap.js';
import { UsageError } from '../errors.js';
import { relative } from '../paths.js';
import { firstIndex } from '../sorted.js';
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
    const ifSame = (child?: ts.Node): ts.Node | undefined =>
      child?.kind === kind && child.pos === pos && child.end === end ? child : undefined;
    const own = ts.forEachChild(around, ifSame, (list) => ifSame(list[firstIndex(list, (item) => item.pos >= pos)]));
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
  const given: object = Object(target);
  if ('getSourceFile' in given)
    throw new TypeError("Expected a node of ts-morph, but got one of the compiler's. Pass file.nodeOf(node).");
  throw new TypeError(
    `Expected a node, a comment or a { start, end } range within ${file.path}, but got ${'start' in given ? `${start}..${end}` : typeof target}.`,
  );
}
