import type { Node, ts } from '../compiler/index.js';
import { groupedBy } from '../memo.js';
import { answersFor, type TypeKeyword } from './answers.js';
import type { Definition, SignatureInfo, TypeInfo } from './info.js';

type At = Node | ts.Node;

/**
 * Questions about types. With `types: 'native'` TypeScript 7 answers them, and only the files that a codemod looks at
 * are parsed. With `types: true` the answers come from ts-morph's checker.
 */
export const checker = {
  /** The type of an expression as it is narrowed there, or of a declaration or a type. */
  typeOf: (node: At): TypeInfo => answersFor(node).typeOf(compiled(node)),

  /** The same for many nodes. With `'native'`, each question is a request to another process, and these take one. */
  typesOf(nodes: readonly At[]): TypeInfo[] {
    for (const [answers, own] of groupedBy(nodes, answersFor)) answers.readAhead(own.map(compiled));
    return nodes.map(checker.typeOf);
  },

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

  /** The classes, interfaces, aliases and enums of this name in any file of a node's project, libraries included. */
  typesNamed: (name: string, at: At): readonly Definition[] => answersFor(at).typesNamed(name),

  /** A type such as `string`, as a node's project has it. */
  keywordType: (keyword: TypeKeyword, at: At): TypeInfo => answersFor(at).keywordType(keyword),

  /** The declarations that a file or a namespace exports, through re-exports. Undefined for a script. */
  exportsOf: (module: At): readonly Definition[] | undefined => answersFor(module).exportsOf(compiled(module)),

  /** The value of an enum's member. Undefined if it is computed at run time. */
  constantOf: (member: At): string | number | undefined => answersFor(member).constantOf(compiled(member)),

  /** The compiler options of a node's file. */
  optionsOf: (node: At): ts.CompilerOptions => answersFor(node).options,
};

const compiled = (node: At): ts.Node => ('compilerNode' in node ? node.compilerNode : node);
