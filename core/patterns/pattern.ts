import { isWritten } from '../compiler/component-tree.js';
import type { Node, ts } from '../compiler/index.js';
import { forEachChildHolding } from '../compiler/lazy-tree.js';
import { walk, walkAlong } from '../compiler/walk.js';
import { compilerNodeOf, wrap } from '../compiler/wrap.js';
import type { Flat, NoCaptures, Place, Placed } from './captures.js';
import { accept, capture, inSearch, isList, isNode, type Matcher, type Outcome, type Subject } from './matcher.js';
import { anchorsIn } from './words.js';

export interface Match<Found = Node, Captures = NoCaptures> {
  readonly node: Placed<Found, Node>;
  readonly captures: Flat<Place<Captures, Node>>;
}

const matchers = new WeakMap<object, Matcher>();

/** Describes code. Make one with `pattern('…')` or the `ast` builders. */
export class Pattern<Found = unknown, Captures = unknown> {
  /** Exists only for the compiler, which infers from it. */
  declare protected readonly types?: [Found, Captures];

  /** Tests this very node. `file.find` searches a file. */
  match(node: Node): Match<Found, Captures> | undefined {
    if (Array.isArray(node)) throw new TypeError('match takes one node. Match the node that holds the list.');
    const outcome = matcherOf(this).test(compilerNodeOf(node), undefined, accept);
    return outcome && toMatch(outcome);
  }

  /** The same pattern, which also captures what it matches as `name`. */
  ref<const Name extends string>(name: Name): Pattern<Found, Flat<Captures & Record<Name, Found>>> {
    return patternOf(capture(name, matcherOf(this)));
  }
}

export type FoundBy<P> = P extends Pattern<infer Found> ? Found : never;
export type CapturesOf<P> = P extends Pattern<unknown, infer Captures> ? Captures : NoCaptures;

export function patternOf<Found, Captures = NoCaptures>(matcher: Matcher): Pattern<Found, Captures> {
  const pattern = new Pattern<Found, Captures>();
  matchers.set(pattern, matcher);
  Object.freeze(pattern);
  return pattern;
}

export const isPattern = (value: unknown): value is Pattern => value instanceof Pattern;

export function matcherOf(pattern: Pattern): Matcher {
  const matcher = matchers.get(pattern);
  if (matcher) return matcher;
  throw new TypeError(`Expected a pattern from pattern('…') or ast.*, but got a value of type ${typeof pattern}.`);
}

export function wrapSubject(subject: Subject): Node | Node[] | undefined {
  return isList(subject) ? subject.map(wrap) : subject && wrap(subject);
}

function toMatch<Found, Captures>({ bindings, found }: Outcome): Match<Found, Captures> {
  const entries: [string, unknown][] = [];
  for (let next = bindings; next; next = next.previous) entries.unshift([next.name, wrapSubject(next.value)]);
  return { node: wrapSubject(found), captures: Object.fromEntries(entries) } as Match<Found, Captures>;
}

/** Whether a file is worth parsing for a pattern. It says no only where there can be no match. */
export const mayMatchIn = (pattern: Pattern, text: string): boolean => matcherOf(pattern).mayMatch?.(text) !== false;

/** Whether the pattern has words of its own, and the text has them. */
export const hasWordsIn = (pattern: Pattern, text: string): boolean =>
  mayMatchIn(pattern, text) && !mayMatchIn(pattern, '');

/** Every match at or below `root`, outer ones first. Only what is returned gets wrapped. */
export function findAll<Found, Captures>(pattern: Pattern<Found, Captures>, root: Node): Match<Found, Captures>[] {
  const matcher = matcherOf(pattern);
  const { kinds } = matcher;
  const found: Match<Found, Captures>[] = [];
  const tree = root.getSourceFile().compilerNode;
  const anchors = matcher.anchors?.length ? anchorsIn(tree.text, matcher.anchors) : undefined;
  const visit = (node: ts.Node): void => {
    if (kinds ? !kinds.has(node.kind) : node === tree || node === tree.endOfFileToken) return;
    const outcome = inSearch(matcher, node, undefined, accept);
    if (outcome && isNode(outcome.found) && isWritten(node)) found.push(toMatch(outcome));
  };
  if (anchors) walkAlong(compilerNodeOf(root), visit, (node, take) => forEachChildHolding(node, anchors, take));
  else walk(compilerNodeOf(root), visit);
  return found;
}
