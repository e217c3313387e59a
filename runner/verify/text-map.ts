import { diffArrays } from 'diff';
import { changedBlocks, linesOf } from '../../core/changes/line-diff.js';
import { firstIndex } from '../../core/sorted.js';
import type { Range } from '../../core/syntax/text.js';

interface Replacement {
  old: Range;
  fresh: Range;
}

interface Block extends Replacement {
  /** Where its run of differing lines starts in the original. */
  run: number;
}

/** Beyond this many differing words, a block counts as replaced whole. */
const MAX_EDIT_LENGTH = 3000;

function offsetsOf(lines: readonly string[]): number[] {
  const offsets = [0];
  for (const line of lines) offsets.push(offsets.at(-1)! + line.length);
  return offsets;
}

/** The lines that only one of two texts has. */
export function editedLines(before: string, after: string): { gone: string; added: string } {
  const [old, fresh] = [linesOf(before), linesOf(after)];
  const blocks = changedBlocks(old, fresh);
  return {
    gone: blocks.flatMap((block) => old.slice(block.old.start, block.old.end)).join(''),
    added: blocks.flatMap((block) => fresh.slice(block.fresh.start, block.fresh.end)).join(''),
  };
}

/** Traces places in an edited text back to the original. It compares the texts, so it sees through formatting too. */
export class TextMap {
  /** The lines that differ, in order: one by one where a run of them keeps its length. */
  readonly blocks: Block[] = [];
  readonly #old: string;
  readonly #fresh: string;
  readonly #words = new Map<Replacement, Replacement[]>();

  constructor(old: string, fresh: string) {
    [this.#old, this.#fresh] = [old, fresh];
    if (old === fresh) return;
    const [oldLines, freshLines] = [linesOf(old), linesOf(fresh)];
    const [oldAt, freshAt] = [offsetsOf(oldLines), offsetsOf(freshLines)];
    for (const block of changedBlocks(oldLines, freshLines)) {
      const length = block.old.end - block.old.start;
      const isLineByLine = length === block.fresh.end - block.fresh.start;
      for (let line = 0; line < (isLineByLine ? length : 1); line++) {
        const span = (at: number[], { start, end }: Range): Range => ({
          start: at[start + line]!,
          end: at[isLineByLine ? start + line + 1 : end]!,
        });
        this.blocks.push({
          old: span(oldAt, block.old),
          fresh: span(freshAt, block.fresh),
          run: oldAt[block.old.start]!,
        });
      }
    }
  }

  /** The differing lines around an offset of the edited text. */
  blockAt(offset: number): Block | undefined {
    const block = this.blocks[firstIndex(this.blocks, ({ fresh }) => fresh.end > offset)];
    return block && block.fresh.start <= offset ? block : undefined;
  }

  originOf({ start, end }: Range): Range {
    const from = this.#trace(start, 'start');
    return { start: from, end: end > start ? Math.max(from, this.#trace(end - 1, 'end')) : from };
  }

  #trace(offset: number, edge: 'start' | 'end'): number {
    const block = this.blockAt(offset);
    const steps = block ? this.#wordsIn(block) : this.blocks;
    const next = firstIndex(steps, ({ fresh }) => fresh.end > offset);
    if (steps[next] && steps[next].fresh.start <= offset) return steps[next].old[edge];
    const before = steps[next - 1];
    const shift = before ? before.old.end - before.fresh.end : block ? block.old.start - block.fresh.start : 0;
    return offset + shift + Number(edge === 'end');
  }

  #wordsIn(block: Replacement): Replacement[] {
    if (this.#words.has(block)) return this.#words.get(block)!;
    const wordsOf = (text: string, { start, end }: Range): string[] =>
      text.slice(start, end).match(/[\w$]+|\s+|[^]/g) ?? [];
    const runs = diffArrays(wordsOf(this.#old, block.old), wordsOf(this.#fresh, block.fresh), {
      maxEditLength: MAX_EDIT_LENGTH,
    });
    const words: Replacement[] = runs ? [] : [block];
    let [oldAt, freshAt] = [block.old.start, block.fresh.start];
    for (const { value, added, removed } of runs ?? []) {
      const { length } = value.join('');
      const isContinued = words.at(-1)?.old.end === oldAt && words.at(-1)?.fresh.end === freshAt;
      const from =
        (added || removed) && isContinued ? words.pop()! : { old: { start: oldAt }, fresh: { start: freshAt } };
      oldAt += added ? 0 : length;
      freshAt += removed ? 0 : length;
      if (added || removed)
        words.push({ old: { start: from.old.start, end: oldAt }, fresh: { start: from.fresh.start, end: freshAt } });
    }
    this.#words.set(block, words);
    return words;
  }
}
