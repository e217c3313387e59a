import { SyntaxKind, ts } from '../compiler/index.js';
import { skipTrivia } from '../compiler/internals.js';
import { isJsxChild, isValue } from '../syntax/tree.js';
import { BINDS, headOf, isUpdate, operatorOf, plainLinkOn, precedenceOf, TYPE_BINDS } from './precedence.js';

/** What a place in the code rules out, beside operators that bind too loosely. */
export type Ban =
  | 'statement-start' // `{`, `function`, `class` and `let [` would start a statement
  | 'arrow-body-start' // `{` would start a block
  | 'declaration-start' // after `export default`
  | 'logical' // `||` and `&&` beside `??`
  | 'coalescing' // and the reverse
  | 'in' // in the head of a `for`
  | 'call' // in the callee of `new`
  | 'optional-chain' // it would cut short what follows
  | 'integer' // `1.x`
  | 'plus' // `+ +x`
  | 'minus'
  | 'trailing-type' // `x as T | y` reads the operator as part of the type
  | 'less-than' // `a < b > (c)` reads as a call
  | 'computed'; // a decorator is only names and a call

/** What a place demands of the code that is put there. */
export type Slot =
  | { syntax: 'expression'; jsx: boolean; loosest: number; bans: Ban[] }
  | { syntax: 'type'; loosest: number; isFirst: boolean; allowsFunction: boolean }
  | { syntax: 'statement'; jsx: boolean; beforeElse: boolean; indent: string; unit: string; eol: string }
  | { syntax: 'jsx-child' }
  | { syntax: 'jsx-value' };

/** The slot of an expression, a type or a JSX part. `jsx` says how the code that goes there is parsed. */
export function slotOf(node: ts.Node, jsx: boolean): Slot | undefined {
  if (isJsxChild(node)) return { syntax: 'jsx-child' };
  if (ts.isJsxAttribute(node.parent) && node.parent.initializer === node) return { syntax: 'jsx-value' };
  if (isValue(node)) return expressionSlot(node, jsx);
  return ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node) ? typeSlot(node) : undefined;
}

export function expressionSlot(node: ts.Node, jsx: boolean): Slot {
  return { syntax: 'expression', jsx, loosest: loosestAt(node), bans: bansAt(node) };
}

function loosestAt(node: ts.Node): number {
  const { parent } = node;
  if (headOf(parent) === node) return BINDS.member;
  if (ts.isBinaryExpression(parent)) {
    const level = precedenceOf(parent);
    if (level === BINDS.assignment) return parent.left === node ? BINDS.newWithoutArguments : level;
    if (level === BINDS.exponent) return parent.left === node ? BINDS.update : level;
    return parent.left === node ? level : level + 1;
  }
  switch (parent.kind) {
    case SyntaxKind.NewExpression:
    case SyntaxKind.ExpressionWithTypeArguments:
    case SyntaxKind.Decorator:
      return (parent as ts.NewExpression).expression === node ? BINDS.member : BINDS.assignment;
    case SyntaxKind.ConditionalExpression:
      return (parent as ts.ConditionalExpression).condition === node ? BINDS.or : BINDS.assignment;
    case SyntaxKind.AsExpression:
    case SyntaxKind.SatisfiesExpression:
      return BINDS.relational;
    case SyntaxKind.PrefixUnaryExpression:
    case SyntaxKind.PostfixUnaryExpression:
      return isUpdate(parent) ? BINDS.newWithoutArguments : BINDS.unary;
    case SyntaxKind.AwaitExpression:
    case SyntaxKind.DeleteExpression:
    case SyntaxKind.TypeOfExpression:
    case SyntaxKind.VoidExpression:
    case SyntaxKind.TypeAssertionExpression:
      return BINDS.unary;
    case SyntaxKind.ForInStatement:
    case SyntaxKind.ForOfStatement:
      if ((parent as ts.ForInStatement).initializer === node) return BINDS.newWithoutArguments;
      return ts.isForInStatement(parent) ? BINDS.comma : BINDS.assignment;
    case SyntaxKind.ParenthesizedExpression:
    case SyntaxKind.ElementAccessExpression:
    case SyntaxKind.TemplateSpan:
    case SyntaxKind.CaseClause:
      return BINDS.comma;
    default:
      return ts.isStatement(parent) && !ts.isExportAssignment(parent) ? BINDS.comma : BINDS.assignment;
  }
}

