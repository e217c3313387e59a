import { ts, type TypeInfo } from '../../core/index.js';
import { hasVariable, idOf, isAlike, nameOf, partsOf, variablesIn, widerThan } from './relatives.js';
import { propertyShapesOf } from './resolved.js';
import {
  CONDITIONAL,
  INTERSECTION,
  isTerm,
  OBJECT,
  TUPLE,
  UNION,
  type Callable,
  type Shape,
  type Term,
  type Variable,
} from './shape.js';

/** How the two may differ: not at all, or so that the query's type is assignable to the declared one, or the reverse. */
export type Direction = 'same' | 'into' | 'from';

/** A way in which they fit so far. */
export interface Fit {
  /** What the variables of both sides stand for. */
  bound: ReadonlyMap<unknown, Shape>;
  /** Differences that change what can be passed or returned. */
  distance: number;
  /** Differences that only break ties, such as an alias for its body. */
  detail: number;
}

type Fits = Generator<Fit>;

export const START: Fit = { bound: new Map(), distance: 0, detail: 0 };

/** Aliases can be recursive, and unions have many orders, so each comparison has this many steps. */
const BUDGET = 5000;
const MAX_DEPTH = 40;
const REVERSE = { same: 'same', into: 'from', from: 'into' } as const;

const further = (fit: Fit, distance: number, detail = 0): Fit => ({
  ...fit,
  distance: fit.distance + distance,
  detail: fit.detail + detail,
});
const binding = (fit: Fit, ...pairs: [Variable, Shape][]): Fit => ({
  ...fit,
  bound: new Map([...fit.bound, ...pairs.map(([{ id }, shape]) => [id, shape] as const)]),
});

/** Once the query's variables are passed as they are, they cannot stand for something else later. */
const holding = (fit: Fit, shape: Shape): Fit =>
  binding(
    fit,
    ...variablesIn(shape)
      .filter(({ id }) => !fit.bound.has(id))
      .map((each): [Variable, Shape] => [each, each]),
  );

/** An empty type admits nearly everything. */
const isTelling = (type: TypeInfo): boolean =>
  !type.is(ts.TypeFlags.Any) && (!type.is(ts.TypeFlags.Object) || type.propertyNames.length > 0);

/** These are assignable to everything. An array or a function is neither, which saves a question. */
const saysNothing = (shape: Shape): boolean =>
  isTerm(shape, 'any', 'never') ||
  (shape.kind !== 'callable' &&
    !isTerm(shape, 'Array', TUPLE, OBJECT) &&
    !!shape.types?.().some((type) => type.is(ts.TypeFlags.Any | ts.TypeFlags.Never)));

export const firstOf = (fits: Fits): Fit | undefined => fits.next().value as Fit | undefined;

/** Compares the shapes of a query with those of one declaration. Each method yields the ways to fit, best first. */
export class Comparison {
  #steps = 0;

