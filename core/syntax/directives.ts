// A string such as 'use client' is a directive only among the first statements of a file or a function.
import { ts } from '../compiler/index.js';

export const isStringStatement = (node: ts.Node): boolean =>
  ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);

/** The directives of a file or of a function's body. Any other node has none. */
export function directivesOf(node: ts.Node): ts.Statement[] {
  if (!ts.isSourceFile(node) && !(ts.isBlock(node) && ts.isFunctionLike(node.parent))) return [];
  const count = node.statements.findIndex((statement) => !isStringStatement(statement));
  return node.statements.slice(0, count < 0 ? undefined : count);
}

export const isDirective = (node: ts.Node): boolean =>
  isStringStatement(node) && directivesOf(node.parent).includes(node as ts.Statement);
