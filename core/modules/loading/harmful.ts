import { firstIndex } from '../../sorted.js';
import type { Loading } from './loading.js';
import type { Difference, Wiring } from './order.js';

/** Of some edits to what modules import, those to leave out so that the rest make no difference to loading. */
export function harmfulAmong<Item>(
  all: readonly Item[],
  moduleOf: (item: Item) => string,
  wiringWith: (chosen: readonly Item[]) => Wiring,
  loading: Loading,
): Map<Item, Difference> {
  const roots = loading.rootsAbove(all.map(moduleOf));
  const held = new Map<Item, Difference>();
  const standing = (): Item[] => all.filter((each) => !held.has(each));

  // With none of them a root loads as before, so among those that make a difference, one is the first to.
  for (let count = -1; count < held.size;) {
    count = held.size;
    let wiring = wiringWith(standing());
    for (const root of roots) {
      while (loading.order.differenceAt(root, wiring)) {
        const suspects = standing().filter((each) => loading.order.loadedBy(root).has(moduleOf(each)));
        const upTo = (last: Item): Difference | undefined =>
          loading.order.differenceAt(root, wiringWith(suspects.slice(0, suspects.indexOf(last) + 1)));
        const culprit = suspects[firstIndex(suspects, (each) => !!upTo(each))] ?? standing()[0]!;
        held.set(culprit, upTo(culprit) ?? loading.order.differenceAt(root, wiring)!);
        wiring = wiringWith(standing());
      }
    }
  }
  // One that was held early may do no harm among the rest.
  for (let count = Infinity; held.size < count;) {
    count = held.size;
    for (const [each, { root }] of held) {
      const wiring = wiringWith([...standing(), each]);
      const concerned = [root, ...roots.filter((other) => loading.order.loadedBy(other).has(moduleOf(each)))];
      if (concerned.every((other) => !loading.order.differenceAt(other, wiring))) held.delete(each);
    }
  }
  return held;
}