  *fits(wanted: Shape, given: Shape, direction: Direction, fit: Fit, depth = 0): Fits {
    if (this.#steps++ > BUDGET || depth > MAX_DEPTH) return;
    if (wanted.kind === 'anything' || given.kind === 'anything') return yield fit;
    if (wanted.kind === 'having') return yield* this.#has(wanted.properties, given) ? [fit] : [];
    if (direction !== 'same') {
      const exact = firstOf(this.fits(wanted, given, 'same', fit, depth + 1));
      if (exact) yield exact;
      if (exact?.bound.size === fit.bound.size) return;
    }
    if (wanted.kind === 'variable' || given.kind === 'variable')
      yield* this.#variables(wanted, given, direction, fit, depth + 1);
    else if (wanted.kind === 'callable' && given.kind === 'callable')
      yield* this.#callables(wanted, given, direction, fit, depth + 1);
    else if (wanted.kind === 'term' && given.kind === 'term' && wanted.label === given.label)
      yield* this.#parts(wanted, given, direction, fit, depth + 1);
    if (direction !== 'same' && isTerm(given, CONDITIONAL))
      yield* this.#branches(wanted, given, direction, fit, depth + 1);
    else if (direction !== 'same') yield* this.#assignable(wanted, given, direction, further(fit, 1), depth + 1);

    const meanings = given.meanings?.() ?? [];
    for (const meaning of meanings) yield* this.fits(wanted, meaning, direction, further(fit, 0, 1), depth + 1);
    for (const meaning of meanings.length > 0 && direction === 'same' ? [] : (wanted.meanings?.() ?? []))
      yield* this.fits(meaning, given, direction, further(fit, 0, 1), depth + 1);
  }

  /** Each pair in turn. */
  *all(pairs: readonly (readonly [Shape, Shape])[], direction: Direction, fit: Fit, depth = 0): Fits {
    const [pair, ...others] = pairs;
    if (!pair) return yield fit;
    for (const next of this.#distinct(this.fits(...pair, direction, fit, depth), fit))
      yield* this.all(others, direction, next, depth);
  }

  /** After a fit that binds nothing, no other can lead further. */
  *#distinct(fits: Fits, from: Fit): Fits {
    const seen: Fit[] = [];
    const isSame = (a: Fit, b: Fit): boolean =>
      a.bound.size === b.bound.size && [...a.bound].every(([id, shape]) => idOf(shape) === idOf(b.bound.get(id)));
    for (const fit of fits) {
      if (seen.some((other) => isSame(fit, other))) continue;
      seen.push(fit);
      yield fit;
      if (fit.bound.size === from.bound.size) return;
    }
  }

  /** Each of `wanted` with one of `given` of its own, in any order. */
  *anyOrder(wanted: readonly Shape[], given: readonly Shape[], direction: Direction, fit: Fit, depth = 0): Fits {
    const [first, ...others] = wanted;
    if (!first) return yield fit;
    for (const [index, each] of given.entries()) {
      for (const next of this.#distinct(this.fits(first, each, direction, fit, depth), fit))
        yield* this.anyOrder(others, given.toSpliced(index, 1), direction, next, depth);
    }
  }

  #has(properties: readonly string[], given: Shape): boolean {
    const has = (type: TypeInfo): boolean => {
      const { propertyNames, signatures } = type.constraint.nonNullable;
      return properties.every(
        (name) => propertyNames.includes(name) || (signatures.length > 0 && name in Function.prototype),
      );
    };
    const constraint = given.kind === 'variable' ? given.constraint() : undefined;
    return (constraint ?? given).types?.().some(has) ?? false;
  }

  *#variables(wanted: Shape, given: Shape, direction: Direction, fit: Fit, depth: number): Fits {
    const [ours, theirs] = [wanted, given].map((each) =>
      each.kind === 'variable' ? fit.bound.get(each.id) : undefined,
    );
    if (wanted.kind === 'variable' && given.kind === 'variable') {
      if (idOf(ours) === given.id) return yield fit;
      if (!ours && !theirs) {
        const paired = binding(fit, [wanted, given], [given, wanted]);
        const [a, b] = [wanted.constraint(), given.constraint()];
        const isEqual = a && b ? firstOf(this.fits(a, b, 'same', paired, depth)) : a === b;
        return yield further(paired, 0, isEqual ? 0 : 4);
      }
    }
    // A class's `Value`, or an interface that is called `A`.
    if (nameOf(wanted) === nameOf(given) && wanted.kind !== given.kind) return yield fit;
    if (direction === 'same') return;

    if (given.kind === 'variable') {
      if (theirs) return yield* isAlike(theirs, wanted) ? [fit] : [];
      const constraint = given.constraint();
      // A function that takes anything is seldom what a query with much structure is after.
      const isShaped = !!constraint && partsOf(constraint).length > 0;
      const distance = isShaped ? 1 : wanted.kind === 'callable' ? 12 : partsOf(wanted).length > 0 ? 5 : 2;
      const chosen = holding(binding(further(fit, distance), [given, wanted]), wanted);
      if (!constraint || firstOf(this.fits(wanted, constraint, 'into', fit, depth))) yield chosen;
    } else if (wanted.kind === 'variable' && ours) {
      if (isAlike(ours, given)) yield fit;
    } else if (wanted.kind === 'variable' && !isTerm(given, 'void', 'never') && !hasVariable(given)) {
      yield binding(further(fit, 6), [wanted, given]);
    }
  }

