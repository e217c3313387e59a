// Which gaps of the original take the place of those that a transform printed.
import { indentAt } from '../../../core/syntax/text.js';
import { renderedGap } from './blanks.js';
import type { Pairing } from './pairing.js';
import type { Group, Token } from './tokens.js';

/** The gap before the original's token `from`, or one that is laid out like it. */
export interface KeptGap {
  text: string;
  from: number;
  isCopy?: boolean;
}

export interface Gaps {
  /** By the output's tokens. */
  kept: Map<number, KeptGap>;
  /** Gaps that are kept together or not at all, such as those of a pair of parentheses. */
  links: number[][];
}

const breaksIn = (gap: string): number => gap.split('\n').length - 1;
const breaks = ({ gap }: Token): boolean => gap.includes('\n');
const isBlank = ({ gap }: Token): boolean => gap.trim() === '';
const startsLikeWord = ({ text }: Token): boolean => /^[\p{ID_Continue}$'"`]/u.test(text);

/** How well a gap of the original stands in for one of the output. */
const likeness = (old: Token, fresh: Token): number =>
  Number(old.comments === fresh.comments) * 16 +
  Number(old.gap.replace(/[^()]/g, '') === fresh.gap.replace(/[^()]/g, '')) * 8 +
  Number(breaks(old) === breaks(fresh)) * 4 +
  Number(breaksIn(old.gap) === breaksIn(fresh.gap)) * 2 +
  Number(old.gap === fresh.gap);

/** Beside code that has changed, a gap is kept only if it does the same job. */
const doesSameJob = (old: Token, fresh: Token): boolean =>
  old.gap !== '' && fresh.gap !== '' && (breaks(old) || !breaks(fresh));

export function chooseGaps(pairing: Pairing): Gaps {
  const kept = new Map<number, KeptGap>();
  keepBetweenTokens(pairing, kept);
  const places = new Map([...kept].map(([index, { from }]) => [from, index]));
  for (const group of pairing.fresh.groups) keepLayoutOf(group, pairing, kept, places);
  for (const [index, { from }] of kept) if (!rendersAlike(pairing, from, index)) kept.delete(index);
  dropLopsided(pairing, kept);
  const moved = movedComments(pairing, kept);
  return { kept, links: settle([...moved, ...parenthesesOf(pairing, kept)], kept) };
}

function keepBetweenTokens(pairing: Pairing, kept: Gaps['kept']): void {
  const [ours, theirs] = [pairing.old.tokens, pairing.fresh.tokens];
  const keep = (from: number, index: number): void => void kept.set(index, { text: ours[from]!.gap, from });
  const areAlike = (from: number, index: number): boolean =>
    startsLikeWord(ours[from]!) && startsLikeWord(theirs[index]!);
  for (const { fresh, old, added, removed } of pairing.steps()) {
    const sides = [
      [old, fresh],
      [old - removed, fresh - added],
    ] as const;
    if (added + removed === 0) keep(old, fresh);
    else if (added > 0 && removed > 0) {
      if (areAlike(old - 1, fresh - 1) || doesSameJob(ours[old]!, theirs[fresh]!)) keep(old, fresh);
      const [from, index] = sides[1];
      if (areAlike(from, index) || doesSameJob(ours[from]!, theirs[index]!)) keep(from, index);
    } else {
      const [from, index] = sides.toSorted(
        ([a, b], [c, d]) => likeness(ours[c]!, theirs[d]!) - likeness(ours[a]!, theirs[b]!),
      )[0]!;
      if (doesSameJob(ours[from]!, theirs[index]!)) keep(from, index);
    }
  }
}

/** Brackets that stay keep their padding, and a new item is set off like the others. */
function keepLayoutOf(group: Group, pairing: Pairing, kept: Gaps['kept'], places: ReadonlyMap<number, number>): void {
  const [ours, theirs] = [pairing.old.tokens, pairing.fresh.tokens];
  const old = pairing.counterpartOf(group);
  const edges = [group.opener + 1, group.closer];
  const isEmpty = ({ opener, closer }: Group): boolean => closer === opener + 1;
  if (!old || isEmpty(old) !== isEmpty(group)) {
    for (const index of [...edges, ...group.items]) kept.delete(index);
    return;
  }
  for (const [side, from] of [old.opener + 1, old.closer].entries()) {
    const [index, elsewhere] = [edges[side]!, places.get(from)];
    if (
      ours[from]!.comments !== theirs[index]!.comments ||
      (!isBlank(ours[from]!) && elsewhere !== index && ours[from]!.comments === '')
    )
      continue;
    if (elsewhere !== undefined && kept.get(elsewhere)?.from === from && !edges.includes(elsewhere))
      kept.delete(elsewhere);
    kept.set(index, { text: ours[from]!.gap, from });
  }
  const from = old.items.at(-1);
  if (from === undefined) return;
  const text = breaks(ours[from]!) ? `\n${indentAt(pairing.old.text, ours[from]!.start)}` : ' ';
  for (const index of group.items) {
    const isSetOff = kept.has(index) && (index === edges[0] || ours[kept.get(index)!.from]!.startsItem);
    if (!isSetOff && index !== edges[0] && isBlank(theirs[index]!)) kept.set(index, { text, from, isCopy: true });
  }
}

function rendersAlike({ old, fresh }: Pairing, from: number, index: number): boolean {
  const [was, is] = [old.tokens[from]!, fresh.tokens[index]!].map(({ group }) => group.kind === 'children');
  if (!was || !is) return was === is;
  const standIn = [fresh.tokens[index - 1]!, { ...fresh.tokens[index]!, gap: old.tokens[from]!.gap }];
  return renderedGap(standIn, 1) === renderedGap(fresh.tokens, index);
}

/** Where a new line has to start within brackets that stood on one, all their lines are the output's. */
function dropLopsided(pairing: Pairing, kept: Gaps['kept']): void {
  const { tokens } = pairing.fresh;
  const wasOneLine = (group: Group): boolean => {
    const old = group.opener < 0 ? undefined : pairing.counterpartOf(group);
    return (
      !!old &&
      !pairing.old.text.slice(pairing.old.tokens[old.opener]!.end, pairing.old.tokens[old.closer]!.start).includes('\n')
    );
  };
  const broken = new Set(tokens.flatMap((token, index) => (breaks(token) && !kept.has(index) ? token.group : [])));
  const reflowed = new Set([...broken].filter(wasOneLine));
  for (const index of reflowed.size > 0 ? kept.keys() : [])
    if (reflowed.has(tokens[index]!.group) && breaks(tokens[index]!)) kept.delete(index);
}

/**
 * recast moves a comment from the end of a line to above it, and from inside an expression to its start. Any other
 * difference in comments is the transform's.
 */
function movedComments({ old, fresh }: Pairing, kept: Gaps['kept']): number[][] {
  const runs: number[][] = [];
  let run: number[] = [];
  /** The comments that the output has had in this run of gaps, and the original has not had yet. */
  let early: string[] = [];
  const close = (isMove: boolean): void => {
    if (isMove) runs.push(run);
    else for (const index of run) kept.delete(index);
    [run, early] = [[], []];
  };
  const listOf = (token: Token | undefined): string[] => token?.comments.split('\n').slice(0, -1) ?? [];
  const cameEarly = (comment: string): boolean => early.includes(comment) && !!early.splice(early.indexOf(comment), 1);
  for (const [index, token] of fresh.tokens.entries()) {
    const gap = kept.get(index);
    const before = gap && !gap.isCopy ? old.tokens[gap.from]! : undefined;
    const differs = token.comments !== (before?.comments ?? '');
    const leavesStatement =
      run.length > 0 &&
      token.group.kind === 'block' &&
      token.group.opener < run[0]! &&
      /^[;}]$/.test(fresh.tokens[index - 1]!.key);
    if (leavesStatement && !(differs && /^[ \t)]*\/[/*]/.test(before?.gap ?? ''))) close(false);
    if (!differs) continue;
    run.push(index);
    early.push(...listOf(token));
    if (!before || !listOf(before).every(cameEarly)) close(false);
    else if (early.length === 0) close(true);
  }
  close(false);
  return runs;
}

/** For each pair of either side, the gaps of the output that decide whether it is there. */
function parenthesesOf({ old, fresh }: Pairing, kept: Gaps['kept']): number[][] {
  const places = new Map([...kept].flatMap(([index, { from, isCopy }]) => (isCopy ? [] : [[from, index] as const])));
  return [...old.parentheses.map((pair) => pair.map((from) => places.get(from) ?? -1)), ...fresh.parentheses];
}

/** Drops every gap that is linked to one that is not kept, and gives the links that are left. */
function settle(links: number[][], kept: Gaps['kept']): number[][] {
  const isWhole = (link: number[]): boolean => link.every((index) => kept.has(index));
  const [whole, broken] = [links.filter(isWhole), links.filter((link) => !isWhole(link))];
  for (const index of broken.flat()) kept.delete(index);
  return broken.length === 0 ? whole : settle(whole, kept);
}
