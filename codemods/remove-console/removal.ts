import {
  checker,
  code,
  names,
  Node,
  SyntaxKind,
  type CodeValue,
  type File,
  type Identifier,
  type Range,
  type SkipReason,
} from '../../core/index.js';
import { effectsOf } from './effects.js';

/** `target` goes, or gives way to `content`. What stands in `kept` lives on. */
export interface Removal {
  target: Node;
  /** What is edited, where that is not just the target. */
  range?: Range;
  content?: CodeValue;
  kept: Node[];
}

const operatorOf = (node: Node | undefined): string | undefined =>
  node?.asKind(SyntaxKind.BinaryExpression)?.getOperatorToken().getText();

/** Whether nothing reads the expression's value. */
function isDiscarded(node: Node): boolean {
  const parent = node.getParentOrThrow();
  if (Node.isExpressionStatement(parent) || Node.isVoidExpression(parent)) return true;
  if (Node.isForStatement(parent)) return parent.getCondition() !== node;
  if (Node.isBinaryExpression(parent) && parent.getLeft() === node) return operatorOf(parent) === ',';
  return passesOn(parent, node) && isDiscarded(parent);
}

/** Whether `parent` has no use for the value of `node`, other than to give it as its own. */
function passesOn(parent: Node, node: Node): boolean {
  if (Node.isConditionalExpression(parent)) return parent.getCondition() !== node;
  if (Node.isBinaryExpression(parent))
    return parent.getRight() === node && /^(?:&&|\|\||\?\?|,)$/.test(operatorOf(parent)!);
  return Node.isParenthesizedExpression(parent);
}

export const standsAlone = (effect: Node): boolean => Node.isExpression(effect) && !Node.isSpreadElement(effect);

export const statements = (effects: readonly Node[], separator: string, going: ReadonlySet<Node>): CodeValue =>
  effects
    .map((effect) => statementFor(effect, separator, going))
    .reduce((all, next) => code`${all}${separator}${next}`);

export const separatorAt = (statement: Node): string =>
  statement.isFirstNodeOnLine() || !Node.isBlock(statement.getParent()) ? '\n' : ' ';

/** The test of `a ? f() : 'b'` or of `a && f()`, and what has to run if it holds and if not. */
function branchesOf(effect: Node, going: ReadonlySet<Node>): [test: Node, then: Node[], otherwise: Node[]] | undefined {
  const operator = operatorOf(effect) ?? '';
  const right =
    Node.isBinaryExpression(effect) && /^(?:&&|\|\|)$/.test(operator) ? effectsOf(effect.getRight(), going) : [];
  const branches: ReturnType<typeof branchesOf> = Node.isConditionalExpression(effect)
    ? [effect.getCondition(), effectsOf(effect.getWhenTrue(), going), effectsOf(effect.getWhenFalse(), going)]
    : right.length > 0
      ? [effect.getFirstChildOrThrow(), operator === '&&' ? right : [], operator === '||' ? right : []]
      : undefined;
  return branches && [...branches[1], ...branches[2]].every(standsAlone) ? branches : undefined;
}

/** The nodes that `statements` keeps of an effect. */
export function keptOf(effect: Node, going: ReadonlySet<Node>): Node[] {
  const [test, then = [], otherwise = []] = branchesOf(effect, going) ?? [];
  return test ? [test, ...[...then, ...otherwise].flatMap((each) => keptOf(each, going))] : [effect];
}

// a ? f() : 'b'  →  if (a) { f(); }, since linters report an expression whose value nothing uses.
function statementFor(effect: Node, separator: string, going: ReadonlySet<Node>): CodeValue {
  const [test, then = [], otherwise = []] = branchesOf(effect, going) ?? [];
  const onlyReads = Node.isPropertyAccessExpression(effect) || Node.isElementAccessExpression(effect);
  if (!test) return onlyReads ? code`void ${effect};` : code`${effect};`;
  const block = (effects: Node[]): CodeValue =>
    separator === ' '
      ? code`{ ${statements(effects, ' ', going)} }`
      : code`{\n  ${statements(effects, separator, going)}\n}`;
  if (then.length === 0) return code`if (!${test}) ${block(otherwise)}`;
  return otherwise.length === 0
    ? code`if (${test}) ${block(then)}`
    : code`if (${test}) ${block(then)} else ${block(otherwise)}`;
}

