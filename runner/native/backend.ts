import type { Node as NativeNode } from 'typescript/ast';
import type * as Native from 'typescript/sync';
import type { ts } from '../../core/compiler/index.js';
import { isCode, isJavaScript } from '../../core/compiler/parse.js';
import { wrap } from '../../core/compiler/wrap.js';
import { UsageError } from '../../core/errors.js';
import { getOrCreate, once } from '../../core/memo.js';
import type { Backend } from '../../core/types/backend.js';
import type { Enums } from './enums.js';
import { MirroredFile, nativeNodeOf } from './mirror.js';
import { NodeMap } from './node-map.js';

export interface NativeModules {
  native: typeof Native;
  api: Native.API;
  enums: Enums;
}

export interface OwnFiles {
  textOf: (path: string) => string | undefined;
  treeOf: (path: string) => ts.SourceFile;
  /** The name under which version 7 reads each file that it would not take for code. */
  standIns: ReadonlyMap<string, string>;
}

/** The requests of a batch are the arguments of one call, which has room for only so many. */
const BATCH = 5000;

/** One project of TypeScript 7, for a codemod's questions. */
export function nativeBackend(
  { program, checker }: Native.Project,
  options: ts.CompilerOptions,
  { textOf, treeOf, standIns }: OwnFiles,
  { native: { SymbolFlags, TypeFormatFlags }, api, enums }: NativeModules,
): Backend {
  const nodes = new NodeMap(enums);
  const rootAt = (path: string, length: number | undefined): NativeNode | undefined => {
    const root = program.getSourceFile(standIns.get(path) ?? path);
    if (!root || !length || root.end === length) return root;
    throw new UsageError(`The checker reads ${path} differently. Was it changed while morphkit ran?`);
  };
  const roots = new Map<ts.SourceFile, NativeNode | undefined>();
  // Where file names ignore case, a declaration's path is in lower case.
  const names = once(() => {
    const all = [...program.getSourceFileNames().map((name) => [name, name] as const), ...standIns];
    return new Map(all.map(([name, read]) => [program.getCanonicalFileName(read), name]));
  });
  const broken = once(
    () =>
      new Set(
        program
          .getSyntacticDiagnostics()
          .flatMap(({ fileName }) => (fileName ? program.getCanonicalFileName(fileName) : [])),
      ),
  );
  const mirrors = new Map<string, MirroredFile | undefined>();
  // Version 7 makes nodes of the JSDoc in JavaScript, and recovers from a syntax error in its own way.
  const mirrorOf = (path: string): MirroredFile | undefined =>
    getOrCreate(mirrors, path, () => {
      const isAlike =
        isCode(path) && !isJavaScript(path) && !broken().has(program.getCanonicalFileName(standIns.get(path) ?? path));
      const root = isAlike ? rootAt(path, textOf(path)?.length) : undefined;
      return root && new MirroredFile(root, path, enums);
    });
  const anyMeaning = SymbolFlags.Value | SymbolFlags.Type | SymbolFlags.Namespace | SymbolFlags.Alias;
  const genericOf = (type: Native.Type): Native.Type | undefined =>
    type.isTypeReference() ? type.getTarget() : undefined;

  return {
    checker: checker as unknown as Backend['checker'],
    options,
    nodeFor(node) {
      const mirrored = nativeNodeOf(node);
      if (mirrored) return mirrored;
      const tree = node.getSourceFile();
      const root = getOrCreate(roots, tree, () => rootAt(tree.fileName, tree.end));
      return root && nodes.toNative(node, root);
    },
    typesAt(places: NativeNode[]) {
      const types = checker.getTypeAtLocation(places);
      // What is mostly asked next comes along, and the client keeps it.
      const objects = [...new Set(types)].filter((type) => type.isObjectType());
      for (let start = 0; start < objects.length; start += BATCH)
        api.batch(...objects.slice(start, start + BATCH).map((type) => type.getCallSignatures.gen()));
      return types;
    },
    unparsed: mirrorOf,
    treesMatching: (expression) =>
      [...names().values()]
        .filter((path) => !path.endsWith('.json') && expression.test(textOf(path) ?? ''))
        .map((path) => mirrorOf(path)?.tree ?? treeOf(path)),
    definitionOf(handle: Native.NodeHandle) {
      const absolutePath = names().get(handle.path) ?? handle.path;
      const own = once(() => nodes.toOwn(handle.resolve()!, treeOf(absolutePath)));
      return {
        kind: enums.kindOf(handle.kind),
        absolutePath,
        node: () => wrap(own()),
        compilerNode: () => mirrorOf(absolutePath)?.of(handle.resolve()!) ?? own(),
      };
    },
    resolveName: (name, at: NativeNode) => checker.resolveName(name, anyMeaning, at),
    unaliased: (symbol: Native.Symbol) =>
      symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
    isOptional: (symbol: Native.Symbol) => !!(symbol.flags & SymbolFlags.Optional),
    exportsOf(module: NativeNode) {
      const symbol = checker.getSymbolOfNode(module);
      return symbol && [...symbol.getExports().values(), ...checker.getExportsOfModule(symbol)];
    },
    flagsOf: (type: Native.Type) => enums.typeFlagsOf(type.flags),
    textOf: (type: Native.Type) => checker.typeToString(type, undefined, TypeFormatFlags.NoTruncation),
    signatureTextOf: (signature: Native.Signature) =>
      checker.signatureToString(signature, undefined, TypeFormatFlags.NoTruncation).replace(/^(?:abstract )?new /, ''),
    membersOf: (type: Native.UnionType) => type.getTypes(),
    isFresh: (type: Native.FreshableType) => type.getFreshType() === type,
    genericOf,
    isClassOrInterface: (type: Native.Type) => type.isClassOrInterface(),
    aliasOf(type: Native.Type) {
      const symbol = type.getAliasSymbol();
      return symbol && { name: symbol.name, typeArguments: () => type.getAliasTypeArguments() };
    },
    tupleOf(type: Native.Type) {
      const { elementFlags, readonly } = genericOf(type) as Native.TupleType;
      return { elementFlags: elementFlags.map(enums.elementFlagsOf), isReadonly: !!readonly };
    },
  };
}
