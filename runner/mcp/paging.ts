// An answer takes up an agent's context, so each has a size that it never exceeds.

/** In bytes, for the whole message, in which the answer's JSON is escaped once more. */
export const MOST_BYTES = 16_000;
/** For the summary and what else stands beside the lists. */
const RESERVE = 3000;
export const ROOM = MOST_BYTES - RESERVE;

export const sizeOf = (value: unknown): number => Buffer.byteLength(JSON.stringify(JSON.stringify(value)));

/** The longest start of a text that has at most this size, without half a character at its end. */
export function startOf(text: string, most: number): string {
  let kept = text.slice(0, most);
  for (let size = sizeOf(kept); size > most; size = sizeOf(kept))
    kept = kept.slice(0, Math.floor((kept.length * most) / size) - 1);
  return kept.length < text.length ? kept.replace(/[\uD800-\uDBFF]$/, '') : kept;
}

export function clipped(text: string, most: number): string {
  const kept = startOf(text, most);
  return kept === text ? text : `${kept}…`;
}

export interface Page<Item> {
  total: number;
  items: Item[];
  /** The offset of the next page, if there is one. */
  next?: number;
}

/** As many items from `offset` on as there is room for. `show` has to keep each well below that. */
export function pageOf<Item, Shown>(
  all: readonly Item[],
  offset: number,
  room: number,
  show: (item: Item, index: number) => Shown,
): Page<Shown> {
  const items: Shown[] = [];
  let next = offset;
  for (let left = room; next < all.length; next++) {
    const item = show(all[next]!, next);
    left -= sizeOf(item);
    if (left < 0 && items.length > 0) break;
    items.push(item);
  }
  return { total: all.length, items, ...(next < all.length && { next }) };
}
