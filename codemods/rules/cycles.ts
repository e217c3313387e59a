import type { File, Import } from '../../core/index.js';
import { getOrCreate } from '../lazy.js';
import { dependenciesOf, targetsOf } from './imports.js';
import type { Scope, Violation } from './subject.js';

export interface CycleOptions {
  /** Leaves out `import type`, which cannot make a cycle at run time. */
  ignoreTypeOnly?: boolean;
}

/** The imports from each group of files to each other one. */
export type Edges = Map<string, Map<string, Import[]>>;

export function edgesBetween(
  groups: ReadonlyMap<File, string>,
  scope: Scope,
  { ignoreTypeOnly }: CycleOptions = {},
): Edges {
  const edges: Edges = new Map();
  for (const [file, from] of groups) {
    for (const link of dependenciesOf(file, scope).filter(({ typeOnly }) => !(typeOnly && ignoreTypeOnly))) {
      for (const target of targetsOf(link)) {
        const to = groups.get(target);
        // A module that imports itself is a cycle, and a slice that does is not.
        const counts = to !== undefined && (to !== from || from === file.path);
        if (counts)
          getOrCreate(
            getOrCreate(edges, from, () => new Map()),
            to,
            () => [],
          ).push(link);
      }
    }
  }
  return edges;
}

/** Leaves out, again and again, what nothing leads to or from. All that a graph without cycles costs is this. */
function withoutLooseEnds(edges: Edges): Map<string, Set<string>> {
  const next = new Map([...edges].map(([from, targets]) => [from, new Set(targets.keys())]));
  for (let size = -1; size !== next.size;) {
    size = next.size;
    const reached = new Set([...next.values()].flatMap((targets) => [...targets]));
    for (const [from, targets] of next) {
      for (const to of targets) if (!next.has(to)) targets.delete(to);
      if (targets.size === 0 || !reached.has(from)) next.delete(from);
    }
  }
  return next;
}

/** For each edge that lies on a cycle, the shortest one, each once and starting at its first name. */
function shortestCycles(edges: Edges): string[][] {
  const next = withoutLooseEnds(edges);
  const cycles = new Map<string, string[]>();
  for (const start of next.keys()) {
    const cameFrom = new Map<string, string | undefined>([[start, undefined]]);
    for (const last of cameFrom.keys()) {
      for (const to of next.get(last) ?? []) if (!cameFrom.has(to)) cameFrom.set(to, last);
      if (!next.get(last)?.has(start)) continue;
      const cycle: string[] = [];
      for (let at: string | undefined = last; at !== undefined; at = cameFrom.get(at)) cycle.unshift(at);
      const first = cycle.indexOf(cycle.toSorted()[0]!);
      const rotated = [...cycle.slice(first), ...cycle.slice(0, first)];
      cycles.set(rotated.join('\n'), rotated);
    }
  }
  return [...cycles.values()];
}

/** A cycle is reported where the fewest imports hold it together, which is most often the mistake. */
export function cycleViolations(edges: Edges, { selected }: Scope): Violation[] {
  return shortestCycles(edges).map((names) => {
    const steps = names.map((from, index) => ({
      index,
      links: edges.get(from)!.get(names[(index + 1) % names.length]!)!,
    }));
    steps.sort((a, b) => a.links.length - b.links.length);
    const { index, links } = steps.find((step) => step.links.some(({ file }) => selected.has(file))) ?? steps[0]!;
    const link = links.find(({ file }) => selected.has(file)) ?? links[0]!;
    const cycle = [...names.slice(index), ...names.slice(0, index + 1)];
    return {
      file: link.file,
      place: link,
      message: `This import is part of the cycle ${cycle.join(' → ')}`,
      fingerprint: names.join(' '),
      details: { cycle },
    };
  });
}
