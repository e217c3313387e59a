import { commonest, groupedBy } from '../../core/memo.js';
import type { Occurrence } from './occurrences.js';

export interface Group {
  traits: string[];
  members: Occurrence[];
}

/**
 * Names and values are left out, unless one is so common in its place that it is part of the rewrite. Then the edits
 * that have another there are the odd ones. What is dropped varies by nature, and so has to be far more common.
 */
const USUAL = {
  written: { count: 4, share: 0.25, trait: 'writes-something-else' },
  dropped: { count: 10, share: 0.9, trait: 'drops-something-else' },
} as const;

/** Long new code is told apart by its start. */
const MOST_PLACES = 40;

function byUsualWords({ traits, members }: Group): Group[] {
  for (const side of ['written', 'dropped'] as const) {
    const { count, share, trait } = USUAL[side];
    const places = members.reduce((most, { form }) => Math.max(most, form[side].length), 0);
    for (let place = 0; place < Math.min(places, MOST_PLACES); place++) {
      const wordOf = ({ form }: Occurrence): string | undefined => form[side][place];
      const word = commonest(members.map(wordOf));
      const usual = members.filter((each) => wordOf(each) === word);
      if (usual.length === members.length || usual.length < Math.max(count, share * members.length)) continue;
      const others = members.filter((each) => wordOf(each) !== word);
      const isOdd = others.length < usual.length && !traits.includes(trait);
      return [
        ...byUsualWords({ traits, members: usual }),
        ...byUsualWords({ traits: isOdd ? [...traits, trait] : traits, members: others }),
      ];
    }
  }
  return [{ traits, members }];
}

export function groupsOf(occurrences: readonly Occurrence[]): Group[] {
  const traitsOf = ({ traits }: Occurrence): string[] => [...new Set(traits)].sort();
  const alike = groupedBy(occurrences, (each) => `${traitsOf(each).join()}\n${each.form.key}`);
  return [...alike.values()].flatMap((members) => byUsualWords({ traits: traitsOf(members[0]!), members }));
}
