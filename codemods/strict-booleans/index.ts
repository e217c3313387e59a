import { ast, defineCodemod, Node, SyntaxKind, ts, type File } from '../../core/index.js';
import { comparisonFor, isExplicit } from './comparison.js';

const tested = ast.ref('condition');
const negation = ast.node(SyntaxKind.PrefixUnaryExpression, { operator: SyntaxKind.ExclamationToken, operand: tested });
const holder = ast.union(
  ast.node(SyntaxKind.IfStatement, { expression: tested }),
  ast.node(SyntaxKind.WhileStatement, { expression: tested }),
  ast.node(SyntaxKind.DoStatement, { expression: tested }),
  ast.node(SyntaxKind.ForStatement, { condition: tested }),
  ast.node(SyntaxKind.ConditionalExpression, { condition: tested }),
  // ready && start();
  ast.node(SyntaxKind.ExpressionStatement, {
    expression: ast.union(ast.binaryExpression(tested, '&&', ast.any()), ast.binaryExpression(tested, '||', ast.any())),
  }),
  negation,
);

export default defineCodemod({
  name: 'strict-booleans',
  description: 'Make conditions that are not boolean explicit, with the same result for every value',
  types: true,
  options: {
    severity: {
      type: 'choices',
      choices: ['warning', 'error'],
      default: 'warning',
      description: 'How to report a condition that has no safe rewrite',
    },
  },
  file(file, { options: { severity } }) {
    if (/\.d\.[cm]?ts$/.test(file.path) || !/\b(?:if|while|for)\b|[?!]|&&|\|\|/.test(file.text)) return;
    const conditions = file.find(holder).flatMap(({ captures }) => operandsOf(captures.condition));
    // In markup, a name may have another type than its declaration says.
    const implicit = conditions.filter((node) => !file.isInMarkup(node) && !isExplicit(node));
    if (implicit[0] && !isChecked(file))
      return file.skip(implicit[0], {
        code: 'unchecked-file',
        message: 'The compiler does not check this file, so its types prove nothing.',
      });

    for (const condition of implicit) {
      const { target, wanted } = withNegations(condition);
      const outcome = comparisonFor(condition, wanted);
      if ('test' in outcome) {
        // As a range it gets no parentheses, which `a && (b && c)` does not need.
        const isInChain =
          outcome.joinedBy &&
          target.getParentIfKind(SyntaxKind.BinaryExpression)?.getOperatorToken().getText() === outcome.joinedBy;
        file.replace(isInChain ? { start: target.getStart(), end: target.getEnd() } : target, outcome.test);
      } else {
        const type = condition.getType().getText(condition, ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope);
        file.report(condition, {
          code: outcome.code,
          message: `The condition is of type ${type}. ${outcome.message}`,
          severity,
        });
      }
    }
  },
});

const isChecked = (file: File): boolean =>
  (!!file.language?.startsWith('ts') && !file.text.includes('@ts-nocheck')) || file.typeErrors() !== undefined;

/** In a condition, each side of `&&` and `||` is a condition too. */
function operandsOf(node: Node): Node[] {
  if (Node.isParenthesizedExpression(node)) return operandsOf(node.getExpression());
  const isLogical = Node.isBinaryExpression(node) && /^(?:&&|\|\|)$/.test(node.getOperatorToken().getText());
  return isLogical ? [...operandsOf(node.getLeft()), ...operandsOf(node.getRight())] : [node];
}

/** `!a` and `!!a` are replaced whole. */
function withNegations(condition: Node): { target: Node; wanted: boolean } {
  let [target, wanted] = [condition, true];
  for (let outer = condition.getParent()!; ; outer = outer.getParent()!) {
    if (negation.match(outer)) [target, wanted] = [outer, !wanted];
    else if (!Node.isParenthesizedExpression(outer)) return { target, wanted };
    else if (target === condition && outer.getExpression() === condition) target = outer;
  }
}
