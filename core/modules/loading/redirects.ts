// Which imports can take their names from other modules, without a change to what runs or to what it finds set.
import { wrap } from '../../compiler/wrap.js';
import type { File, SkipReason } from '../../files/file.js';
import { getOrCreate } from '../../memo.js';
import type { Import, Redirects } from '../types.js';
import { harmfulAmong } from './harmful.js';
import { fileOf, type Loading } from './loading.js';
import type { Difference, Wiring } from './order.js';

const EFFECTS = { lost: 'would no longer run', gained: 'would start to run', reordered: 'would run in another order' };
const VALUES = {
  early: 'a cycle of imports would have a value read before it is set',
  passed: 'a value would be used on the other side of this change to it',
};

export function reasonFor({ kind, root, at }: Difference, open: (path: string) => File): SkipReason {
  const start = `Where loading starts at ${open(fileOf(root)).path}`;
  return kind === 'early' || kind === 'passed'
    ? { code: 'load-order', message: `${start}, ${VALUES[kind]}.`, cause: wrap(at) }
    : { code: 'side-effect', message: `${start}, code with a side effect ${EFFECTS[kind]}.`, cause: wrap(at) };
}

export function refusedRedirects(
  redirects: Redirects,
  loading: Loading,
  open: (path: string) => File,
): Map<Import, SkipReason> {
  const holders = new Map(
    [...redirects.keys()].map((each) => [each, loading.lazyStartOf(each) ?? each.file.absolutePath]),
  );
  const moduleOf = (each: Import): string => holders.get(each)!;
  const all = [...redirects.keys()].filter((each) => loading.importsOf(moduleOf(each)).some(({ via }) => via === each));

  const wiringWith = (chosen: readonly Import[]): Wiring => {
    const [active, touched, edges] = [new Set(chosen), new Set(chosen.map(moduleOf)), new Map<string, string[]>()];
    const rewired = (module: string): string[] =>
      loading.importsOf(module).flatMap(({ to, names, via }) => {
        const moved = via && active.has(via) ? redirects.get(via)! : undefined;
        if (!moved) return to;
        const isCall = via!.kind === 'dynamic' || via!.kind === 'require';
        const loaded = new Set(isCall ? moved.values() : names.map((name) => moved.get(name)));
        const others = [...new Set(moved.values())].filter((file) => loaded.has(file)).map((file) => file.absolutePath);
        return names.some((name) => name !== '*' && !moved.has(name)) ? [to, ...others] : others;
      });
    return {
      edgesOf: (module) =>
        touched.has(module) ? getOrCreate(edges, module, () => rewired(module)) : loading.edgesOf(module),
      unitsOf: (module) => loading.unitsOf(module),
    };
  };
  const held = harmfulAmong(all, moduleOf, wiringWith, loading);
  return new Map([...held].map(([each, difference]) => [each, reasonFor(difference, open)]));
}