function bansAt(node: ts.Node): Ban[] {
  const { parent } = node;
  const { text } = node.getSourceFile();
  const next = skipTrivia(text, node.end);
  const following = text.slice(next, next + 2);
  const operator = ts.isBinaryExpression(parent) ? operatorOf(parent) : undefined;
  const sign = ts.isPrefixUnaryExpression(parent) ? parent.operator : undefined;
  const spineTop = ts.findAncestor(node, (link) => headOf(link.parent) !== link || ts.isCallExpression(link.parent))!;
  const isNewCallee = ts.isNewExpression(spineTop.parent) && spineTop.parent.expression === spineTop;
  const bans: (Ban | false | undefined)[] = [
    startBan(node),
    operator === '??' && 'logical',
    (operator === '||' || operator === '&&') && 'coalescing',
    isInForHead(node) && 'in',
    isNewCallee && 'call',
    (isNewCallee || !!plainLinkOn(node)) && 'optional-chain',
    next === node.end && following.startsWith('.') && 'integer',
    sign === SyntaxKind.PlusToken && 'plus',
    sign === SyntaxKind.MinusToken && 'minus',
    /^(?:&(?!&)|\|(?!\|)|<(?!=))/.test(following) && 'trailing-type',
    operator !== undefined && /^>(?!=)/.test(following) && 'less-than',
    ts.isDecorator(parent) && 'computed',
  ];
  return bans.filter((ban) => typeof ban === 'string');
}

function startBan(node: ts.Node): Ban | undefined {
  let first = node;
  while (first.parent.pos === first.pos && ts.isExpression(first.parent)) first = first.parent;
  const { parent } = first;
  if (ts.isExpressionStatement(parent)) return 'statement-start';
  if (ts.isExportAssignment(parent) && !parent.isExportEquals) return 'declaration-start';
  return ts.isArrowFunction(parent) && parent.body === first ? 'arrow-body-start' : undefined;
}

/** Nodes that put no bracket around their operands. */
export function isUnbracketed(node: ts.Node): boolean {
  return (
    ts.isBinaryExpression(node) ||
    ts.isConditionalExpression(node) ||
    ts.isArrowFunction(node) ||
    ts.isYieldExpression(node) ||
    ts.isAsExpression(node) ||
    ts.isSatisfiesExpression(node)
  );
}

function isInForHead(node: ts.Node): boolean {
  while (
    isUnbracketed(node.parent) ||
    ts.isVariableDeclaration(node.parent) ||
    ts.isVariableDeclarationList(node.parent)
  ) {
    node = node.parent;
  }
  return ts.isForStatement(node.parent) && node.parent.initializer === node;
}

function typeSlot(node: ts.Node): Slot {
  const { parent } = node;
  const isExtended = ts.isConditionalTypeNode(parent) && parent.extendsType === node;
  return {
    syntax: 'type',
    loosest: loosestTypeAt(node),
    isFirst: !ts.isTypeNode(parent) || parent.pos === node.pos,
    allowsFunction: isExtended,
  };
}

function loosestTypeAt(node: ts.Node): number {
  const { parent } = node;
  if (ts.isUnionTypeNode(parent)) return TYPE_BINDS.union;
  if (ts.isIntersectionTypeNode(parent)) return TYPE_BINDS.intersection;
  if (ts.isTypeOperatorNode(parent)) return TYPE_BINDS.operator;
  if (ts.isArrayTypeNode(parent) || ts.isOptionalTypeNode(parent)) return TYPE_BINDS.postfix;
  if (ts.isIndexedAccessTypeNode(parent) && parent.objectType === node) return TYPE_BINDS.postfix;
  const isCompared = ts.isConditionalTypeNode(parent) && (parent.checkType === node || parent.extendsType === node);
  return isCompared ? TYPE_BINDS.union : TYPE_BINDS.function;
}