/** How to do without a call. `going` holds every call of the file that is to go. */
export function planRemoval(call: Node, going: ReadonlySet<Node>): Removal | SkipReason {
  const effects = effectsOf(call, going);
  const kept = effects.flatMap((effect) => keptOf(effect, going));
  const isInert = (node: Node): boolean => effectsOf(node, going).length === 0;
  let node = call;
  // `a && console.log(a)` goes as a whole.
  for (let outer = node.getParent()!; ; node = outer, outer = node.getParent()!) {
    const isWrapper = Node.isParenthesizedExpression(outer) || Node.isVoidExpression(outer);
    if (!isWrapper && !(Node.isExpression(outer) && isDiscarded(node) && isDiscarded(outer) && isInert(outer))) break;
  }
  const parent = node.getParentOrThrow();
  const isArrowBody = Node.isArrowFunction(parent) && parent.getBody() === node;

  if (kept.length > 0) {
    const canStand = effects.every((effect) => standsAlone(effect) && effect !== call);
    // console.log(next(), i++);  →  next(); i++;
    if (canStand && Node.isExpressionStatement(parent))
      return { target: parent, content: statements(effects, separatorAt(parent), going), kept };
    if (canStand && isArrowBody) return { target: node, content: code`{ ${statements(effects, ' ', going)} }`, kept };
    const message = 'Its arguments may have side effects, which cannot stand here on their own.';
    return { code: 'side-effects', message };
  }
  const label = Node.isExpressionStatement(parent) ? parent.getParentIfKind(SyntaxKind.LabeledStatement) : undefined;
  if (label) return { target: label, kept };
  if (Node.isExpressionStatement(parent) || isArrowBody) return { target: node, kept };
  if (Node.isReturnStatement(parent) && returnsNothing(parent)) return { target: node, kept };
  if (Node.isJsxExpression(parent) && !Node.isJsxAttribute(parent.getParent()))
    return { target: standsBesideText(parent) ? node : parent, kept };
  if (Node.isBinaryExpression(parent)) {
    const [left, right] = [parent.getLeft(), parent.getRight()];
    // console.log(a) || b  →  b, unless `(console.log(a), b.c)()` would get a `this` from it
    const givesRight = left === node && /^(?:,|\|\||\?\?)$/.test(operatorOf(parent)!) && !isCallee(parent);
    if (givesRight && !going.has(right))
      return {
        target: parent.getParentIfKind(SyntaxKind.ParenthesizedExpression) ?? parent,
        content: right,
        kept: [right],
      };
    // ready() && console.log(a);  →  ready();
    if (passesOn(parent, node) && isDiscarded(parent) && !isInert(left))
      return { target: parent, content: left, kept: [left] };
    if (left === node && operatorOf(parent) === ',') return { target: node, content: '0', kept };
  }
  return { target: node, content: shadowsUndefined(node.getSourceFile()) ? 'void 0' : 'undefined', kept };
}

const shadowing = new WeakMap<Node, boolean>();

function shadowsUndefined(tree: Node): boolean {
  const isDeclared = (each: Identifier): boolean =>
    each.getText() === 'undefined' && names.declarationsOf(each).length > 0;
  if (!shadowing.has(tree)) shadowing.set(tree, tree.getDescendantsOfKind(SyntaxKind.Identifier).some(isDeclared));
  return shadowing.get(tree)!;
}

function isCallee(node: Node): boolean {
  const parent = node.getParent();
  return Node.isParenthesizedExpression(parent)
    ? isCallee(parent)
    : Node.isCallExpression(parent) && parent.getExpression() === node;
}

/** Elsewhere, a bare `return` is an error under `noImplicitReturns`. */
function returnsNothing(statement: Node): boolean {
  const owner = statement.getFirstAncestor((each) => Node.isReturnTyped(each));
  return /^(?:void|Promise<void>)$/.test((owner && checker.signatureOf(owner)?.returnType.text) ?? '');
}

/** There, even empty braces decide which whitespace is rendered. */
function standsBesideText(braces: Node): boolean {
  const siblings = braces.getParentOrThrow().forEachChildAsArray();
  const index = siblings.indexOf(braces);
  return [siblings[index - 1], siblings[index + 1]].some(
    (each) => Node.isJsxText(each) && each.getText().trim() !== '',
  );
}

export function applyRemoval(file: File, { target, range, content }: Removal): void {
  if (content === undefined) file.remove(range ?? target);
  else file.replace(range ?? target, content);
}
