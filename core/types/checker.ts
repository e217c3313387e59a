import type { Node, ts } from '../compiler/index.js';
import { answersFor } from './answers.js';
import type { Definition, SignatureInfo, TypeInfo } from './info.js';

type At = Node | ts.Node;

/**
 * Questions about types. With `types: 'native'` TypeScript 7 answers them, and only the files that a codemod looks at
 * are parsed. With `types: true` the answers come from ts-morph's checker.
 */
export const checker = {
  /** The type of an expression as it is narrowed there, or of a declaration or a type. */
  typeOf: (node: At): TypeInfo => answersFor(node).typeOf(compiled(node)),

  /** The type that a name or a member is declared with. Undefined for anything else. */
  declaredTypeOf: (node: At): TypeInfo | undefined => answersFor(node).declaredTypeOf(compiled(node)),

  /** The type that the place of an expression asks for, as a parameter does of an argument. */
  expectedTypeOf: (node: At): TypeInfo | undefined => answersFor(node).expectedTypeOf(compiled(node)),

  /** The signature that a call resolves to, or that a function declares. */
  signatureOf: (node: At): SignatureInfo | undefined => answersFor(node).signatureOf(compiled(node)),

  /** The declarations that a name or a member stands for, through imports and re-exports. */
  definitionsOf: (node: At): readonly Definition[] => answersFor(node).definitionsOf(compiled(node)),

  /** The same for a name, if it were written at a node. */
  lookUp: (name: string, at: At): readonly Definition[] => answersFor(at).lookUp(name, compiled(at)),

  /** The value of an enum's member. Undefined if it is computed at run time. */
  constantOf: (member: At): string | number | undefined => answersFor(member).constantOf(compiled(member)),

  /** The compiler options of a node's file. */
  optionsOf: (node: At): ts.CompilerOptions => answersFor(node).options,
};

const compiled = (node: At): ts.Node => ('compilerNode' in node ? node.compilerNode : node);
