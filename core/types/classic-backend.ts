import { ts, type MorphProject } from '../compiler/index.js';
import { boundSymbolOf } from '../compiler/internals.js';
import { compilerNodeOf, wrap } from '../compiler/wrap.js';
import { perObject } from '../memo.js';
import type { Backend } from './backend.js';

const ANY_MEANING = ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Namespace | ts.SymbolFlags.Alias;

const slotOf = perObject<ts.Program, { backend?: Backend }>(() => ({}));

/** ts-morph's own checker. A mutation gives the project a new one. */
export function classicBackend(project: MorphProject): Backend {
  const program = project.getProgram().compilerObject;
  return (slotOf(program).backend ??= backendOf(program, project));
}

function backendOf(program: ts.Program, project: MorphProject): Backend {
  const checker = program.getTypeChecker();
  return {
    checker,
    options: program.getCompilerOptions(),
    nodeFor: (node) => node,
    typesAt: (nodes: ts.Node[]) => nodes.map((node) => checker.getTypeAtLocation(node)),
    unparsed: () => undefined,
    treesMatching: (expression) => program.getSourceFiles().filter(({ text }) => expression.test(text)),
    definitionOf: (node: ts.Node) => ({
      kind: node.kind,
      absolutePath: node.getSourceFile().fileName,
      node() {
        compilerNodeOf(project.getSourceFileOrThrow(node.getSourceFile().fileName));
        return wrap(node);
      },
      compilerNode: () => node,
    }),
    resolveName: (name, at: ts.Node) => checker.resolveName(name, at, ANY_MEANING, false),
    unaliased: (symbol: ts.Symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol),
    isOptional: (property: ts.Symbol) => !!(property.flags & ts.SymbolFlags.Optional),
    exportsOf(module: ts.Node) {
      // The checker gives no symbol for a CommonJS file.
      const symbol = ts.isModuleDeclaration(module) ? checker.getSymbolAtLocation(module.name) : boundSymbolOf(module);
      return symbol && [...(symbol.exports?.values() ?? []), ...checker.getExportsOfModule(symbol)];
    },
    signatureTextOf: (signature: ts.Signature) =>
      checker.signatureToString(signature, undefined, ts.TypeFormatFlags.NoTruncation),
    flagsOf: (type: ts.Type) => type.flags,
    textOf: (type: ts.Type) => checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation),
    membersOf: (type: ts.UnionOrIntersectionType) => type.types,
    isFresh: (type: ts.LiteralType) => type.freshType === type,
    genericOf: (type: ts.TypeReference) =>
      type.flags & ts.TypeFlags.Object && type.objectFlags & ts.ObjectFlags.Reference ? type.target : undefined,
    isClassOrInterface: (type: ts.Type) => type.isClassOrInterface(),
    aliasOf: ({ aliasSymbol, aliasTypeArguments = [] }: ts.Type) =>
      aliasSymbol && { name: aliasSymbol.name, typeArguments: () => aliasTypeArguments },
    tupleOf: ({ target }: ts.TupleTypeReference) => ({
      elementFlags: target.elementFlags,
      isReadonly: target.readonly,
    }),
  };
}
