type Filter = (text: string) => boolean;

const escapeRegExp = (text: string): string => text.replace(/[$\\^*+?.()|[\]{}]/g, '\\$&');
const fromCode = (code: number): string => (code <= 0x10ffff ? String.fromCodePoint(code) : '');

const decodeUnicode = (text: string): string =>
  text.replace(/\\u(?:([\da-f]{4})|\{([\da-f]+)\})/gi, (_, short?: string, long?: string) =>
    fromCode(parseInt(short ?? long!, 16)),
  );

/** Whether a file can hold this identifier or keyword, even when it is spelled with escapes. */
export function hasWord(word: string): Filter {
  // A digit may come directly before a keyword, so only letters rule a place out.
  const wholeWord = new RegExp(`(?<![A-Za-z_$])${escapeRegExp(word)}(?![\\w$])`);
  const holds = (text: string): boolean => text.includes(word) && wholeWord.test(text);
  return (text) => holds(text) || (text.includes('\\u') && holds(decodeUnicode(text)));
}

/** Whether a file can hold `object.member`, or any `.member`. A comment before the member is taken to hide anything. */
export function hasMember(object: string | undefined, member: string): Filter {
  const gap = String.raw`[\s\u0085\u200b]*`;
  const name = `\\.${gap}(?:/[/*]|${escapeRegExp(member)})`;
  const access = new RegExp(object === undefined ? name : `${escapeRegExp(object)}${gap}(?:/|\\??${name})`);
  const holds = (text: string): boolean => text.includes(member) && access.test(text);
  return (text) => holds(text) || (text.includes('\\u') && holds(decodeUnicode(text)));
}

/** Where the rarest of the words stands in a text, unless an escape could spell one. */
export function anchorsIn(text: string, words: readonly string[]): number[] | undefined {
  if (/\\u(?:00[2-7]|\{0*[2-7][\da-f]\})/i.test(text)) return undefined;
  const offsetsOf = (word: string): number[] => {
    const offsets: number[] = [];
    for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) offsets.push(at);
    return offsets;
  };
  return words.map((word) => offsetsOf(word)).sort((a, b) => a.length - b.length)[0];
}

const STRING_ESCAPE =
  /\\(?:u([\da-fA-F]{4})|u\{([\da-fA-F]+)\}|x([\da-fA-F]{2})|([0-3][0-7]{0,2}|[4-7][0-7]?)|(\r\n|[\n\r\u2028\u2029])|(.))/g;

function decodeEscapes(text: string): string {
  return text.replace(STRING_ESCAPE, (...[, short, long, byte, octal, lineBreak, other]: (string | undefined)[]) => {
    const hex = short ?? long ?? byte;
    if (hex) return fromCode(parseInt(hex, 16));
    if (octal) return fromCode(parseInt(octal, 8));
    return lineBreak ? '' : other!.replace(/[bfnrtv]/, ' ');
  });
}

/** Whether a file can hold a string with this value, however it is quoted and escaped. */
export function hasString(value: string): Filter {
  const words = value.match(/\w+/g) ?? [];
  const holds = (text: string): boolean => words.every((word) => text.includes(word));
  return (text) => holds(text) || (text.includes('\\') && holds(decodeEscapes(text)));
}
