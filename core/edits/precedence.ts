import { SyntaxKind, ts } from '../compiler/index.js';
import { isAccess } from '../syntax/tree.js';

/** How tightly expressions bind, loosest first. */
export const BINDS = {
  comma: 0,
  assignment: 1,
  or: 2,
  relational: 8,
  exponent: 12,
  unary: 13,
  update: 14,
  newWithoutArguments: 15,
  member: 16,
} as const;

const OPERATORS_FROM_OR = [
  '|| ??',
  '&&',
  '|',
  '^',
  '&',
  '== != === !==',
  '< > <= >= in instanceof',
  '<< >> >>>',
  '+ -',
  '* / %',
  '**',
];

const OPERATOR_LEVELS = new Map<string, number>([
  [',', BINDS.comma],
  ...OPERATORS_FROM_OR.flatMap((operators, step) =>
    operators.split(' ').map((operator) => [operator, BINDS.or + step] as const),
  ),
]);

export const operatorOf = (node: ts.BinaryExpression): string => ts.tokenToString(node.operatorToken.kind)!;

export function precedenceOf(node: ts.Node): number {
  switch (node.kind) {
    case SyntaxKind.BinaryExpression:
      return OPERATOR_LEVELS.get(operatorOf(node as ts.BinaryExpression)) ?? BINDS.assignment;
    case SyntaxKind.ArrowFunction:
    case SyntaxKind.ConditionalExpression:
    case SyntaxKind.YieldExpression:
    // What may follow `f<T>` is so restricted that it is safest treated as loose.
    case SyntaxKind.ExpressionWithTypeArguments:
      return BINDS.assignment;
    case SyntaxKind.AsExpression:
    case SyntaxKind.SatisfiesExpression:
      return BINDS.relational;
    case SyntaxKind.PrefixUnaryExpression:
      return isUpdate(node) ? BINDS.update : BINDS.unary;
    case SyntaxKind.AwaitExpression:
    case SyntaxKind.DeleteExpression:
    case SyntaxKind.TypeOfExpression:
    case SyntaxKind.VoidExpression:
    case SyntaxKind.TypeAssertionExpression:
      return BINDS.unary;
    case SyntaxKind.PostfixUnaryExpression:
      return BINDS.update;
    case SyntaxKind.NewExpression:
      return (node as ts.NewExpression).arguments ? BINDS.member : BINDS.newWithoutArguments;
    default:
      return BINDS.member;
  }
}

export function isUpdate(node: ts.Node): boolean {
  const { operator } = node as ts.PrefixUnaryExpression;
  return operator === SyntaxKind.PlusPlusToken || operator === SyntaxKind.MinusMinusToken;
}

/** The same for types. */
export const TYPE_BINDS = { function: 0, union: 1, intersection: 2, operator: 3, postfix: 4 } as const;

export function typePrecedenceOf(node: ts.Node): number {
  if (ts.isFunctionTypeNode(node) || ts.isConstructorTypeNode(node) || ts.isConditionalTypeNode(node)) {
    return TYPE_BINDS.function;
  }
  if (ts.isInferTypeNode(node)) return node.typeParameter.constraint ? TYPE_BINDS.function : TYPE_BINDS.operator;
  if (ts.isUnionTypeNode(node)) return TYPE_BINDS.union;
  if (ts.isIntersectionTypeNode(node)) return TYPE_BINDS.intersection;
  return ts.isTypeOperatorNode(node) ? TYPE_BINDS.operator : TYPE_BINDS.postfix;
}

/** The object, callee or tag that a member access or call builds on. */
export function headOf(node: ts.Node): ts.Expression | undefined {
  if (ts.isTaggedTemplateExpression(node)) return node.tag;
  const isLink = isAccess(node) || ts.isCallExpression(node) || ts.isNonNullExpression(node);
  return isLink ? node.expression : undefined;
}

/** `a.b().c`, `a.b()`, `a.b`, `a`. */
export function spineOf(node: ts.Node): ts.Node[] {
  const spine = [node];
  for (let head = headOf(node); head; head = headOf(head)) spine.push(head);
  return spine;
}

export const isOptionalLink = (node: ts.Node): boolean => !!(node as ts.CallExpression).questionDotToken;

/** The link that builds on `node` without a `?.` of its own, looking past `!`. */
export function plainLinkOn(node: ts.Node): ts.Node | undefined {
  while (ts.isNonNullExpression(node.parent)) node = node.parent;
  return headOf(node.parent) === node && !isOptionalLink(node.parent) ? node.parent : undefined;
}

/** Whether a `?.` inside `node` also cuts short what follows it, as in the `a?.b` of `a?.b.c`. */
export const shortCircuitsFurther = (node: ts.Node): boolean =>
  !!plainLinkOn(node) && spineOf(node).some(isOptionalLink);
