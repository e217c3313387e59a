// `Level.Low` widens to `Level` in `let level = Level.Low`. A constant's `0` does not, and `'red'` widens to `string`.
import { checker, SyntaxKind, ts, type Project, type TypeInfo } from '../../core/index.js';
import { enumFinder, isTypeName, type Enum } from './enum.js';
import { flowOf } from './flow.js';
import { decidesTypeArgument } from './inference.js';
import { isJavaScript, type Site } from '../syntax.js';

/** A place that has to name the enum, to keep the type that it has now. */
export interface Widening extends Site {
  /** A declaration or function to annotate, or else an expression to assert. */
  how: 'annotate' | 'assert';
  /** Writes the type, given what the enum is called there. */
  type: (name: string) => string;
  /** The expression that has a member's type. */
  source: ts.Node;
  /** Whether every member can turn up there, so that only a string literal would lose something. */
  coversAll: boolean;
}

type Sink = Pick<Widening, 'node' | 'how' | 'type'>;

const CHOOSING = [SyntaxKind.BarBarToken, SyntaxKind.QuestionQuestionToken, SyntaxKind.AmpersandAmpersandToken];

/** The outermost expression that may have this one's value. */
function outermostOf(node: ts.Node): ts.Node {
  const { parent } = node;
  const passesOn =
    ts.isParenthesizedExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    ts.isAwaitExpression(parent) ||
    ts.isSatisfiesExpression(parent) ||
    (ts.isConditionalExpression(parent) && parent.condition !== node) ||
    (ts.isBinaryExpression(parent) &&
      (CHOOSING.includes(parent.operatorToken.kind) ||
        (parent.operatorToken.kind === SyntaxKind.CommaToken && parent.right === node)));
  return passesOn ? outermostOf(parent) : node;
}

/** The outermost array or object literal that holds the expression. */
function containerOf(expression: ts.Node): ts.Node {
  const node = outermostOf(expression);
  const { parent } = node;
  if (ts.isArrayLiteralExpression(parent)) return containerOf(parent);
  return ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)
    ? containerOf(parent.parent)
    : node;
}

const isReturned = (node: ts.Node): boolean =>
  ts.isReturnStatement(node.parent) || (ts.isArrowFunction(node.parent) && node.parent.body === node);

function mayWiden(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return parent.name === node;
  if (ts.isBinaryExpression(parent))
    return parent.right === node && parent.operatorToken.kind === SyntaxKind.EqualsToken;
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) return parent.expression !== node;
  return (
    (parent as Partial<ts.VariableDeclaration>).initializer === node ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isYieldExpression(parent) ||
    isReturned(node)
  );
}

/** The type at a location has lost the mark of a literal that widens, and a declaration's has not. */
function declaredTypeAt(node: ts.Node): TypeInfo | undefined {
  const type = ts.isCallExpression(node) ? checker.signatureOf(node)?.returnType : checker.declaredTypeOf(node);
  return type && ts.isAwaitExpression(node.parent) ? type.awaited : type;
}

const isRead = (node: ts.Node): boolean =>
  ts.isIdentifier(node) ||
  ts.isPropertyAccessExpression(node) ||
  ts.isElementAccessExpression(node) ||
  ts.isCallExpression(node);

export function wideningsOf(enums: readonly Enum[], project: Project): Map<Enum, Widening[]> {
  const found = new Map(enums.map((each): [Enum, Widening[]] => [each, []]));
  const enumOf = enumFinder(enums);
  const isFreshMember = (type: TypeInfo): boolean => !!enumOf(type) && type.widens;
  const seen = new Set<ts.Node>();
  // A type that is written never widens.
  const startsAt = (name: ts.Node): boolean => !isTypeName(ts.isQualifiedName(name.parent) ? name.parent : name);
  for (const { file, node } of flowOf(enums, project, {
    startsAt,
    isWanted: isFreshMember,
    throughNamedTypes: false,
  })) {
    if (!isRead(node) || !mayWiden(outermostOf(node)) || ts.findAncestor(node, ts.isEnumDeclaration)) continue;
    if (isJavaScript(file) && !checker.optionsOf(node).checkJs && !file.text.includes('@ts-check')) continue;
    const member = declaredTypeAt(node)?.alternatives.find(isFreshMember);
    const owner = member && enumOf(member);
    const result = owner && new SinkFinder(member, owner.name, isJavaScript(file)).of(node);
    if (result && !seen.has(result.node)) found.get(owner)!.push({ file, source: node, ...result });
    if (result) seen.add(result.node);
  }
  return found;
}

