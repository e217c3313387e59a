import { Comparison, firstOf, mayFit, START, type Direction, type Fit } from './compare.js';
import { isTerm, type Arity, type Callable, type Shape } from './shape.js';

export const MATCHES = ['exact', 'parameters', 'assignable'] as const;

/** Lower is better. The first number is an index into `MATCHES`. */
export type Score = number[];

/** More parameters than this have too many orders to try. */
const MAX_REORDERED = 5;

interface Arrangement {
  /** The declared type that each of the query's parameters would be passed as. */
  slots: Shape[];
  cost: number;
  isReordered: boolean;
}

const elementOf = (shape: Shape): Shape | undefined =>
  shape.kind === 'anything'
    ? shape
    : isTerm(shape, 'Array', 'ReadonlyArray')
      ? shape.parts()[0]
      : shape.meanings?.().map(elementOf)[0];

/** Whether a declaration takes as many parameters as the query has. */
export function takesAsMany({ parameters: ours, isOpen }: Callable, theirs: readonly Arity[]): boolean {
  const mayBeLeft = ({ optional, rest }: Arity): boolean => !!isOpen || optional || rest;
  return ours.length > theirs.length
    ? !!theirs.at(-1)?.rest && !ours.at(-1)!.rest
    : theirs.slice(ours.length).every(mayBeLeft);
}

/** The ways to pass what the query has to what a declaration takes, the plainest first. */
function arrangements({ parameters: ours, isOpen }: Callable, { parameters: theirs }: Callable): Arrangement[] {
  const rest = theirs.at(-1)?.rest && !ours.at(-1)?.rest ? theirs.at(-1) : undefined;
  const fixed = rest ? theirs.slice(0, -1) : theirs;
  const element = rest && ours.length > fixed.length ? elementOf(rest.shape()) : undefined;
  if (ours.length > fixed.length && !element) return [];

  const slots = ours.map((_, index) => fixed[index]?.shape() ?? element!);
  const differing = ours.filter(
    (each, index) => each.optional !== theirs[index]?.optional || each.rest !== theirs[index]?.rest,
  ).length;
  const cost = differing + (isOpen ? 0 : Math.max(0, theirs.length - ours.length));
  const others = isOpen && ours.length > 0 ? fixed.map(({ shape }) => shape()) : slots;
  const canReorder = others.length > 1 && ours.length > 0 && others.length <= MAX_REORDERED;
  return [
    { slots, cost, isReordered: false },
    ...(canReorder ? [{ slots: others, cost: cost + 3, isReordered: true }] : []),
  ];
}

/** How well a declaration answers a query, if at all. */
export function scoreOf(wanted: Callable, given: Callable, isReturnWritten: boolean): Score | undefined {
  // Most declarations fail on one type alone, which is far cheaper to find out than every order of all.
  if (!takesAsMany(wanted, given.parameters) || (isReturnWritten && !mayFit(wanted.returns(), given.returns(), 'from')))
    return undefined;
  const [shapes, ways] = [wanted.parameters.map(({ shape }) => shape()), arrangements(wanted, given)];
  if (ways.length === 0) return undefined;
  if (!shapes.every((shape) => ways.at(-1)!.slots.some((slot) => mayFit(shape, slot, 'into')))) return undefined;

  function* attempt({ slots, isReordered }: Arrangement, [inward, outward]: readonly Direction[]): Generator<Fit> {
    const comparison = new Comparison();
    const passed = isReordered
      ? comparison.anyOrder(shapes, slots, inward!, START)
      : comparison.all(
          shapes.map((shape, index) => [shape, slots[index]!] as const),
          inward!,
          START,
        );
    for (const fit of passed) yield* comparison.fits(wanted.returns(), given.returns(), outward!, fit);
  }
  for (const way of ways) {
    const fit = firstOf(attempt(way, ['same', 'same']));
    if (fit) return [way.cost > 0 ? 1 : 0, way.cost, fit.detail];
  }
  for (const way of ways) {
    const fit = firstOf(attempt(way, ['into', 'from']));
    if (fit) return [2, fit.distance + way.cost, fit.detail];
  }
  return undefined;
}

/** Names come before type names, and whole words before parts. */
export function wordScore(word: string, name: string, typeTexts: () => string[]): Score | undefined {
  const [lower, own] = [word.toLowerCase(), name.toLowerCase()];
  if (own === lower) return [0, name === word ? 0 : 1];
  if (own.includes(lower))
    return [1, name.includes(word) || name.includes(word[0]!.toUpperCase() + word.slice(1)) ? 0 : 1, name.length];
  const typeNames = typeTexts().flatMap(
    (text) => text.toLowerCase().match(/[\p{ID_Continue}$]+(?![\p{ID_Continue}$]|\??:)/gu) ?? [],
  );
  return typeNames.some((each) => each.includes(lower)) ? [2, typeNames.includes(lower) ? 0 : 1] : undefined;
}

export const byScore = (a: Score, b: Score): number =>
  a.map((value, index) => value - (b[index] ?? 0)).find((difference) => difference !== 0) ?? 0;
