import { isAscii, isUtf8 } from 'node:buffer';

/** `legacy` is any 8-bit code page. It is read as Windows-1252, in which every byte survives a round trip. */
export interface Encoding {
  name: 'utf8' | 'utf16le' | 'utf16be' | 'legacy';
  bom: boolean;
}

export const UTF8: Encoding = { name: 'utf8', bom: false };
export const BOM = '\uFEFF';

/** Bytes 0x80 to 0x9F. Node's own decoder reads them as Latin-1 in some releases. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

function detect(bytes: Buffer): Encoding {
  const [first, second, third] = bytes;
  const isEven = bytes.length % 2 === 0;
  if (isEven && first === 0xff && second === 0xfe) return { name: 'utf16le', bom: true };
  if (isEven && first === 0xfe && second === 0xff) return { name: 'utf16be', bom: true };
  // Code starts with ASCII, so without a mark UTF-16 shows as every other byte being zero.
  const isZeroAt = (offset: number): boolean =>
    bytes.length >= 4 && bytes[offset] === 0 && bytes[offset + 2] === 0 && bytes[1 - offset] !== 0;
  if (isEven && isZeroAt(1)) return { name: 'utf16le', bom: false };
  if (isEven && isZeroAt(0)) return { name: 'utf16be', bom: false };
  return { name: isUtf8(bytes) ? 'utf8' : 'legacy', bom: first === 0xef && second === 0xbb && third === 0xbf };
}

export function decode(bytes: Buffer): { text: string; encoding: Encoding } {
  const encoding = detect(bytes);
  const body = bytes.subarray(encoding.bom ? (encoding.name.startsWith('utf16') ? 2 : 3) : 0);
  switch (encoding.name) {
    case 'legacy':
      return {
        encoding,
        text: body.toString('latin1').replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]!),
      };
    case 'utf16be':
      return { encoding, text: Buffer.from(body).swap16().toString('utf16le') };
    default:
      return { encoding, text: body.toString(encoding.name === 'utf8' && isAscii(body) ? 'latin1' : encoding.name) };
  }
}

export function encode(text: string, { name, bom }: Encoding): Buffer {
  const mark = bom ? BOM : '';
  switch (name) {
    case 'legacy': {
      const bytes = text.replace(/[\u0100-\uffff]/g, (char) => String.fromCharCode(0x80 + WINDOWS_1252.indexOf(char)));
      return Buffer.concat([Buffer.from(mark), Buffer.from(bytes, 'latin1')]);
    }
    case 'utf16be':
      return Buffer.from(mark + text, 'utf16le').swap16();
    default:
      return Buffer.from(mark + text, name);
  }
}

/**
 * A character of `text` that a legacy file cannot be trusted to hold. Such a file does not say which code page it
 * uses, so a new character is accepted only where the file reads like a Western one: no long runs of high bytes.
 */
export function unencodable(text: string, original: string, encoding: Encoding): string | undefined {
  if (encoding.name !== 'legacy') return undefined;
  const looksWestern = !/[\u0080-\uffff]{3}/.test(original);
  const isWestern = (char: string): boolean => (char >= '\xa0' && char <= '\xff') || WINDOWS_1252.includes(char);
  return [...new Set(text.match(/\P{ASCII}/gu))].find(
    (char) => !original.includes(char) && !(looksWestern && isWestern(char)),
  );
}

/** Texts that are to be saved in an encoding of their own, so that a copy or a renamed file keeps its bytes. */
export class ChosenEncodings {
  readonly #byPath = new Map<string, { text: string; encoding: Encoding }>();

  choose(path: string, text: string, encoding: Encoding): void {
    if (decode(encode(text, encoding)).text === text) this.#byPath.set(path, { text, encoding });
  }

  of(path: string, text: unknown): Encoding | undefined {
    const chosen = this.#byPath.get(path);
    return chosen?.text === text ? chosen?.encoding : undefined;
  }
}
