import { names, SyntaxKind, ts, walk, type Node } from '../../core/index.js';

const isFunction = (node: ts.Node): node is ts.FunctionLikeDeclaration =>
  ts.isFunctionLike(node) && !!(node as ts.FunctionLikeDeclaration).body;

const isFieldValue = (node: ts.Node): boolean =>
  !!node.parent && ts.isPropertyDeclaration(node.parent) && node.parent.initializer === node;

/** Visits what runs when a function is called, and so neither what runs later nor its name and decorators. */
function walkOwn(root: ts.FunctionLikeDeclaration, visit: (node: ts.Node) => void): void {
  const enter = (node: ts.Node): boolean => {
    if (ts.isFunctionLike(node) && node.name) walk(node.name, enter);
    if (ts.isFunctionLike(node) || ts.isClassStaticBlockDeclaration(node) || isFieldValue(node)) return false;
    visit(node);
    return true;
  };
  for (const part of [...root.parameters, root.body!]) walk(part, enter);
}

const LOGICAL = new Set([
  SyntaxKind.AmpersandAmpersandToken,
  SyntaxKind.BarBarToken,
  SyntaxKind.QuestionQuestionToken,
  SyntaxKind.AmpersandAmpersandEqualsToken,
  SyntaxKind.BarBarEqualsToken,
  SyntaxKind.QuestionQuestionEqualsToken,
]);

function branches(node: ts.Node): boolean {
  if (ts.isBinaryExpression(node)) {
    const isDefault = node.operatorToken.kind === SyntaxKind.EqualsToken && names.isAssigned(node);
    return isDefault || LOGICAL.has(node.operatorToken.kind);
  }
  if (ts.isParameter(node) || ts.isBindingElement(node)) return !!node.initializer;
  if (ts.isShorthandPropertyAssignment(node)) return !!node.objectAssignmentInitializer;
  return (
    ts.isIterationStatement(node, false) ||
    [
      SyntaxKind.IfStatement,
      SyntaxKind.ConditionalExpression,
      SyntaxKind.CaseClause,
      SyntaxKind.CatchClause,
      SyntaxKind.QuestionDotToken,
    ].includes(node.kind)
  );
}

function nests(node: ts.Node): boolean {
  if (ts.isIfStatement(node)) return !ts.isIfStatement(node.parent) || node.parent.elseStatement !== node;
  return ts.isIterationStatement(node, false) || ts.isSwitchStatement(node) || ts.isTryStatement(node);
}

function complexityOf(root: ts.FunctionLikeDeclaration): number {
  let paths = 1;
  walkOwn(root, (node) => (paths += Number(branches(node))));
  return paths;
}

function depthOf(root: ts.FunctionLikeDeclaration): number {
  const depths = new Map<ts.Node, number>();
  let deepest = 0;
  walkOwn(root, (node) => {
    const depth = (depths.get(node.parent) ?? 0) + Number(nests(node));
    depths.set(node, depth);
    deepest = Math.max(deepest, depth);
  });
  return deepest;
}

/** A function's own figure. Any other node has the highest of the functions in it. */
const perFunction =
  (measure: (node: ts.FunctionLikeDeclaration) => number) =>
  ({ compilerNode: root }: Node): number => {
    if (isFunction(root)) return measure(root);
    let highest = 0;
    walk(root, (node) => void (highest = Math.max(highest, isFunction(node) ? measure(node) : 0)));
    return highest;
  };

function isMethod(member: ts.Node): member is ts.NamedDeclaration {
  if (ts.isPropertyDeclaration(member)) return !!member.initializer && isFunction(member.initializer);
  return ts.isMethodDeclaration(member) || ts.isMethodSignature(member);
}

export const metrics = {
  /** Cyclomatic complexity, as ESLint counts it: 1, and 1 for each place where the flow can branch. */
  complexity: perFunction(complexityOf),
  /** How deeply `if`, loops, `switch` and `try` nest. An `else if` is no deeper than its `if`. */
  depth: perFunction(depthOf),
  parameters: perFunction(({ parameters }) => parameters.filter(({ name }) => name.getText() !== 'this').length),

  /** The lines that it spans, without the comments before it. */
  lines: (node: Node): number => {
    const text = ts.isSourceFile(node.compilerNode) ? node.getFullText().trimEnd() : node.getText();
    return text === '' ? 0 : text.split(/\r\n|[\r\n]/).length;
  },

  /** Those of a class or an object type, fields that hold a function included. Overloads count once. */
  methods: ({ compilerNode: node }: Node): number => {
    const { members = [] } = (ts.isTypeAliasDeclaration(node) ? node.type : node) as { members?: readonly ts.Node[] };
    const keyOf = (member: ts.NamedDeclaration): string =>
      `${ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static} ${member.name!.getText()}`;
    return new Set(members.filter(isMethod).map(keyOf)).size;
  },
};

export type Limits = Partial<Record<keyof typeof metrics, number>>;
