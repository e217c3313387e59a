import * as expressions from './builders/expressions.js';
import * as lists from './builders/lists.js';
import * as logic from './builders/logic.js';
import * as meaning from './builders/meaning.js';
import * as modules from './builders/modules.js';
import { any, identifier, is, kind, maybeNode, named, node, ref, withProps } from './builders/nodes.js';
import * as values from './builders/values.js';

/**
 * Builders for patterns that code cannot spell.
 * @example ast.callExpression(ast.importedFrom('lodash', 'get'), ast.ref('object'), ast.string().ref('path'))
 */
export const ast = {
  kind,
  node,
  is,
  with: withProps,
  any,
  ref,
  maybeNode,
  named,
  identifier,
  literal: values.literal,
  string: values.string,
  number: values.number,
  boolean: values.boolean,
  null: values.nullLiteral,
  undefined: values.undefinedLiteral,
  object: values.object,
  array: values.array,
  enum: values.enumDeclaration,
  ...lists,
  ...logic,
  // Spelled out, so that the declaration file names its recursive type, and does not cut it off.
  intersection: logic.intersection as typeof logic.intersection,
  ...expressions,
  ...modules,
  ...meaning,
};