  /** The branch that the query's type leads to, or either while the subject is open. */
  *#branches(wanted: Shape, { parts }: Term, direction: Direction, fit: Fit, depth: number): Fits {
    const [subject, test, then, otherwise] = parts() as [Shape, Shape, Shape, Shape];
    const known = subject.kind === 'variable' ? fit.bound.get(subject.id) : undefined;
    const passed = known && firstOf(this.fits(known, test, 'into', fit, depth));
    const next = known ? { ...fit, bound: (passed ?? fit).bound } : further(fit, 5);
    for (const branch of known ? [passed ? then : otherwise] : [then, otherwise])
      yield* this.fits(wanted, branch, direction, next, depth);
  }

  *#callables(wanted: Callable, given: Callable, direction: Direction, fit: Fit, depth: number): Fits {
    const [ours, theirs] = [wanted.parameters, given.parameters];
    const shared = ours.slice(0, theirs.length);
    const extra = wanted.isOpen ? [] : theirs.slice(ours.length);
    // A callback need not take every argument that it is given.
    const isEnough =
      direction === 'into'
        ? ours.slice(theirs.length).every(({ optional }) => optional)
        : ours.length <= theirs.length &&
          extra.every(({ optional, rest }) => direction === 'from' && (optional || rest));
    if (!isEnough || shared.some(({ rest }, index) => rest !== theirs[index]!.rest)) return;
    const flags = shared.filter(({ optional }, index) => optional !== theirs[index]!.optional).length;
    const pairs = shared.map(({ shape }, index) => [shape(), theirs[index]!.shape()] as const);
    for (const next of this.all(pairs, REVERSE[direction], further(fit, extra.length > 0 ? 1 : 0, flags), depth))
      yield* this.fits(wanted.returns(), given.returns(), direction, next, depth);
  }

  *#parts(wanted: Term, given: Term, direction: Direction, fit: Fit, depth: number): Fits {
    const [ours, theirs] = [wanted.parts(), given.parts()];
    if (isTerm(wanted, UNION, INTERSECTION, OBJECT)) {
      if (ours.length === theirs.length) yield* this.anyOrder(ours, theirs, direction, fit, depth);
      return;
    }
    // A bare `Promise` is any promise, but not the same as one.
    const isShort = ours.length < theirs.length && ours.length < (given.least?.() ?? theirs.length);
    if (ours.length > theirs.length || (isShort && (direction === 'same' || wanted.label === TUPLE))) return;
    yield* this.all(
      ours.map((part, index) => [part, theirs[index]!] as const),
      direction,
      further(fit, isShort ? 1 : 0),
      depth,
    );
  }

  *#assignable(wanted: Shape, given: Shape, direction: 'into' | 'from', fit: Fit, depth: number): Fits {
    const [source, target] = direction === 'into' ? [wanted, given] : [given, wanted];
    const pair = (from: Shape, to: Shape): [Shape, Shape] => (direction === 'into' ? [from, to] : [to, from]);
    if (isTerm(target, 'any', 'unknown')) return yield holding(further(fit, 7), wanted);
    if (saysNothing(source)) return;
    if (isTerm(source, UNION))
      return yield* this.all(
        source.parts().map((part) => pair(part, target)),
        direction,
        fit,
        depth,
      );

    const wider =
      source.kind === 'term' ? widerThan(source) : source.kind === 'variable' ? [source.constraint() ?? []].flat() : [];
    for (const each of isTerm(target, UNION) ? target.parts() : [])
      yield* this.fits(...pair(source, each), direction, fit, depth);
    for (const each of wider) yield* this.fits(...pair(each, target), direction, fit, depth);
    // The query's types are few, and known at once. Where it has none, the declaration's are not asked for.
    const ours = wanted.types?.() ?? [];
    const theirs = (ours.length > 0 && given.types?.()) || [];
    const [from, to] = direction === 'into' ? [ours, theirs] : [theirs, ours];
    if (from.some((a) => to.some((b) => isTelling(b) && a.isAssignableTo(b)))) yield further(fit, 1);
    if (isTerm(target, OBJECT) && target.parts().length > 0)
      yield* this.#properties(source, target, pair, direction, fit, depth);
  }

  /** An object type is assignable to one that asks for some of its properties. */
  *#properties(
    source: Shape,
    target: Term,
    pair: (from: Shape, to: Shape) => [Shape, Shape],
    direction: Direction,
    fit: Fit,
    depth: number,
  ): Fits {
    const offered = isTerm(source, OBJECT)
      ? source.parts()
      : (source
          .types?.()
          .slice(0, 1)
          .flatMap((type) => propertyShapesOf(type)) ?? []);
    const pairs: [Shape, Shape][] = [];
    for (const asked of target.parts()) {
      const name = nameOf(asked)?.replace(/\?$/, '');
      const found = offered.find((each) => nameOf(each) === name || nameOf(each) === nameOf(asked));
      if (found?.kind === 'term' && asked.kind === 'term' && name?.startsWith('.'))
        pairs.push(pair(found.parts()[0]!, asked.parts()[0]!));
      else if (!nameOf(asked)?.endsWith('?')) return;
    }
    if (pairs.length > 0) yield* this.all(pairs, direction, fit, depth);
  }
}

/** For one type alone, whatever the variables stand for elsewhere. */
export const mayFit = (wanted: Shape, given: Shape, direction: Direction): boolean =>
  !!firstOf(new Comparison().fits(wanted, given, direction, START));
