import type { Reason } from '../../core/errors.js';
import { decode, encode, unencodable, type Encoding } from './encoding.js';
import { pack, unpack, type Packed } from './packed.js';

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

/** An original as it waits for the end of a long run, or travels between threads. */
export type PackedOriginal = Packed & Pick<Original, 'encoding'>;

export const packOriginal = ({ bytes, encoding }: Original): PackedOriginal => ({ ...pack(bytes), encoding });

/** Unpacks at each use, and holds on to nothing. */
export class Waiting implements Original {
  readonly size: number;
  readonly encoding: Encoding;
  readonly #packed: Packed;

  constructor(packed: PackedOriginal) {
    this.#packed = packed;
    this.size = packed.size;
    this.encoding = packed.encoding;
  }

  get bytes(): Buffer {
    return unpack(this.#packed);
  }

  get text(): string {
    return decode(this.bytes).text;
  }
}

/** `sources` are the files that some of the text comes from. A new file gets the encoding of its source. */
export function whyUnencodable(
  text: string,
  original: Original | undefined,
  sources: readonly (Original | undefined)[],
): Reason | undefined {
  const own = original ?? sources[0];
  const char = own && unencodable(text, own.text, own.encoding);
  if (char !== undefined)
    return {
      code: 'unencodable',
      message: `The file is in a legacy code page, which may not hold "${char}". Save it as UTF-8 first.`,
    };
  // What is not Western is only taken for Windows-1252, which is harmless as long as its bytes stay.
  const misread = sources.flatMap(
    (source) => (source?.encoding.name === 'legacy' && source.text.match(/[\u0080-\uffff]{3,}/g)) || [],
  );
  return own?.encoding.name !== 'legacy' && misread.some((run) => text.includes(run) && !own?.text.includes(run))
    ? { code: 'unencodable', message: 'It would get text from a file in a legacy code page. Save that as UTF-8 first.' }
    : undefined;
}
