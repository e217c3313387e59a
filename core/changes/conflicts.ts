import { overlaps } from '../edits/nesting.js';
import { getOrCreate } from '../memo.js';
import type { Place } from '../workspace/workspace.js';
import { holdingBack, placeOf, type Change, type Note, type Operation } from './change.js';

export interface Step {
  change: Change;
  operation: Operation;
}

export function stepsByFile(changes: readonly Change[]): Map<string, Step[]> {
  const steps = new Map<string, Step[]>();
  for (const change of changes) {
    for (const operation of change.operations) getOrCreate(steps, operation.path, () => []).push({ change, operation });
  }
  return steps;
}

function clashesIn(steps: readonly Step[]): [Step, Step][] {
  const edits = steps.flatMap((step) => ('edit' in step.operation ? [{ ...step, edit: step.operation.edit }] : []));
  const wholeFile = steps.flatMap((whole) => {
    const { operation } = whole;
    if (!('text' in operation)) return [];
    const agrees = ({ operation: other }: Step): boolean => 'text' in other && other.text === operation.text;
    return steps.filter((other) => !agrees(other)).map((other): [Step, Step] => [whole, other]);
  });
  return [...overlaps(edits), ...wholeFile];
}

/** In a chain, two edits start at one place, and only their ends tell them apart. */
function describeApart(operations: readonly Operation[], describe: (place: Place) => string): string[] {
  const starts = operations.map((operation) => describe(placeOf(operation)));
  const ends = operations.flatMap((operation) =>
    'edit' in operation ? describe({ path: operation.path, offset: operation.edit.end }) : [],
  );
  const needsEnds = starts[0] === starts[1] && new Set(ends).size === 2;
  return needsEnds ? starts.map((start, index) => `${start} (up to ${ends[index]})`) : starts;
}

/** Of two changes that overlap, the later is held back. */
export function withoutConflicts(
  changes: readonly Change[],
  describe: (place: Place) => string,
): { accepted: Change[]; notes: Note[] } {
  const rivals = new Map<Change, [own: Step, other: Step][]>();
  for (const [a, b] of [...stepsByFile(changes).values()].flatMap(clashesIn)) {
    getOrCreate(rivals, a.change, () => []).push([a, b]);
    getOrCreate(rivals, b.change, () => []).push([b, a]);
  }
  const accepted = new Set<Change>();
  const notes: Note[] = [];
  for (const change of changes) {
    const [own, other] =
      rivals.get(change)?.find(([, rival]) => rival.change === change || accepted.has(rival.change)) ?? [];
    if (own && other) {
      const places = describeApart([own.operation, other.operation], describe);
      const message = `The edit at ${places[0]} overlaps ${other.change === change ? 'another' : 'an earlier one'} at ${places[1]}.`;
      notes.push({ ...placeOf(own.operation), ...holdingBack(change, { code: 'overlap', message }), severity: 'skip' });
    } else {
      accepted.add(change);
    }
  }
  return { accepted: [...accepted], notes };
}
