import { commonest, groupedBy } from '../../core/memo.js';
import type { Occurrence } from './occurrences.js';

export interface Group {
  traits: string[];
  members: Occurrence[];
}

/**
 * How common a detail has to be to count as part of the rewrite. Then the edits that lack it are the odd ones. What is
 * dropped and where an edit stands vary by nature, and so have to be far more common than what is written.
 */
const USUAL = {
  written: { count: 4, share: 0.25, trait: 'writes-something-else' },
  dropped: { count: 10, share: 0.9, trait: 'drops-something-else' },
  placed: { count: 10, share: 0.9, trait: 'placed-elsewhere' },
} as const;

/** Long new code is told apart by its start. */
const MOST_PLACES = 40;

function byUsualDetails({ traits, members }: Group): Group[] {
  for (const kind of ['written', 'placed', 'dropped'] as const) {
    const { count, share, trait } = USUAL[kind];
    const places = members.reduce((most, { form }) => Math.max(most, form.details[kind].length), 0);
    for (let place = 0; place < Math.min(places, MOST_PLACES); place++) {
      const agreeing = (spelling: number): Occurrence[] => {
        const detailOf = ({ form }: Occurrence): string | undefined => form.details[kind][place]?.at(spelling);
        const detail = commonest(members.map(detailOf));
        return members.filter((each) => detailOf(each) === detail);
      };
      // Of the two ways to spell a detail, the one that more edits agree on is the rewrite's.
      const [literal, derived] = [agreeing(0), agreeing(-1)];
      const usual = new Set(derived.length > literal.length ? derived : literal);
      if (usual.size === members.length || usual.size < Math.max(count, share * members.length)) continue;
      const others = members.filter((each) => !usual.has(each));
      const isOdd = others.length < usual.size && !traits.includes(trait);
      return [
        ...byUsualDetails({ traits, members: [...usual] }),
        ...byUsualDetails({ traits: isOdd ? [...traits, trait] : traits, members: others }),
      ];
    }
  }
  return [{ traits, members }];
}

export function groupsOf(occurrences: readonly Occurrence[]): Group[] {
  const traitsOf = ({ traits }: Occurrence): string[] => [...new Set(traits)].sort();
  const alike = groupedBy(occurrences, (each) => `${traitsOf(each).join()}\n${each.form.key}`);
  return [...alike.values()].flatMap((members) => byUsualDetails({ traits: traitsOf(members[0]!), members }));
}
