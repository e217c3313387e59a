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
  return suppressions.filter((comment) => {
    const line = suppressedLine(file.text, comment);
    if (!errors) {
      file.skip(comment, {
        code: 'not-checked',
        message: 'The compiler does not check this file, so there is no telling what the comment would suppress.',
      });
      return false;
    }
    if (errors.some(({ start }) => line.start <= start && start <= line.end)) return false;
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
  const overlaps = (node: Node): boolean => node.getEnd() > line.start && node.getStart() <= line.end;
  return file.sourceFile.forEachDescendant((node, traversal) => {
    if (!overlaps(node)) {
      traversal.skip();
      return undefined;
    }
    const operand = Node.isCallExpression(node) || Node.isNewExpression(node) ? node.getExpression() : node;
    const isUse =
      operand !== node || Node.isTypeReference(node) || (Node.isIdentifier(node) && node.getSymbol() !== undefined);
    return isUse && isUnresolved(operand) ? operand : undefined;
  });
}
