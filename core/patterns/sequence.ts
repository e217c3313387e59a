import type { ts } from '../compiler/index.js';
import {
  accept,
  bind,
  firstOf,
  isList,
  lookUp,
  needsAll,
  stillHold,
  withDependencies,
  type Bindings,
  type Matcher,
  type Outcome,
  type Subject,
} from './matcher.js';
import { significant } from './same-code.js';

/** The items of a list, or of a node that is little more than one: an array, an object, named imports. */
export function itemsOf(subject: Subject): readonly ts.Node[] | undefined {
  if (subject === undefined) return [];
  if (isList(subject)) return significant(subject);
  const { elements, properties } = subject as { elements?: ts.Node[]; properties?: ts.Node[] };
  return elements ?? properties;
}

/** Matches the items of a list in order. A `rest` takes as few items as it can. */
export function sequence(steps: readonly Matcher[]): Matcher {
  const isRest = steps.map((step) => step.takes === 'rest');
  const singlesAfter = steps.map((_, index) => isRest.slice(index + 1).filter((rest) => !rest).length);
  const firstRest = isRest.indexOf(true);
  const lastRest = isRest.lastIndexOf(true);
  const singles = isRest.filter((rest) => !rest).length;
  return {
    ...needsAll(steps),
    takes: 'list',
    test(subject, bindings, next) {
      const items = itemsOf(subject);
      if (!items || items.length < singles || (lastRest < 0 && items.length > singles)) return undefined;
      // Remembering dead ends keeps several rests from taking exponential time.
      let deadEnds: Map<number, Bindings[]> | undefined;

      const from = (step: number, at: number, soFar: Bindings | undefined): Outcome | undefined => {
        if (step === steps.length) return next(soFar, subject);
        if (!isRest[step]) return steps[step]!.test(items[at], soFar, (more) => from(step + 1, at + 1, more));
        const key = at * steps.length + step;
        const known = deadEnds?.get(key);
        if (known && stillHold(known, soFar)) return undefined;
        const latest = items.length - singlesAfter[step]!;
        const search = (): Outcome | undefined => {
          for (let end = step === lastRest ? latest : at; end <= latest; end++) {
            const outcome = steps[step]!.test(items.slice(at, end), soFar, (more) => from(step + 1, end, more));
            if (outcome) return outcome;
          }
          return undefined;
        };
        if (step === firstRest) return search();
        const [outcome, dependencies] = withDependencies(soFar, search);
        if (!outcome) (deadEnds ??= new Map()).set(key, dependencies);
        return outcome;
      };
      return from(0, 0, bindings);
    },
  };
}

/** Matches the items of a list in any order. The first `rest` takes those that are left, and a further one none. */
export function inAnyOrder(steps: readonly Matcher[]): Matcher {
  const ordered = steps.toSorted((a, b) => Number(a.takes === 'rest') - Number(b.takes === 'rest'));
  return {
    ...needsAll(steps),
    takes: 'list',
    test(subject, bindings, next) {
      const from = (index: number, left: readonly ts.Node[], soFar: Bindings | undefined): Outcome | undefined => {
        const step = ordered[index];
        if (!step) return left.length === 0 ? next(soFar, subject) : undefined;
        if (step.takes === 'rest') return step.test(left, soFar, (more) => from(index + 1, [], more));
        return firstOf(left.keys(), (at) =>
          step.test(left[at], soFar, (more) => from(index + 1, left.toSpliced(at, 1), more)),
        );
      };
      const items = itemsOf(subject);
      return items && from(0, items, bindings);
    },
  };
}

export interface Bounds {
  min?: number;
  max?: number;
}

export const inBounds = (count: number, { min = 0, max = Infinity }: Bounds): boolean => min <= count && count <= max;

/** Matches a list whose every item matches. Each capture becomes the list of what it took from the items. */
export function eachItem(item: Matcher, bounds: Bounds = {}): Matcher {
  return {
    names: item.names,
    mayMatch: bounds.min ? item.mayMatch : undefined,
    takes: 'list',
    test(subject, bindings, next) {
      const items = itemsOf(subject);
      if (!items || !inBounds(items.length, bounds)) return undefined;
      const outcomes: Outcome[] = [];
      for (const node of items) {
        const outcome = item.test(node, undefined, accept);
        if (!outcome) return undefined;
        outcomes.push(outcome);
      }
      for (const name of item.names ?? []) {
        bindings = bind(
          bindings,
          name,
          outcomes.flatMap((outcome) => lookUp(outcome.bindings, name)?.value ?? []),
        );
        if (!bindings) return undefined;
      }
      return next(bindings, subject);
    },
  };
}
