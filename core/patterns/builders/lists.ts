import type { Node } from '../../compiler/index.js';
import type { All, Listed, NoCaptures, Place, Placed } from '../captures.js';
import { accept, allOf, anything, firstOf, isList, matches, type Matcher, type Outcome } from '../matcher.js';
import { matcherOf, patternOf, type CapturesOf, type Pattern } from '../pattern.js';
import { eachItem, inBounds, itemsOf, sequence, type Bounds } from '../sequence.js';
import { wholeOrEach, type ListCaptures } from './values.js';

/** A list of a length within `bounds` that matches a list pattern, or whose items each match a node pattern. */
export function nodeList<Items extends Pattern = Pattern<never, NoCaptures>>(
  items?: Items,
  bounds: Bounds = {},
): Pattern<Node[], ListCaptures<Items>> {
  const length: Matcher = {
    takes: 'list',
    test: (subject, bindings, next) =>
      (subject === undefined || isList(subject)) && inBounds(itemsOf(subject)!.length, bounds)
        ? next(bindings, subject)
        : undefined,
  };
  return patternOf(
    allOf([length, !items ? anything : matcherOf(items).isOpaque ? byFunction(matcherOf(items)) : wholeOrEach(items)]),
  );
}

/** A function gets the list. One that is written for a node fails on that, and gets each item. */
function byFunction(matcher: Matcher): Matcher {
  const each = eachItem(matcher);
  return {
    ...each,
    test(subject, bindings, next) {
      let outcome: Outcome | undefined;
      try {
        outcome = matcher.test(subject ?? [], bindings, accept);
      } catch (error) {
        if (!(error instanceof TypeError)) throw error;
        return each.test(subject, bindings, next);
      }
      return outcome && next(outcome.bindings, subject);
    },
  };
}

/** A list whose items all match. `bounds` limits its length. */
export function every<Found, Captures>(
  item: Pattern<Found, Captures>,
  bounds?: Bounds,
): Pattern<Placed<Found, Node>[], Listed<Captures>> {
  return patternOf(eachItem(matcherOf(item), bounds));
}

/** A list in which some item matches, with the captures of the first. `bounds` limits how many match. */
export function some<Captures>(
  item: Pattern<unknown, Captures>,
  { min = 1, max }: Bounds = {},
): Pattern<Node[], Place<Captures, Node>> {
  const matcher = matcherOf(item);
  return patternOf({
    names: matcher.names,
    mayMatch: min > 0 ? matcher.mayMatch : undefined,
    takes: 'list',
    test(subject, bindings, next) {
      const hits = itemsOf(subject)?.filter((node) => matches(matcher, node));
      if (!hits || !inBounds(hits.length, { min, max })) return undefined;
      if (hits.length === 0) return next(bindings, subject);
      return firstOf(hits, (node) => matcher.test(node, bindings, (more) => next(more, subject)));
    },
  });
}

/** A list, or an array literal, whose items match in order. */
export function tuple<Items extends readonly Pattern[]>(
  ...items: Items
): Pattern<Node[], Place<All<CapturesOf<Items[number]>>, Node>> {
  return patternOf(sequence(items.map(matcherOf)));
}

/** In a tuple or among arguments: any number of items that each match. Captures inside it are lists. */
export function rest<Found = Node, Captures = NoCaptures>(
  item?: Pattern<Found, Captures>,
): Pattern<Placed<Found, Node>[], Listed<Captures>> {
  return patternOf({ ...eachItem(item ? matcherOf(item) : anything), takes: 'rest' });
}
