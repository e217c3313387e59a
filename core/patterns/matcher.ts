import type { SyntaxKind, ts } from '../compiler/index.js';
import { sameCode } from './same-code.js';

/** What a matcher is tried on: a node, a list of nodes, or a property that is absent. */
export type Subject = ts.Node | readonly ts.Node[] | undefined;

/** Captures as a linked list. Adding one changes nothing, so a failed branch leaves none behind. */
export interface Bindings {
  readonly name: string;
  readonly value: Subject;
  readonly previous: Bindings | undefined;
}

export interface Outcome {
  bindings: Bindings | undefined;
  found: Subject;
}

/** The rest of the match. When it fails, a matcher tries its next alternative. */
export type Next = (bindings: Bindings | undefined, found: Subject) => Outcome | undefined;

export interface Matcher {
  test(subject: Subject, bindings: Bindings | undefined, next: Next): Outcome | undefined;
  /** The only kinds of node that it can match. */
  readonly kinds?: ReadonlySet<SyntaxKind> | undefined;
  /** False only for a file that certainly holds no match, which then need not be parsed. */
  readonly mayMatch?: ((text: string) => boolean) | undefined;
  /** Identifiers that stand inside whatever it matches, so that a search can pass over code without them. */
  readonly anchors?: readonly string[] | undefined;
  /** The names that it captures. */
  readonly names?: readonly string[] | undefined;
  /** `list` tests a whole list. `rest` tests a run of any length among the items of one. */
  readonly takes?: 'list' | 'rest' | undefined;
  /** Whether a function decides, which may be written for a list or for a node. */
  readonly isOpaque?: boolean | undefined;
  /** The values that it accepts in a property that is a flag. */
  readonly flags?: readonly boolean[] | undefined;
}

export const accept: Next = (bindings, found) => ({ bindings, found });

export const isList = (subject: Subject): subject is readonly ts.Node[] => Array.isArray(subject);
export const isNode = (subject: Subject): subject is ts.Node => subject !== undefined && !isList(subject);

export const matches = (matcher: Matcher, subject: Subject): boolean =>
  matcher.test(subject, undefined, accept) !== undefined;

const searched: ts.Node[] = [];

/** Tests a node that a search has come to, as opposed to one that a pattern names as a part of another. */
export function inSearch(
  matcher: Matcher,
  node: ts.Node,
  bindings: Bindings | undefined,
  next: Next,
): Outcome | undefined {
  searched.push(node);
  try {
    return matcher.test(node, bindings, next);
  } finally {
    searched.pop();
  }
}

export const isSearched = (node: ts.Node): boolean => searched.includes(node);

export const anything: Matcher = {
  test: (subject, bindings, next) => (subject === undefined ? undefined : next(bindings, subject)),
};

/** A matcher that captures nothing and has no alternatives. */
export function nodeWhere(
  holds: (node: ts.Node) => boolean,
  kinds?: readonly SyntaxKind[],
  mayMatch?: (text: string) => boolean,
): Matcher {
  const kindSet = kinds && new Set(kinds);
  return {
    kinds: kindSet,
    mayMatch,
    test: (subject, bindings, next) =>
      isNode(subject) && (!kindSet || kindSet.has(subject.kind)) && holds(subject)
        ? next(bindings, subject)
        : undefined,
  };
}

/** What a matcher inherits from parts that must all match. */
export function needsAll(parts: readonly Matcher[]): Pick<Matcher, 'mayMatch' | 'names'> {
  const filters = parts.flatMap((part) => part.mayMatch ?? []);
  return {
    names: namesOf(parts),
    mayMatch: filters.length > 0 ? (text) => filters.every((filter) => filter(text)) : undefined,
  };
}

export const namesOf = (parts: readonly Matcher[]): string[] => [...new Set(parts.flatMap((part) => part.names ?? []))];

