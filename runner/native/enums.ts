// The two versions of the compiler number their kinds and flags differently, and name them alike.
import type * as NativeAst from 'typescript/ast';
import type * as Native from 'typescript/sync';
import { ts } from '../../core/compiler/index.js';
import { getOrCreate } from '../../core/memo.js';

export interface Enums {
  kindOf: (kind: number) => ts.SyntaxKind;
  nativeKindOf: (kind: ts.SyntaxKind) => number | undefined;
  nodeFlagsOf: (flags: number) => ts.NodeFlags;
  typeFlagsOf: (flags: number) => ts.TypeFlags;
  elementFlagsOf: (flags: number) => ts.ElementFlags;
}

/** The numbers of the names that both have. Those for a range, and those that mean another's number, are left out. */
function pairsOf(native: object, own: object): [native: number, own: number][] {
  const entries = Object.entries(native) as [string, unknown][];
  return entries.flatMap(([name, value]): [number, number][] => {
    const same = (own as Record<string, unknown>)[name];
    const isShared = typeof value === 'number' && typeof same === 'number';
    return isShared && !/^(?:First|Last|Count|Identifier[A-Z]|NestedNamespace)/.test(name) ? [[value, same]] : [];
  });
}

function flagsBetween(native: object, own: object): (flags: number) => number {
  const bits = pairsOf(native, own).filter(([bit]) => (bit & (bit - 1)) === 0);
  const known = new Map<number, number>();
  return (flags) =>
    getOrCreate(known, flags, () => bits.reduce((all, [bit, same]) => (bit & flags ? all | same : all), 0));
}

export function enumsOf(
  { TypeFlags, ElementFlags }: typeof Native,
  { SyntaxKind, NodeFlags }: typeof NativeAst,
): Enums {
  const pairs = [...pairsOf(SyntaxKind, ts.SyntaxKind), [SyntaxKind.EndOfFile, ts.SyntaxKind.EndOfFileToken] as const];
  const [kinds, nativeKinds] = [new Map(pairs), new Map(pairs.map(([native, own]) => [own, native]))];
  return {
    kindOf: (kind) => kinds.get(kind) ?? ts.SyntaxKind.Unknown,
    nativeKindOf: (kind) => nativeKinds.get(kind),
    nodeFlagsOf: flagsBetween(NodeFlags, ts.NodeFlags),
    typeFlagsOf: flagsBetween(TypeFlags, ts.TypeFlags),
    elementFlagsOf: flagsBetween(ElementFlags, ts.ElementFlags),
  };
}
