import type { Type } from 'ts-morph';
import { Node, ts } from './compiler/index.js';
import { jsDocOf } from './compiler/internals.js';
import { compilerNodeOf } from './compiler/wrap.js';
import { unwrapped } from './syntax/tree.js';

/** A decorator or a JSDoc tag. */
export interface Tag {
  name: string;
  /** The `a` of `@Role('a')`, `@Role(Roles.a)`, `@Role({ role: 'a' })` and, in JSDoc, `@role a`. */
  value: string | undefined;
}

const lastName = (node: ts.Node): string | undefined =>
  ts.isIdentifier(node) ? node.text : ts.isPropertyAccessExpression(node) ? node.name.text : undefined;

function valueOf(given: ts.Node | undefined): string | undefined {
  const node = given && unwrapped(given);
  if (!node || ts.isStringLiteralLike(node)) return node?.text;
  return ts.isObjectLiteralExpression(node)
    ? valueOf(node.properties.find(ts.isPropertyAssignment)?.initializer)
    : lastName(node);
}

/** The decorators and JSDoc tags of a declaration. A function or class that is a value has those of its variable or field. */
export function tagsOf(declaration: Node): Tag[] {
  const node = compilerNodeOf(declaration);
  const holder = ts.isExpression(node) && ts.isPropertyDeclaration(node.parent) ? node.parent : node;
  const decorators = (ts.canHaveDecorators(holder) ? (ts.getDecorators(holder) ?? []) : []).map(({ expression }) => {
    const call = ts.isCallExpression(expression) ? expression : undefined;
    return { name: lastName(call?.expression ?? expression) ?? '', value: valueOf(call?.arguments[0]) };
  });
  const tags = ts.isSourceFile(node) ? fileTags(node) : ts.getJSDocTags(node);
  const documented = tags.map(({ tagName, comment }) => ({
    name: tagName.text,
    value: /[^\s'"(){}]+/.exec(ts.getTextOfJSDocComment(comment) ?? '')?.[0],
  }));
  return [...decorators, ...documented];
}

function fileTags(tree: ts.SourceFile): readonly ts.JSDocTag[] {
  return jsDocOf(tree.statements[0] ?? tree.endOfFileToken)[0]?.tags ?? [];
}

/**
 * The names of all that a class or an interface extends and implements, directly or not. It needs `types: true`. A base
 * that does not resolve goes by the name that is written.
 */
export function baseNamesOf(declaration: Node | Type): { extends: string[]; implements: string[] } {
  const found = { extends: new Set<string>(), implements: new Set<string>() };
  const seen = new Set<Node>();
  const visitType = (type: Type, relation: keyof typeof found, isBase: boolean): void => {
    for (const part of type.getIntersectionTypes()) visitType(part, relation, true);
    for (const each of [type.getSymbol(), type.getAliasSymbol()].flatMap((symbol) => symbol?.getDeclarations() ?? [])) {
      if (isBase && Node.hasName(each)) found[relation].add(each.getName());
      visit(each, relation);
    }
  };
  const visit = (node: Node, relation: keyof typeof found): void => {
    if (seen.has(node) || !Node.isHeritageClauseable(node)) return;
    seen.add(node);
    for (const clause of node.getHeritageClauses()) {
      const kind = clause.getToken() === ts.SyntaxKind.ImplementsKeyword ? 'implements' : relation;
      for (const base of clause.getTypeNodes()) {
        const written = lastName(base.getExpression().compilerNode);
        if (written) found[kind].add(written);
        visitType(base.getType(), kind, true);
      }
    }
  };
  if (declaration instanceof Node) visit(declaration, 'extends');
  else visitType(declaration, 'extends', false);
  return { extends: [...found.extends], implements: [...found.implements] };
}

/**
 * The declarations that a name or a member stands for, through imports and re-exports. It needs `types: true`. There are
 * none for `a[key]`, or where an import does not resolve.
 */
export function definitionsOf(node: Node): Node[] {
  const key = Node.isElementAccessExpression(node) ? node.getArgumentExpressionOrThrow() : node;
  if (key !== node && !Node.isLiteralExpression(key)) return [];
  const symbol = Node.isShorthandPropertyAssignment(key) ? key.getValueSymbol() : key.getSymbol();
  return (symbol?.getAliasedSymbol() ?? symbol)?.getDeclarations() ?? [];
}
