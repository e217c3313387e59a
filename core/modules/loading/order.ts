// Plays through how the project loads from each of its starting points, before and after a change to its imports.
import type { ts } from '../../compiler/index.js';
import { getOrCreate, once } from '../../memo.js';
import type { Piece } from '../../syntax/pieces.js';
import type { Run } from './runs.js';

/** What runs in one go: a module's code, or one piece of a module whose pieces are rearranged. */
export interface Unit {
  /** Where it stands now. A package or a style sheet is a module too. */
  module: string;
  run(): Run;
  /** Where it does something that code outside its module can tell. */
  effect(): ts.Node | undefined;
  isPiece?: boolean;
}

export interface Wiring {
  edgesOf(module: string): readonly string[];
  unitsOf(module: string): readonly Unit[];
}

export interface Difference {
  /** `early`: a value is read before it is set. `passed`: on the other side of a write. The rest are about effects. */
  kind: 'early' | 'passed' | 'lost' | 'gained' | 'reordered';
  root: string;
  at: ts.Node;
}

interface Playback {
  order: Unit[];
  /** Those that run while a module that was asked for again is still waiting. */
  inCycle: Unit[];
  modules: Set<string>;
}

function play(root: string, wiring: Wiring): Playback {
  const playback: Playback = { order: [], inCycle: [], modules: new Set() };
  const [waiting, missed] = [new Set<string>(), new Set<string>()];
  const load = (module: string): void => {
    if (waiting.has(module)) missed.add(module);
    if (playback.modules.has(module)) return;
    playback.modules.add(module);
    waiting.add(module);
    for (const next of wiring.edgesOf(module)) load(next);
    waiting.delete(module);
    missed.delete(module);
    const units = wiring.unitsOf(module);
    playback.order.push(...units);
    if (missed.size > 0 || units.length > 1) playback.inCycle.push(...units);
  };
  load(root);
  return playback;
}

const placesIn = (order: readonly Unit[]): Map<Unit, number> => new Map(order.map((unit, index) => [unit, index]));

export class LoadOrder {
  readonly #before: Wiring;
  readonly #unitOf: (piece: Piece) => Unit | undefined;
  readonly #played = new Map<string, Playback>();

  constructor(before: Wiring, unitOf: (piece: Piece) => Unit | undefined) {
    [this.#before, this.#unitOf] = [before, unitOf];
  }

  /** The modules that a root loads as things are. */
  loadedBy(root: string): ReadonlySet<string> {
    return this.#playbackOf(root).modules;
  }

  /** The gravest difference that `after` makes when `root` is loaded. */
  differenceAt(root: string, after: Wiring): Difference | undefined {
    const [old, fresh] = [this.#playbackOf(root), play(root, after)];
    const [placesOld, placesFresh] = [old, fresh].map(({ order }) => once(() => placesIn(order))) as [
      () => Map<Unit, number>,
      () => Map<Unit, number>,
    ];
    const isEarly = (unit: Unit, needed: Unit, places: Map<Unit, number>): boolean =>
      (places.get(needed) ?? Infinity) > (places.get(unit) ?? Infinity);
    for (const unit of fresh.inCycle) {
      for (const [piece, at] of unit.run().reads) {
        const needed = this.#unitOf(piece);
        if (needed && isEarly(unit, needed, placesFresh()) && !isEarly(unit, needed, placesOld()))
          return { kind: 'early', root, at };
      }
    }

    // Only where the orders differ is it asked what the code does.
    let [head, tail] = [0, 0];
    const shorter = Math.min(old.order.length, fresh.order.length);
    while (head < shorter && old.order[head] === fresh.order[head]) head++;
    while (tail < shorter - head && old.order.at(-1 - tail) === fresh.order.at(-1 - tail)) tail++;
    const [stretchOld, stretch] = [old, fresh].map(({ order }) => order.slice(head, order.length - tail)) as [
      Unit[],
      Unit[],
    ];
    // What reads the state that a unit fills has to keep its side of that unit.
    const passedWriteOf = (writer: Unit): ts.Node | undefined => {
      const hasPassed = (unit: Unit): boolean =>
        placesOld().has(unit) && isEarly(unit, writer, placesOld()) !== isEarly(unit, writer, placesFresh());
      const readers = writer.run().writes.size > 0 && placesOld().has(writer) ? fresh.order.filter(hasPassed) : [];
      return [...writer.run().writes].find(([piece]) => readers.some((each) => each.run().reads.has(piece)))?.[1];
    };
    const passed = stretchOld
      .filter(({ isPiece }) => isPiece)
      .map(passedWriteOf)
      .find(Boolean);
    if (passed) return { kind: 'passed', root, at: passed };

    const [was, is] = [stretchOld, stretch].map((units) => units.filter((unit) => unit.effect())) as [Unit[], Unit[]];
    const lost = was.find((unit) => !is.includes(unit));
    const gained = is.find((unit) => !was.includes(unit));
    const swapped = was.find((unit, index) => unit !== is[index]);
    const odd = lost ?? gained ?? swapped;
    if (odd) return { kind: lost ? 'lost' : gained ? 'gained' : 'reordered', root, at: odd.effect()! };
    const at = is.map(passedWriteOf).find(Boolean);
    return at && { kind: 'reordered', root, at };
  }

  #playbackOf(root: string): Playback {
    return getOrCreate(this.#played, root, () => play(root, this.#before));
  }
}
