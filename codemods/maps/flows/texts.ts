import { definitionsOf, Node, SyntaxKind } from '../../../core/index.js';

/** A text as far as it is constant. What is not stays as it is written, in `${…}`. */
export function textOf(node: Node): string {
  if (Node.isStringLiteral(node)) return node.getLiteralText();
  const type = node.getType();
  if (type.isStringLiteral()) return type.getLiteralValue() as string;
  if (Node.isBinaryExpression(node) && node.getOperatorToken().isKind(SyntaxKind.PlusToken))
    return textOf(node.getLeft()) + textOf(node.getRight());
  const [definition] = Node.isPropertyAccessExpression(node) ? definitionsOf(node) : [];
  const setting = definition?.asKind(SyntaxKind.PropertyAssignment)?.getInitializerIfKind(SyntaxKind.StringLiteral);
  // In an array, it is only one of several.
  if (setting && !setting.getFirstAncestorByKind(SyntaxKind.ArrayLiteralExpression)) return setting.getLiteralText();
  if (Node.isTemplateExpression(node))
    return (
      node.getHead().getLiteralText() +
      node
        .getTemplateSpans()
        .map((span) => textOf(span.getExpression()) + span.getLiteral().getLiteralText())
        .join('')
    );
  return `\${${node.getText()}}`;
}

export const textsOf = (node: Node): string[] =>
  (Node.isArrayLiteralExpression(node) ? node.getElements() : [node]).map(textOf);