/** Decides, for one expression with a member's type, whether it is widened and where to say so. */
class SinkFinder {
  readonly #whole: TypeInfo;
  readonly #name: string;
  readonly #onlyAssert: boolean;

  constructor(member: TypeInfo, name: string, onlyAssert: boolean) {
    this.#whole = member.widened;
    this.#name = name;
    this.#onlyAssert = onlyAssert;
  }

  of(source: ts.Node): (Sink & Pick<Widening, 'coversAll'>) | undefined {
    const value = outermostOf(source);
    const assertion: Sink = { node: source, how: 'assert', type: (name) => name };
    const sink = containerOf(value) === value ? this.#direct(value, assertion) : this.#inLiteral(value, assertion);
    const neighbours =
      ts.isArrayLiteralExpression(value.parent) && sink?.node !== source ? value.parent.elements : [value];
    // The name in `{ level }` has the type of the property, which is already widened.
    if (ts.isShorthandPropertyAssignment(value.parent)) return sink && { ...sink, coversAll: false };
    const present = neighbours.flatMap((each) => checker.typeOf(each).alternatives);
    const isPresent = ({ value: wanted }: TypeInfo): boolean =>
      present.some((each) => each.value === wanted && each.widened === this.#whole);
    return sink && { ...sink, coversAll: this.#whole.alternatives.every(isPresent) };
  }

  #annotation(node: ts.Node, type: TypeInfo | undefined, write: Sink['type']): Sink | undefined {
    return type === this.#whole && !this.#onlyAssert ? { node, how: 'annotate', type: write } : undefined;
  }

  #direct(value: ts.Node, assertion: Sink): Sink | undefined {
    const { parent } = value;
    if (isReturned(value)) return this.#returned(value, assertion);
    if (ts.isBinaryExpression(parent)) return this.#isUntyped(parent.left) ? assertion : undefined;
    if (!ts.isVariableDeclaration(parent) && !ts.isParameter(parent) && !ts.isPropertyDeclaration(parent))
      return this.#isInferred(value) ? assertion : undefined;
    const isFixed = ts.isVariableDeclaration(parent)
      ? parent.parent.flags & ts.NodeFlags.Constant
      : ts.isPropertyDeclaration(parent) && ts.getCombinedModifierFlags(parent) & ts.ModifierFlags.Readonly;
    const isTypedByContext =
      ts.isParameter(parent) &&
      ts.isExpression(parent.parent) &&
      checker.expectedTypeOf(parent.parent)?.signatures.length;
    if (
      isFixed ||
      hasType(parent) ||
      isTypedByContext ||
      (!ts.isIdentifier(parent.name) && !ts.isPropertyDeclaration(parent))
    )
      return undefined;
    return this.#annotation(parent, checker.typeOf(parent.name), (name) => name) ?? assertion;
  }

