import { SyntaxKind, ts } from '../compiler/index.js';
import { skipTrivia } from '../compiler/internals.js';
import { isSnippet, readOnce, type Context } from '../syntax/snippet.js';
import { childrenOf } from '../syntax/tree.js';
import {
  BINDS,
  isOptionalLink,
  operatorOf,
  precedenceOf,
  spineOf,
  TYPE_BINDS,
  typePrecedenceOf,
} from './precedence.js';
import { isUnbracketed, type Ban, type Slot } from './slot.js';

export type Wrapping = 'parentheses' | 'braces' | 'block';

/** What must go around `code` for it to keep its meaning in `slot`. */
export function wrappingFor(code: string, slot: Slot): Wrapping | undefined {
  switch (slot.syntax) {
    case 'expression':
      return expressionNeedsParentheses(code, slot) ? 'parentheses' : undefined;
    case 'type':
      return typeNeedsParentheses(code, slot) ? 'parentheses' : undefined;
    case 'statement':
      return needsBlock(code, slot) ? 'block' : undefined;
    case 'jsx-child':
      return isJsxMarkup(code) ? undefined : 'braces';
    case 'jsx-value':
      // Attribute strings have entities where other strings have escapes.
      return /^(?:"[^"\\&]*"|'[^'\\&]*')$/.test(code) ? undefined : 'braces';
  }
}

function read(code: string, context: Context, jsx: boolean): ts.Node[] | undefined {
  const reading = readOnce(code, context, jsx);
  return isSnippet(reading) ? reading.nodes : undefined;
}

const DOTTED_NAME = /^[A-Za-z_$][\w$]*(?:\.[\w$]+)*$/;

const START_BANS: Partial<Record<Ban, RegExp>> = {
  'statement-start': /^(?:\{|(?:async\s+)?function(?![\w$])|class(?![\w$])|let\s*\[)/,
  'declaration-start': /^(?:(?:async\s+)?function|class)(?![\w$])/,
  'arrow-body-start': /^\{/,
  plus: /^\+/,
  minus: /^-/,
  integer: /^\d[\d_]*$/,
};

const hasOperator = (node: ts.Node, ...operators: string[]): boolean =>
  ts.isBinaryExpression(node) && operators.includes(operatorOf(node));

const TREE_BANS: Partial<Record<Ban, (node: ts.Node) => boolean>> = {
  logical: (node) => hasOperator(node, '||', '&&'),
  coalescing: (node) => hasOperator(node, '??'),
  in: hasBareIn,
  call: (node) => spineOf(node).some(ts.isCallExpression),
  'optional-chain': (node) => spineOf(node).some(isOptionalLink),
  'trailing-type': (node) => rightEdge(node).some((edge) => ts.isAsExpression(edge) || ts.isSatisfiesExpression(edge)),
  'less-than': (node) => rightEdge(node).some((edge) => hasOperator(edge, '<', '<<')),
  computed: (node) => !spineOf(ts.isCallExpression(node) ? node.expression : node).every(isNameLink),
};

const isNameLink = (node: ts.Node): boolean =>
  ts.isIdentifier(node) || (ts.isPropertyAccessExpression(node) && !isOptionalLink(node));

function hasBareIn(node: ts.Node): boolean {
  return hasOperator(node, 'in') || (isUnbracketed(node) && childrenOf(node).some(hasBareIn));
}

function rightEdge(node: ts.Node): ts.Node[] {
  return ts.isBinaryExpression(node) ? [node, ...rightEdge(node.right)] : [node];
}

function expressionNeedsParentheses(code: string, { loosest, bans, jsx }: Slot & { syntax: 'expression' }): boolean {
  if (DOTTED_NAME.test(code)) return false;
  const start = code.slice(skipTrivia(code, 0));
  if (bans.some((ban) => START_BANS[ban]?.test(start))) return true;
  const takesAnything = loosest === BINDS.comma || (loosest === BINDS.assignment && !code.includes(','));
  if (takesAnything && !bans.some((ban) => TREE_BANS[ban])) return false;
  const [node] = read(code, 'expression', jsx) ?? [];
  // What does not parse alone is left to fail loudly, or to be kept together.
  if (!node) return loosest > BINDS.assignment;
  return precedenceOf(node) < loosest || bans.some((ban) => TREE_BANS[ban]?.(node));
}

function typeNeedsParentheses(code: string, slot: Slot & { syntax: 'type' }): boolean {
  if (slot.loosest === TYPE_BINDS.function || DOTTED_NAME.test(code)) return false;
  const [node] = read(code, 'type', false) ?? [];
  if (!node) return true;
  if (/^[|&]/.test(code) && !slot.isFirst) return true;
  if (slot.allowsFunction && (ts.isFunctionTypeNode(node) || ts.isConstructorTypeNode(node))) {
    return typePrecedenceOf(node.type) === TYPE_BINDS.function;
  }
  return typePrecedenceOf(node) < slot.loosest;
}

function needsBlock(code: string, { jsx, beforeElse }: Slot & { syntax: 'statement' }): boolean {
  const statements = read(code, 'statement', jsx);
  if (statements?.length !== 1) return statements !== undefined;
  const statement = statements[0]!;
  const isLexical = ts.isVariableStatement(statement) && statement.declarationList.flags & ts.NodeFlags.BlockScoped;
  const isDeclaration =
    statement.kind >= SyntaxKind.FunctionDeclaration && statement.kind <= SyntaxKind.EnumDeclaration;
  return !!isLexical || isDeclaration || (beforeElse && takesNextElse(statement));
}

/** Whether the statement ends in an `if` that an `else` after it would attach to. */
function takesNextElse(statement: ts.Node): boolean {
  if (ts.isIfStatement(statement)) return !statement.elseStatement || takesNextElse(statement.elseStatement);
  const body = ts.isDoStatement(statement) ? undefined : (statement as ts.IterationStatement).statement;
  return body !== undefined && takesNextElse(body);
}

function isJsxMarkup(code: string): boolean {
  if (!code.startsWith('<')) return false;
  const [node] = read(code, 'expression', true) ?? [];
  return !node || ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node);
}
