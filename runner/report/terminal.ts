import picocolors from 'picocolors';

export type Colors = ReturnType<typeof picocolors.createColors>;

export const isFancy = (stream: NodeJS.WriteStream): boolean =>
  !!stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';

export const NO_COLORS = picocolors.createColors(false);
export const colorsFor = (stream: NodeJS.WriteStream): Colors => picocolors.createColors(isFancy(stream));

/** Shows control characters, so that text from a user's file cannot drive the terminal, fake a line or turn one round. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t]|[\u202a-\u202e\u2066-\u2069]/gu, (char) => {
    const number = char.charCodeAt(0).toString(16);
    return char === '\n' ? '\\n' : number.length > 2 ? `\\u${number}` : `\\x${number.padStart(2, '0')}`;
  });
}

export const printableLines = (text: string): string[] => text.split(/\r?\n/).map(printable);

/** `toLocaleString` would load the locale data, which takes longer than printing everything else. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(?:\d{3})+$)/g, ',');

export const plural = (count: number, noun: string, nouns = `${noun}s`): string =>
  `${grouped(count)} ${count === 1 ? noun : nouns}`;

export function printLines(stream: NodeJS.WriteStream, lines: readonly string[]): void {
  if (lines.length > 0) stream.write(`${lines.join('\n')}\n`);
}
