import { deflateRawSync, inflateRawSync } from 'node:zlib';

/** Bytes that wait, compressed and outside the heap, for the end of a long run. They can be sent between threads. */
export interface Packed {
  deflated: Uint8Array;
  size: number;
}

/** Below this, zlib takes no chunk size. */
const MIN_CHUNK = 64;

/** The copy frees the larger buffer that zlib wrote into. */
export const pack = (bytes: Uint8Array): Packed => ({
  deflated: new Uint8Array(deflateRawSync(bytes, { level: 1 })),
  size: bytes.length,
});

/** With room for all of it in one chunk, zlib leaves no garbage. */
export const unpack = ({ deflated, size }: Packed): Buffer => inflateRawSync(deflated, { chunkSize: size + MIN_CHUNK });

/** A new text, perhaps packed. Undefined stands for a file that does not exist. */
export type PendingText = string | Packed | undefined;

/** UTF-8 cannot hold half of a surrogate pair, so a text with one stays as it is. */
export const packText = (text: string | undefined): PendingText =>
  text === undefined || /\p{Surrogate}/u.test(text) ? text : pack(Buffer.from(text));

/** A text is mostly read several times in a row. */
let last: { packed: Packed; text: string } | undefined;

export function unpackText(result: PendingText): string | undefined {
  if (typeof result !== 'object') return result;
  if (last?.packed !== result) last = { packed: result, text: unpack(result).toString() };
  return last.text;
}