  #returned(value: ts.Node, assertion: Sink): Sink | undefined {
    const owner = ts.findAncestor(value.parent, ts.isFunctionLike) as ts.FunctionLikeDeclaration;
    if (owner.type || ts.getJSDocReturnType(owner) || !this.#isInferred(value)) return undefined;
    const declared = checker.signatureOf(owner)!.returnType;
    const isAsync = !!(ts.getCombinedModifierFlags(owner) & ts.ModifierFlags.Async);
    const result = isAsync ? declared.awaited : declared;
    // Several members make a union that stays as it is here, and widens where it is used.
    const isWidened = this.#whole.alternatives.every((part) => result.alternatives.includes(part));
    if (!isWidened && !owner.asteriskToken && !checker.expectedTypeOf(value)) return undefined;
    const hasParentheses = owner.getChildren().some(({ kind }) => kind === SyntaxKind.CloseParenToken);
    return (
      (hasParentheses ? this.#annotation(owner, result, (name) => (isAsync ? `Promise<${name}>` : name)) : undefined) ??
      assertion
    );
  }

  #inLiteral(value: ts.Node, assertion: Sink): Sink | undefined {
    const container = containerOf(value);
    if (ts.isAssertionExpression(container.parent) || !this.#isInferred(value)) return undefined;
    const list = value.parent;
    const type =
      ts.isArrayLiteralExpression(list) &&
      !ts.isArrayBindingPattern((list.parent as ts.VariableDeclaration).name ?? list)
        ? checker.typeOf(list)
        : undefined;
    const items = type?.isArray ? type.typeArguments[0]!.alternatives : [];
    const isOfEnum = items.length > 0 && items.every((item) => item.widened === this.#whole);
    if (!isOfEnum) return assertion;
    const isDeclared =
      (ts.isVariableDeclaration(list.parent) || ts.isPropertyDeclaration(list.parent) || ts.isParameter(list.parent)) &&
      !this.#onlyAssert;
    return {
      node: isDeclared ? list.parent : list,
      how: isDeclared ? 'annotate' : 'assert',
      type: (name) => `${name}[]`,
    };
  }

  /** A variable or field that takes its type from what is assigned to it. */
  #isUntyped(target: ts.Node): boolean {
    const [definition] = ts.isElementAccessExpression(target) ? [] : checker.definitionsOf(target);
    const isImported = ts.isIdentifier(target) && definition?.absolutePath !== target.getSourceFile().fileName;
    const declaration =
      isImported || definition?.kind === SyntaxKind.PropertySignature ? undefined : definition?.node.compilerNode;
    if (!declaration || hasType(declaration)) return false;
    if (!ts.isVariableDeclaration(declaration) && !ts.isPropertyDeclaration(declaration))
      return !ts.isParameter(declaration) && ts.isExpression(declaration);
    return (
      !ts.isForOfStatement(declaration.parent.parent) &&
      /^(?:|null|undefined|\[\s*\])$/.test(declaration.initializer?.getText() ?? '')
    );
  }

  /** Whether the expression's type shapes that of its surroundings, as opposed to being checked against it. */
  #isInferred(value: ts.Node): boolean {
    const container = containerOf(value);
    const { parent } = container;
    if (ts.isVariableDeclaration(parent) && !hasType(parent)) return !ts.isSatisfiesExpression(container);
    if (ts.isBinaryExpression(parent) && parent.right === container && this.#isUntyped(parent.left)) return true;
    const owner = isReturned(container) ? ts.findAncestor(parent, ts.isFunctionLike) : undefined;
    if (owner?.type) return false;
    if (owner)
      return !ts.isExpression(owner) && !ts.isObjectLiteralExpression(owner.parent)
        ? !ts.getJSDocReturnType(owner)
        : this.#isInferred(ts.isExpression(owner) ? owner : owner.parent);
    if (ts.isCallExpression(parent) || ts.isNewExpression(parent))
      return parent.expression === container || this.#shapesResult(parent, container);
    return !ts.isExpressionStatement(parent) && !checker.expectedTypeOf(container);
  }

  /** `useState(Level.Low)` and `new Set([Level.Low])`, and `push` on an array whose type is still open. */
  #shapesResult(call: ts.CallExpression | ts.NewExpression, argument: ts.Node): boolean {
    const callee = call.expression;
    if (
      ts.isPropertyAccessExpression(callee) &&
      /^(?:push|unshift)$/.test(callee.name.text) &&
      this.#isUntyped(callee.expression)
    )
      return true;
    if (call.typeArguments || !this.#mentionsEnum(checker.typeOf(call))) return false;
    const isWhole = (other: ts.Node): boolean => checker.typeOf(other).nonNullable === this.#whole;
    const isGeneric = decidesTypeArgument(call, argument, isWhole);
    const expected =
      ts.isVariableDeclaration(call.parent) && !hasType(call.parent) ? undefined : checker.expectedTypeOf(call);
    return isGeneric && !(expected && this.#mentionsEnum(expected) && !this.#isInferred(outermostOf(call)));
  }

  #mentionsEnum({ text }: TypeInfo): boolean {
    return text.split(/[^\w$.]+/).some((word) => word === this.#name || word.endsWith(`.${this.#name}`));
  }
}

const hasType = (declaration: ts.Node): boolean =>
  !!(
    (declaration as ts.VariableDeclaration).type ??
    (declaration.flags & ts.NodeFlags.JavaScriptFile && ts.getJSDocType(declaration))
  );
