import type { Node as NativeNode } from 'typescript/ast';
import type * as Native from 'typescript/sync';
import { ts } from '../../core/compiler/index.js';
import { wrap } from '../../core/compiler/wrap.js';
import { UsageError } from '../../core/errors.js';
import { getOrCreate, once } from '../../core/memo.js';
import type { Backend } from '../../core/types/backend.js';
import { NodeMap } from './node-map.js';

export interface NativeModules {
  native: typeof Native;
  kinds: Readonly<Record<string, unknown>>;
}

/** One project of TypeScript 7, for a codemod's questions. */
export function nativeBackend(
  { program, checker }: Native.Project,
  options: ts.CompilerOptions,
  treeOf: (path: string) => ts.SourceFile,
  { native: { SymbolFlags, TypeFlags, TypeFormatFlags }, kinds }: NativeModules,
  standIns: ReadonlyMap<string, string>,
): Backend {
  const nodes = new NodeMap(kinds);
  const roots = new Map<ts.SourceFile, NativeNode | undefined>();
  const rootOf = (tree: ts.SourceFile): NativeNode | undefined =>
    getOrCreate(roots, tree, () => {
      const root = program.getSourceFile(standIns.get(tree.fileName) ?? tree.fileName);
      if (!root || root.end === tree.end || tree.text === '') return root;
      throw new UsageError(`The checker reads ${tree.fileName} differently. Was it changed while morphkit ran?`);
    });
  // Where file names ignore case, a declaration's path is in lower case.
  const names = once(() => {
    const all = [...program.getSourceFileNames().map((name) => [name, name] as const), ...standIns];
    return new Map(all.map(([name, read]) => [program.getCanonicalFileName(read), name]));
  });
  const flags = new Map<number, ts.TypeFlags>();
  const ownFlags = (given: number): ts.TypeFlags =>
    Object.entries(TypeFlags)
      .filter(([, bit]) => typeof bit === 'number' && (bit & (bit - 1)) === 0 && bit & given)
      .reduce<number>((all, [name]) => all | (ts.TypeFlags[name as keyof typeof ts.TypeFlags] ?? 0), 0);
  const anyMeaning = SymbolFlags.Value | SymbolFlags.Type | SymbolFlags.Namespace | SymbolFlags.Alias;

  return {
    checker: checker as unknown as Backend['checker'],
    options,
    nodeFor(node) {
      const root = rootOf(node.getSourceFile());
      return root && nodes.toNative(node, root);
    },
    definitionOf(handle: Native.NodeHandle) {
      const absolutePath = names().get(handle.path) ?? handle.path;
      const node = once(() => wrap(nodes.toOwn(handle.resolve()!, treeOf(absolutePath))));
      return {
        kind: nodes.kindOf(handle.kind),
        absolutePath,
        get node() {
          return node();
        },
      };
    },
    resolveName: (name, at: NativeNode) => checker.resolveName(name, anyMeaning, at),
    unaliased: (symbol: Native.Symbol) =>
      symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
    flagsOf: (type: Native.Type) => getOrCreate(flags, type.flags, () => ownFlags(type.flags)),
    textOf: (type: Native.Type) => checker.typeToString(type, undefined, TypeFormatFlags.NoTruncation),
    membersOf: (type: Native.UnionType) => type.getTypes(),
    isFresh: (type: Native.FreshableType) => type.getFreshType() === type,
    genericOf: (type: Native.Type) => (type.isTypeReference() ? type.getTarget() : undefined),
  };
}
