import { decode, encode, type Encoding } from './encoding.js';

/** A file as it was on disk. */
export interface Original {
  readonly bytes: Buffer;
  /** In bytes. */
  readonly size: number;
  readonly text: string;
  readonly encoding: Encoding;
}

class Decoded implements Original {
  readonly size: number;
  readonly text: string;
  readonly encoding: Encoding;

  constructor(bytes: Buffer) {
    this.size = bytes.length;
    ({ text: this.text, encoding: this.encoding } = decode(bytes));
  }

  get bytes(): Buffer {
    return encode(this.text, this.encoding);
  }
}

/** It does not hold on to `bytes`: decoding loses nothing, so the text gives them again. */
export const originalOf = (bytes: Buffer): Original => new Decoded(bytes);

/** The same outside the heap, for a file that waits for the end of a long run. */
export const compacted = ({ bytes, size, encoding }: Original): Original => ({
  bytes,
  size,
  encoding,
  get text(): string {
    return decode(bytes).text;
  },
});
