import { checker, ts, walk } from '../../core/index.js';

function isDeferred(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isFunctionLike(parent))
    return (parent as ts.FunctionLikeDeclaration).body === node || (ts.isParameter(node) && !ts.getDecorators(node));
  return (
    ts.isPropertyDeclaration(parent) &&
    parent.initializer === node &&
    !(ts.getCombinedModifierFlags(parent) & ts.ModifierFlags.Static)
  );
}

function calleeOf(node: ts.Node): ts.Node | undefined {
  if (ts.isCallExpression(node) || ts.isNewExpression(node) || ts.isDecorator(node)) return node.expression;
  return ts.isTaggedTemplateExpression(node) ? node.tag : undefined;
}

/**
 * Says whether a name or a member access may be evaluated while `roots` run. A function that is passed to a call is taken to be called,
 * and a method call to mean every member of that name in `trees`.
 */
export function evaluatedBy(roots: readonly ts.Node[], trees: readonly ts.SourceFile[]): (node: ts.Node) => boolean {
  const members = new Map<string, ts.Node[]>();
  for (const tree of trees) {
    walk(tree, (node) => {
      const name = ts.isClassElement(node) || ts.isObjectLiteralElement(node) ? node.name?.getText() : undefined;
      if (name) members.set(name, [...(members.get(name) ?? []), node]);
    });
  }
  const declarationsOf = (node: ts.Node): ts.Node[] =>
    checker
      .definitionsOf(node)
      .flatMap((each) => (/\.d\.[cm]?ts$/.test(each.absolutePath) ? [] : each.node.compilerNode));

  const running = new Set(roots);
  const [called, opened] = [new Set<ts.Node>(), new Set<ts.Node>()];
  /** `deeply` is for a function whose result is called: that may be any function inside it. */
  const call = (node: ts.Node | undefined, deeply = false): void => {
    const done = deeply ? opened : called;
    if (!node || done.has(node) || node.getSourceFile().isDeclarationFile) return;
    done.add(node);
    const next = (inner: ts.Node | undefined): void => call(inner, deeply);
    if (ts.isFunctionLike(node)) {
      for (const part of [...node.parameters, (node as ts.FunctionLikeDeclaration).body]) if (part) running.add(part);
      if (deeply)
        walk(node, (inner) => call(ts.isFunctionLike(inner) || ts.isReturnStatement(inner) ? inner : undefined));
    } else if (ts.isClassLike(node)) {
      for (const member of node.members)
        if (ts.isPropertyDeclaration(member) && member.initializer) running.add(member.initializer);
      [...node.members.filter(ts.isConstructorDeclaration), ...(node.heritageClauses?.[0]?.types ?? [])].forEach(next);
    } else if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) {
      declarationsOf(node).forEach(next);
      if (!ts.isIdentifier(node)) members.get(node.name.text)?.forEach(next);
    } else if (ts.isShorthandPropertyAssignment(node)) {
      declarationsOf(node).forEach(next);
    } else if (ts.isCallExpression(node)) {
      call(node.expression, true);
    } else if (!ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node)) {
      node.forEachChild((child) => next(child === (node as ts.NamedDeclaration).name ? undefined : child));
    }
  };

  const evaluated = new Set<string>();
  const keyOf = (node: ts.Node): string => `${node.pos} ${node.end} ${node.getSourceFile().fileName}`;
  for (const root of running) {
    walk(root, (node) => {
      if (node !== root && isDeferred(node)) return false;
      const callee = calleeOf(node);
      call(callee);
      const passed = callee ? ((node as ts.CallExpression).arguments ?? []) : [];
      for (const argument of passed)
        if (ts.isFunctionLike(argument) || checker.typeOf(argument).signatures.length > 0) call(argument);
      if (ts.isPropertyAccessExpression(node))
        members
          .get(node.name.text)
          ?.filter(ts.isAccessor)
          .forEach((accessor) => call(accessor));
      if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node) || ts.isIdentifier(node))
        evaluated.add(keyOf(node));
      return true;
    });
  }
  return (node) => evaluated.has(keyOf(node));
}
