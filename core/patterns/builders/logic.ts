import { Node, type ts } from '../../compiler/index.js';
import { walk } from '../../compiler/walk.js';
import { compilerNodeOf } from '../../compiler/wrap.js';
import { isWrapper } from '../../syntax/tree.js';
import type { All, Either, NoCaptures, Place, Placed, Unplaced } from '../captures.js';
import {
  accept,
  allOf,
  anyOf,
  anything,
  firstOf,
  inSearch,
  isNode,
  matches,
  needsAll,
  type Matcher,
  type Outcome,
} from '../matcher.js';
import { matcherOf, patternOf, wrapSubject, type CapturesOf, type FoundBy, type Pattern } from '../pattern.js';

export type FoundByAll<Parts extends readonly Pattern[]> = Parts extends readonly [
  infer First,
  ...infer Others extends Pattern[],
]
  ? Placed<FoundBy<First>, unknown> & FoundByAll<Others>
  : unknown;

/** The first alternative that matches. */
export function union<Options extends readonly Pattern[]>(
  ...options: Options
): Pattern<FoundBy<Options[number]>, Either<CapturesOf<Options[number]>>> {
  return patternOf(anyOf(options.map(matcherOf)));
}

export function intersection<Parts extends readonly Pattern[]>(
  ...parts: Parts
): Pattern<unknown extends FoundByAll<Parts> ? Unplaced : FoundByAll<Parts>, All<CapturesOf<Parts[number]>>> {
  return patternOf(allOf(parts.map(matcherOf)));
}

/** Whatever does not match, an absent property included. It captures nothing. */
export function not(unwanted: Pattern): Pattern<Unplaced, NoCaptures> {
  const matcher = matcherOf(unwanted);
  return patternOf({
    takes: matcher.takes && 'list',
    test: (subject, bindings, next) => (matcher.test(subject, bindings, accept) ? undefined : next(bindings, subject)),
  });
}

/** Whatever a function accepts. In a property that holds a list, it is given the list. */
export function when<Found extends Node>(holds: (node: Node) => node is Found): Pattern<Found, NoCaptures>;
export function when<Found extends Node | Node[] = Node>(holds: (node: Found) => unknown): Pattern<Found, NoCaptures>;
export function when(holds: (node: never) => unknown): Pattern {
  return patternOf({
    isOpaque: true,
    test: (subject, bindings, next) =>
      subject !== undefined && holds(wrapSubject(subject) as never) ? next(bindings, subject) : undefined,
  });
}

/** Narrows a pattern with a function, which returns whether to keep the match, or the node to match in its place. */
export function refine<Found, Captures, Result extends Node | boolean | undefined>(
  base: Pattern<Found, Captures>,
  narrow: (found: Placed<Found, Node>) => Result,
): Pattern<Result extends Node ? Result : Result extends true ? Found : never, Captures> {
  const matcher = matcherOf(base);
  return patternOf({
    ...matcher,
    isOpaque: matcher.isOpaque ?? matcher === anything,
    test: (subject, bindings, next) =>
      matcher.test(subject, bindings, (more, found) => {
        const result = narrow(wrapSubject(found) as Placed<Found, Node>);
        return result ? next(more, result instanceof Node ? compilerNodeOf(result) : found) : undefined;
      }),
  });
}

/** A node with a match somewhere below it. The search does not enter nodes that match `until`. */
export function contains<Captures>(
  inner: Pattern<unknown, Captures>,
  until?: Pattern,
): Pattern<Unplaced, Place<Captures, Node>> {
  const [matcher, stop] = [matcherOf(inner), until && matcherOf(until)];
  return patternOf({
    ...needsAll([matcher]),
    test: (subject, bindings, next) =>
      firstOf([subject ?? []].flat(), (root) => {
        let outcome: Outcome | undefined;
        walk(root, (node) => {
          if (node === subject) return true;
          outcome ??= inSearch(matcher, node, bindings, (more) => next(more, subject));
          return !outcome && !(stop && matches(stop, node));
        });
        return outcome;
      }),
  });
}

/** Matches a node if one of `relativesOf` it matches. */
function related(pattern: Pattern, relativesOf: (node: ts.Node) => Iterable<ts.Node>): Matcher {
  const matcher = matcherOf(pattern);
  return {
    ...needsAll([matcher]),
    test: (subject, bindings, next) =>
      isNode(subject)
        ? firstOf(relativesOf(subject), (node) => matcher.test(node, bindings, (more) => next(more, subject)))
        : undefined,
  };
}

/** A node with a match somewhere above it. The search ends at the first node that matches `until`. */
export function inside<Captures>(
  outer: Pattern<unknown, Captures>,
  until?: Pattern,
): Pattern<Unplaced, Place<Captures, Node>> {
  const stop = until && matcherOf(until);
  return patternOf(
    related(outer, function* (node) {
      for (let above = node.parent; above; above = above.parent) {
        yield above;
        if (stop && matches(stop, above)) return;
      }
    }),
  );
}

/** Looks through parentheses, `as`, `satisfies` and `!`. The match is the whole; capture `inner` for what is inside. */
export function unwrap<Captures>(inner: Pattern<unknown, Captures>): Pattern<Node, Place<Captures, Node>> {
  const layers = (node: ts.Node): ts.Node[] => (isWrapper(node) ? [...layers(node.expression), node] : [node]);
  return patternOf(related(inner, layers));
}
