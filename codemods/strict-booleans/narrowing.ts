import { definitionsOf, Node, SyntaxKind } from '../../core/index.js';
import { isAccess } from './trust.js';

const spelling = (node: Node): string => node.getText().replace(/\?\.(?=\[)|[?!\s]/g, '');

/** The names and paths that the compiler may narrow when it finds an expression truthy. */
export function narrowedBy(node: Node): Node[] {
  if (Node.isIdentifier(node) || Node.isThisExpression(node)) return [node];
  if (isAccess(node)) return [node, ...narrowedBy(node.getExpression())];
  if (Node.isArrowFunction(node) || Node.isFunctionExpression(node) || Node.isTypeNode(node)) return [];
  if (Node.isCallExpression(node))
    return narrowedBy(node.getExpression()).concat(
      node.getType().isBoolean() ? node.getArguments().flatMap(narrowedBy) : [],
    );
  return node.forEachChildAsArray().flatMap(narrowedBy);
}

/** What only a bare test narrows, and no comparison does: the `a` of `const b = a && a.b; if (b)`, and of `if (a ?? b)`. */
export function narrowedIndirectly(node: Node): Node[] {
  if (Node.isParenthesizedExpression(node)) return narrowedIndirectly(node.getExpression());
  if (Node.isBinaryExpression(node)) {
    const operator = node.getOperatorToken().getText();
    return operator === '??' ? narrowedBy(node) : /^(?:\W\W)?=$/.test(operator) ? narrowedBy(node.getRight()) : [];
  }
  const [declaration] = Node.isIdentifier(node) ? definitionsOf(node) : [];
  const isAlias =
    Node.isVariableDeclaration(declaration) &&
    !declaration.getTypeNode() &&
    declaration.getSourceFile() === node.getSourceFile() &&
    declaration.getVariableStatement()?.getDeclarationKind().toString() === 'const';
  const value = isAlias ? declaration.getInitializer() : undefined;
  return value ? narrowedBy(value) : [];
}

/** Whether code after a condition sees one of these references with another type than it has where it stands. */
export function isReliedOn(references: readonly Node[], condition: Node): boolean {
  const scope = condition.getFirstAncestor((each) => Node.isSignaturedDeclaration(each)) ?? condition.getSourceFile();
  // The body of a `do` runs after the condition, wherever it is written.
  const from = condition.getFirstAncestorByKind(SyntaxKind.DoStatement)?.getStart() ?? condition.getEnd();
  return references.some((reference) => {
    const type = reference.getType().compilerType;
    return namesakesIn(scope, reference).some(
      (other) => other.getStart() >= from && other.getType().compilerType !== type,
    );
  });
}

const spellings = new WeakMap<Node, Map<SyntaxKind, Map<string, Node[]>>>();

function namesakesIn(scope: Node, reference: Node): Node[] {
  const byKind = spellings.get(scope) ?? spellings.set(scope, new Map()).get(scope)!;
  if (!byKind.has(reference.getKind())) {
    const nodes = new Map<string, Node[]>();
    for (const node of scope.getDescendantsOfKind(reference.getKind()))
      (nodes.get(spelling(node)) ?? nodes.set(spelling(node), []).get(spelling(node))!).push(node);
    byKind.set(reference.getKind(), nodes);
  }
  return byKind.get(reference.getKind())!.get(spelling(reference)) ?? [];
}
