import { ts, type MorphProject } from '../compiler/index.js';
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
    definitionOf: (node: ts.Node) => ({
      kind: node.kind,
      absolutePath: node.getSourceFile().fileName,
      get node() {
        compilerNodeOf(project.getSourceFileOrThrow(node.getSourceFile().fileName));
        return wrap(node);
      },
    }),
    resolveName: (name, at: ts.Node) => checker.resolveName(name, at, ANY_MEANING, false),
    unaliased: (symbol: ts.Symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol),
    flagsOf: (type: ts.Type) => type.flags,
    textOf: (type: ts.Type) => checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation),
    membersOf: (type: ts.UnionOrIntersectionType) => type.types,
    isFresh: (type: ts.LiteralType) => type.freshType === type,
    genericOf: (type: ts.TypeReference) =>
      type.flags & ts.TypeFlags.Object && type.objectFlags & ts.ObjectFlags.Reference ? type.target : undefined,
  };
}
