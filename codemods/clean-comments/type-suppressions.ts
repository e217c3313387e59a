import { Node, type Comment, type File, type Range } from '../../core/index.js';

/** In a block comment, the compiler looks only at the last line. */
export function isTypeSuppression({ kind, text }: Comment): boolean {
  const directive =
    kind === 'line'
      ? /^\/\/\/?\s*@ts-(?:ignore|expect-error)/
      : /(?:^|[\r\n])\s*[/*]*\s*@ts-(?:ignore|expect-error)[^\r\n]*$/;
  return directive.test(text);
}

/** The `@ts-ignore` and `@ts-expect-error` comments that hide no error. */
export function deadTypeSuppressions(file: File, suppressions: readonly Comment[]): Comment[] {
  if (suppressions.length === 0) return [];
  const errors = file.typeErrors();
  const errorLines = new Set(errors?.map(({ start }) => file.positionOf(start).line));
  return suppressions.filter((comment) => {
    const line = suppressedLine(file.text, comment);
    if (!errors) {
      file.skip(comment, {
        code: 'not-checked',
        message: 'The compiler does not check this file, so there is no telling what the comment would suppress.',
      });
      return false;
    }
    if (errorLines.has(file.positionOf(line.end).line)) return false;
    const unknown = unresolvedIn(file, line);
    if (unknown)
      file.skip(comment, {
        code: 'unresolved-type',
        message: `The type of "${unknown.getText()}" cannot be resolved, which may hide an error. Install the dependencies first.`,
      });
    return !unknown;
  });
}

/** From the comment to the end of the next line that is neither blank nor a `//` comment. */
function suppressedLine(text: string, comment: Comment): Range {
  const rest = /.*(?:\r\n|[\r\n\u2028\u2029]|$)((?:\s*\/\/.*)*\s*.*)/y;
  rest.lastIndex = comment.end;
  const [all, lines] = rest.exec(text)!;
  return { start: comment.end + all.length - lines!.length, end: comment.end + all.length };
}

/** An import that does not resolve is `any`, and code that uses it has no errors until it does. */
function unresolvedIn(file: File, line: Range): Node | undefined {
  const written = file.sourceFile.getProject().getTypeChecker().compilerObject.getAnyType();
  const isUnresolved = (node: Node): boolean => node.getType().isAny() && node.getType().compilerType !== written;
  const within = (node: Node): Node | undefined => {
    const operand = Node.isCallExpression(node) || Node.isNewExpression(node) ? node.getExpression() : node;
    const isUse =
      operand !== node || Node.isTypeReference(node) || (Node.isIdentifier(node) && node.getSymbol() !== undefined);
    return isUse && isUnresolved(operand) ? operand : childrenOn(line, node).map(within).find(Boolean);
  };
  return within(file.sourceFile);
}

const children = new WeakMap<Node, Node[]>();

/** A file may have thousands of statements, and as many suppressions. */
function childrenOn({ start, end }: Range, node: Node): Node[] {
  const all = children.get(node) ?? children.set(node, node.forEachChildAsArray()).get(node)!;
  let [low, high] = [0, all.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (all[middle]!.getEnd() > start) high = middle;
    else low = middle + 1;
  }
  while (high < all.length && all[high]!.getStart() <= end) high++;
  return all.slice(low, high);
}
