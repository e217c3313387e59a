// Which token of a transform's output is which of the original.
import { changedBlocks } from '../../../core/changes/line-diff.js';
import { perObject } from '../../../core/memo.js';
import type { Range } from '../../../core/syntax/text.js';
import type { Group, Token, Tokenized } from './tokens.js';

/** Calls `onSame` for each pair of equal items, and gives the blocks that differ. */
function pairUp(old: string[], fresh: string[], onSame: (old: number, fresh: number) => void): [Range, Range][] {
  const blocks = changedBlocks(old, fresh);
  let [ours, theirs] = [0, 0];
  for (const block of [...blocks, { old: { start: old.length, end: 0 }, fresh: { start: 0, end: 0 } }]) {
    while (ours < block.old.start) onSame(ours++, theirs++);
    [ours, theirs] = [block.old.end, block.fresh.end];
  }
  return blocks.map((block) => [block.old, block.fresh]);
}

/** Where each statement, item or child starts. Comparing those first keeps a match from straddling two of them. */
function phrasesOf(tokens: readonly Token[]): number[] {
  const starts = tokens.flatMap(({ group, startsItem }, index) => {
    const followsEnd = index === 0 || tokens[index - 1]!.role?.endsWith('end');
    const isAtEdge = group.kind !== 'list' && (index === group.closer || index === group.opener + 1);
    return followsEnd || isAtEdge || group.kind === 'children' || (startsItem && group.items.length > 3) ? index : [];
  });
  return [...starts, tokens.length];
}

export class Pairing {
  readonly old: Tokenized;
  readonly fresh: Tokenized;
  /** For each token of the output, the index of the original's. */
  readonly partners: (number | undefined)[];
  readonly #taken = new Map<number, number>();

  constructor(old: Tokenized, fresh: Tokenized) {
    [this.old, this.fresh] = [old, fresh];
    this.partners = fresh.tokens.map(() => undefined);
    const [ours, theirs] = [old, fresh].map(({ tokens }) => {
      const [keys, starts] = [tokens.slice(0, -1).map(({ key }) => key), phrasesOf(tokens.slice(0, -1))];
      return { keys, starts, phrases: starts.slice(1).map((end, index) => keys.slice(starts[index], end).join('\0')) };
    }) as [Side, Side];
    const differing = pairUp(ours.phrases, theirs.phrases, (a, b) => {
      for (let step = 0; step < ours.starts[a + 1]! - ours.starts[a]!; step++)
        this.#pair(ours.starts[a]! + step, theirs.starts[b]! + step);
    });
    for (const [a, b] of differing) {
      const [from, to] = [ours.starts[a.start]!, theirs.starts[b.start]!];
      const keys = [ours.keys.slice(from, ours.starts[a.end]), theirs.keys.slice(to, theirs.starts[b.end])] as const;
      pairUp(...keys, (first, second) => this.#pair(from + first, to + second));
    }
    this.#pair(old.tokens.length - 1, fresh.tokens.length - 1);
    for (const group of fresh.groups) this.#mendCloser(group);
  }

  /** Whether any token was added, removed or replaced. */
  get differs(): boolean {
    return this.old.tokens.length !== this.fresh.tokens.length || this.partners.includes(undefined);
  }

  /** The group of the original that has the same brackets. */
  readonly counterpartOf = perObject((group: Group): Group | null => {
    const old = this.#openedAlike(group);
    return old && old.closer === this.partners[group.closer] ? old : null;
  });

  #openedAlike({ opener, kind }: Group): Group | undefined {
    const partner = opener < 0 ? -1 : this.partners[opener];
    const old = partner === undefined ? undefined : this.old.tokens[partner + 1]?.group;
    return old?.opener === partner && old?.kind === kind ? old : undefined;
  }

  #pair(old: number, fresh: number): void {
    this.partners[fresh] = old;
    this.#taken.set(old, fresh);
  }

  /** From `f(a)` to `f(g(a))` and back, a diff takes the first `)` for the one that stays. */
  #mendCloser(group: Group): void {
    const old = this.#openedAlike(group);
    if (!old || old.closer === this.partners[group.closer]) return;
    const [ours, theirs] = [this.partners[group.closer] ?? old.closer, this.#taken.get(old.closer) ?? group.closer];
    if (ours > old.closer || theirs > group.closer || (ours === old.closer && theirs === group.closer)) return;
    for (let index = ours + 1; index <= old.closer; index++) if (this.#taken.has(index)) return;
    for (let index = theirs + 1; index <= group.closer; index++) if (this.partners[index] !== undefined) return;
    const hasCommas = [old, group].every(({ kind, items }) => kind === 'list' && items.length > 0);
    const steps =
      hasCommas && this.partners[theirs - 1] === ours - 1 && this.old.tokens[ours - 1]!.key === ',' ? [0, 1] : [0];
    for (const step of steps) {
      this.#taken.delete(ours - step);
      this.partners[theirs - step] = undefined;
    }
    for (const step of steps) {
      const isSame = this.old.tokens[old.closer - step]!.key === this.fresh.tokens[group.closer - step]!.key;
      if (isSame) this.#pair(old.closer - step, group.closer - step);
    }
  }

  /** Each paired token of the output, with the tokens that were put in and taken out before it. */
  *steps(): Generator<{ fresh: number; old: number; added: number; removed: number }> {
    let [lastFresh, lastOld] = [-1, -1];
    for (const [fresh, old] of this.partners.entries()) {
      if (old === undefined) continue;
      yield { fresh, old, added: fresh - lastFresh - 1, removed: old - lastOld - 1 };
      [lastFresh, lastOld] = [fresh, old];
    }
  }
}

interface Side {
  keys: string[];
  starts: number[];
  phrases: string[];
}
