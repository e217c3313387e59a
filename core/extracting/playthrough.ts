import { applyChanges } from '../changes/apply.js';
import type { ts } from '../compiler/index.js';
import { parseText } from '../compiler/parse.js';
import { loadsIn, type Load } from '../imports/loads.js';
import { fileOf, isLazy, type Loading } from '../modules/loading/loading.js';
import type { Difference } from '../modules/loading/order.js';
import { piecesOf } from '../syntax/pieces.js';
import type { Extraction } from './extraction.js';

/** What the edited texts load is read from those texts themselves. */
export function playedThrough(
  extraction: Extraction,
  before: ts.Statement | undefined,
  loading: Loading,
): { difference: Difference | undefined; isCircular: boolean } {
  const { source, target, parts, tools, operations, spellings } = extraction;
  const { texts } = applyChanges({ changes: [{ title: undefined, operations }], companions: [] }, tools.workspace);
  const edges = new Map<string, string[]>();
  const lazyStarts = tools.graph.importersOf(source).flatMap((via) => loading.lazyStartOf(via) ?? []);
  for (const [path, text] of texts) {
    const loads = loadsIn(parseText(path, text!));
    const known = ({ specifier }: Load): string | undefined =>
      spellings.get(path)?.has(specifier) ? target.path : undefined;
    edges.set(
      path,
      loads.flatMap((load) => loading.edgeAt(load, path, known(load)).map(({ to }) => to)),
    );
    if (loads.some((load) => known(load) && isLazy(load.kind, load.node)))
      for (const start of lazyStarts) if (fileOf(start) === path) edges.set(start, [path, target.path]);
  }
  const moved = parts.pieces.map((piece) => loading.unitOf(piece)!);
  const there = target.tree ? loading.unitsOf(target.path) : [];
  const index = before ? piecesOf(target.tree!).findIndex(({ pos }) => pos >= before.pos) : there.length;
  const units = new Map([
    [source.id, loading.unitsOf(source.id).filter((unit) => !moved.includes(unit))],
    [target.path, there.toSpliced(index, 0, ...moved)],
  ]);
  const after = {
    edgesOf: (module: string) => edges.get(module) ?? loading.edgesOf(module),
    unitsOf: (module: string) => units.get(module) ?? loading.unitsOf(module),
  };
  const changed = [source.id, ...(target.tree ? [target.path] : []), ...lazyStarts.filter((each) => edges.has(each))];
  const roots = texts.size > 0 ? loading.rootsAbove(changed) : [];
  const differences = roots.flatMap((root) => loading.order.differenceAt(root, after) ?? []);
  const gravest = ['early', 'passed', 'lost']
    .map((wanted) => differences.find(({ kind }) => kind === wanted))
    .find(Boolean);
  return {
    difference: gravest ?? differences[0],
    isCircular: !!edges.get(source.id)?.includes(target.path) && !!edges.get(target.path)?.includes(source.id),
  };
}
