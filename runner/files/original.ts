import { decode, type Encoding } from './encoding.js';

/** A file as it was on disk. */
export interface Original {
  readonly bytes: Buffer;
  readonly text: string;
  readonly encoding: Encoding;
}

export const originalOf = (bytes: Buffer): Original => ({ bytes, ...decode(bytes) });

/** The same without holding the text, for a file that waits for the end of the run. */
export const compacted = ({ bytes, encoding }: Original): Original => ({
  bytes,
  encoding,
  get text(): string {
    return decode(bytes).text;
  },
});
