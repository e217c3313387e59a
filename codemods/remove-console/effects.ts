import { checker, names, Node, SyntaxKind, type ts } from '../../core/index.js';
import { isOnlyDeclared } from './console.js';

/** Functions of the standard library that change nothing, whatever they are called on. */
const HARMLESS =
  /^(?:String|Number|Boolean|Date|Error|stringify|now|keys|values|entries|is[A-Z]\w*|to[A-Z]\w*|get[A-Z]\w*|get|has|at|join|slice|concat|substring|split|trim|pad(?:Start|End)|repeat|includes|indexOf|(?:starts|ends)With|abs|round|floor|ceil|min|max)$/;
/** They only sound like it. */
const EXCEPTIONS =
  /^(?:getContext|getRandomValues|getReader|getWriter|getUserMedia|getDisplayMedia|getCurrentPosition)$/;
const CALLS_BACK = /^(?:map|filter|find|some|every)$/;

function isHarmlessCall(call: Node & { getExpression(): Node; getArguments(): Node[] }): boolean {
  const callee = call.getExpression();
  const written = Node.isPropertyAccessExpression(callee) ? callee.getName() : callee.getText();
  if (!Node.isElementAccessExpression(callee) && !HARMLESS.test(written) && !CALLS_BACK.test(written)) return false;
  const definitions = checker.definitionsOf(callee);
  if (!definitions.some(({ absolutePath }) => /\/lib\.(?:es|dom)[^/]*$/.test(absolutePath))) return false;
  const [name = '', owner = ''] = definitions[0]!.name.split('.').reverse();
  // An iterator's `toArray` and `find` use it up.
  if (owner.startsWith('Iterator') || EXCEPTIONS.test(name)) return false;
  const callbacks = call.getArguments().filter((each) => checker.typeOf(each).signatures.length > 0);
  return (
    (HARMLESS.test(name) || (CALLS_BACK.test(name) && callbacks.length > 0)) &&
    callbacks.every(
      (each) =>
        Node.isArrowFunction(each) && Node.isExpression(each.getBody()) && effectsOf(each.getBody()).length === 0,
    )
  );
}

/** For a file, the names of the project's getters. No other member is worth a question to the checker. */
export const getterNames = new WeakMap<Node, ReadonlySet<string>>();

/** A getter counts, unless it only returns a name or a field. */
function runsGetter(access: Node): boolean {
  const name = access.asKind(SyntaxKind.PropertyAccessExpression)?.getName();
  if (name !== undefined && getterNames.get(access.getSourceFile())?.has(name) === false) return false;
  const bodies = checker
    .definitionsOf(access)
    .filter((each) => each.kind === SyntaxKind.GetAccessor && !isOnlyDeclared(each))
    .flatMap(({ node }) => node.asKind(SyntaxKind.GetAccessor)?.getBodyText() ?? []);
  return bodies.some((body) => !/^return (?:this\.)?[\w$#]+;?$/.test(body));
}

const isAssignment = (node: Node): boolean =>
  Node.isBinaryExpression(node)
    ? names.isAssigned(node.getLeft())
    : Node.isPrefixUnaryExpression(node) && names.isAssigned(node.getOperand());

function isEffect(node: Node): boolean {
  if (Node.isCallExpression(node) || Node.isNewExpression(node)) return !isHarmlessCall(node);
  if (Node.isPropertyAccessExpression(node) || Node.isElementAccessExpression(node)) return runsGetter(node);
  // Spreading uses an iterator up.
  if (Node.isSpreadElement(node))
    return !/^(?:Readonly)?(?:Array|Set|Map)$|^IArguments$/.test(arrayLikeName(node.getExpression()));
  return isAssignment(node) || ALWAYS.has(node.getKind());
}

function arrayLikeName(node: Node): string {
  const type = checker.typeOf(node).constraint;
  return type.isTuple ? 'Array' : (type.definitions[0]?.name ?? '');
}

const ALWAYS = new Set<ts.SyntaxKind>([
  SyntaxKind.AwaitExpression,
  SyntaxKind.YieldExpression,
  SyntaxKind.DeleteExpression,
  SyntaxKind.PostfixUnaryExpression,
  SyntaxKind.TaggedTemplateExpression,
  SyntaxKind.ClassExpression,
]);

/** Whether some of the node's parts may not be evaluated. */
function branches(node: Node): boolean {
  if (Node.isBinaryExpression(node)) return /^(?:&&|\|\||\?\?)$/.test(node.getOperatorToken().getText());
  return Node.isConditionalExpression(node) || (Node.isExpression(node) && isInOptionalChain(node));
}

const isInOptionalChain = (node: Node): boolean =>
  Node.isQuestionDotTokenable(node) && (node.hasQuestionDotToken() || isInOptionalChain(node.getFirstChildOrThrow()));

/** The parts of an expression that have to run, in order, if its value is not needed. Calls in `going` do not count. */
export function effectsOf(node: Node, going: ReadonlySet<Node> = new Set()): Node[] {
  if (Node.isArrowFunction(node) || Node.isFunctionExpression(node) || Node.isBlock(node) || Node.isTypeNode(node))
    return [];
  if (!going.has(node) && isEffect(node)) return [node];
  const [first = [], ...later] = node.forEachChildAsArray().map((child) => effectsOf(child, going));
  // The first part runs whichever way the rest goes.
  return later.some(({ length }) => length > 0) && branches(node) ? [node] : [...first, ...later.flat()];
}