/** Every matcher on the same subject. */
export function allOf(parts: readonly Matcher[]): Matcher {
  const kindSets = parts.flatMap((part) => part.kinds ?? []);
  return {
    ...needsAll(parts),
    kinds: kindSets[0] && new Set([...kindSets[0]].filter((kind) => kindSets.every((kinds) => kinds.has(kind)))),
    anchors: parts.find((part) => part.anchors?.length)?.anchors,
    takes: parts.find((part) => part.takes)?.takes,
    test(subject, bindings, next) {
      const from = (index: number, soFar: Bindings | undefined): Outcome | undefined =>
        index === parts.length
          ? next(soFar, subject)
          : parts[index]!.test(subject, soFar, (more) => from(index + 1, more));
      return from(0, bindings);
    },
  };
}

export function anyOf(options: readonly Matcher[]): Matcher {
  if (options.length === 1) return options[0]!;
  return {
    names: namesOf(options),
    kinds: options.every(({ kinds }) => kinds) ? new Set(options.flatMap(({ kinds }) => [...kinds!])) : undefined,
    mayMatch: (text) => options.some((option) => option.mayMatch?.(text) ?? true),
    takes: options.some((option) => option.takes) ? 'list' : undefined,
    test: (subject, bindings, next) => firstOf(options, (option) => option.test(subject, bindings, next)),
  };
}

export function firstOf<Item>(
  items: Iterable<Item>,
  attempt: (item: Item) => Outcome | undefined,
): Outcome | undefined {
  for (const item of items) {
    const outcome = attempt(item);
    if (outcome) return outcome;
  }
  return undefined;
}

/** Tests `matcher` on a part of a node, and matches the node. */
export function part(select: (node: ts.Node) => Subject, matcher: Matcher): Matcher {
  return {
    ...needsAll([matcher]),
    test: (subject, bindings, next) =>
      isNode(subject) ? matcher.test(select(subject), bindings, (more) => next(more, subject)) : undefined,
  };
}

export const property = (key: string, matcher: Matcher): Matcher =>
  part((node) => (node as unknown as Record<string, Subject>)[key], matcher);

export function capture(name: string, matcher: Matcher): Matcher {
  return {
    ...matcher,
    names: [...new Set([...(matcher.names ?? []), name])],
    test: (subject, bindings, next) =>
      matcher.test(subject, bindings, (more, found) => {
        const bound = bind(more, name, found);
        return bound && next(bound, found);
      }),
  };
}

let compared: Set<Bindings> | undefined;

/** Gives what `search` finds, and the captures among `bindings` that it compared code with: all that it depends on. */
export function withDependencies(
  bindings: Bindings | undefined,
  search: () => Outcome | undefined,
): [Outcome | undefined, Bindings[]] {
  const outer = compared;
  const own = (compared = new Set<Bindings>());
  try {
    return [search(), [...own].filter((binding) => holds(bindings, binding))];
  } finally {
    compared = outer;
    for (const binding of own) outer?.add(binding);
  }
}

const holds = (bindings: Bindings | undefined, binding: Bindings): boolean =>
  lookUp(bindings, binding.name) === binding;

/** Whether a search with these dependencies would end the same way again. */
export function stillHold(dependencies: readonly Bindings[], bindings: Bindings | undefined): boolean {
  if (!dependencies.every((binding) => holds(bindings, binding))) return false;
  for (const binding of dependencies) compared?.add(binding);
  return true;
}

/** Adds a capture, or fails when the name already stands for other code. */
export function bind(bindings: Bindings | undefined, name: string, value: Subject): Bindings | undefined {
  const earlier = lookUp(bindings, name);
  if (!earlier) return { name, value, previous: bindings };
  compared?.add(earlier);
  return sameCode(earlier.value, value) ? bindings : undefined;
}

export function lookUp(bindings: Bindings | undefined, name: string): Bindings | undefined {
  while (bindings && bindings.name !== name) bindings = bindings.previous;
  return bindings;
}
