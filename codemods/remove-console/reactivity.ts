// In a reactive framework, to read a value is to depend on it, and some declarations speak to a compiler.
import { Node, SyntaxKind, type SkipReason } from '../../core/index.js';

const TRACKS = /^(?:\$effect(?:\.pre)?|watch(?:Post|Sync)?Effect|create(?:Render)?Effect|autorun|effect)$/;

/** The code that runs again when anything changes that it has read. */
function trackerOf(call: Node): Node | undefined {
  const owner = call.getFirstAncestor(
    (each) => Node.isReturnTyped(each) || (Node.isLabeledStatement(each) && each.getLabel().getText() === '$'),
  );
  if (Node.isLabeledStatement(owner)) return owner.getStatement();
  const callee = owner?.getParentIfKind(SyntaxKind.CallExpression)?.getExpression().getText();
  return TRACKS.test(callee ?? '') && Node.isBodied(owner) ? owner.getBody() : undefined;
}

/** What `a.b` reads, and not the `a` on the way. */
const readsIn = (node: Node): Node[] =>
  node
    .getDescendants()
    .filter((each) => Node.isIdentifier(each) || Node.isPropertyAccessExpression(each))
    .filter((each) => !Node.isPropertyAccessExpression(each.getParent()));

export function lostDependency(call: Node, going: ReadonlySet<Node>): SkipReason | undefined {
  const tracker = trackerOf(call);
  if (!tracker || !Node.isCallExpression(call)) return undefined;
  const stays = (node: Node): boolean => !node.getFirstAncestor((each) => going.has(each));
  const others = new Set(readsIn(tracker).flatMap((each) => (stays(each) ? each.getText() : [])));
  const lost = readsIn(call).find((each) => each !== call.getExpression() && !others.has(each.getText()));
  if (!lost || others.size === 0) return undefined;
  return {
    code: 'reactive-read',
    message: `The code around it may run again when ${lost.getText()} changes, only because it is read here.`,
  };
}

/** A rune cannot stand without its variable, and the default of a prop is declared by taking it apart. */
export function speaksToCompiler(declaration: Node): boolean {
  const variable = Node.isBindingElement(declaration)
    ? declaration.getFirstAncestorByKind(SyntaxKind.VariableDeclaration)
    : declaration.asKind(SyntaxKind.VariableDeclaration);
  const callee = variable?.getInitializerIfKind(SyntaxKind.CallExpression)?.getExpression().getText() ?? '';
  return (
    /^\$(?:state|derived|props)\b/.test(callee) ||
    (callee === 'defineProps' && Node.isBindingElement(declaration) && declaration.hasInitializer())
  );
}
