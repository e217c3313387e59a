import { multilineLiterals } from '../syntax/comments.js';
import { readLoosely } from '../syntax/snippet.js';
import { splice, type Splice } from '../syntax/text.js';

/** The indentation of each line after the first, except blank lines and lines inside a literal. */
function indents(text: string): Splice[] {
  if (!text.includes('\n')) return [];
  const literals = /`|\\\n|=["']/.test(text) ? multilineLiterals(readLoosely(text).tree) : [];
  return Array.from(text.matchAll(/(?<=\n)[ \t]*(?=\S)/g), ({ 0: indent, index }) => ({
    start: index,
    end: index + indent.length,
    text: indent,
  })).filter(({ start }) => !literals.some((literal) => literal.start < start && start < literal.end));
}

export function indented(text: string, indent: string): string {
  return splice(
    text,
    indents(text).map((line) => ({ ...line, text: indent + line.text })),
  );
}

/** Takes away the indentation that comes from where the text was written, so that its first line is at the margin. */
export function dedented(text: string): string {
  const lines = indents(text);
  if (lines.length === 0) return text;
  const startsComment = (line: Splice): boolean => text[line.end] === '*';
  const least = Math.min(...lines.map((line) => Math.max(0, line.text.length - (startsComment(line) ? 1 : 0))));
  const firstLine = text.slice(0, text.indexOf('\n'));
  const isLevelWithFirst =
    /(?:^|[;}]|\*\/)\s*$|^\s*(?:\/[/*]|@)/.test(firstLine) ||
    lines.some((line) => line.text.length === least && /^(?:[)\]}>]|<\/|\/>)/.test(text.slice(line.end, line.end + 2)));
  // Otherwise the lines continue the first, as in a chain of calls, and stay one step in.
  const step = isLevelWithFirst || least === 0 ? '' : lines[0]!.text.includes('\t') ? '\t' : '  ';
  return splice(
    text,
    lines.map((line) => ({ ...line, text: step + line.text.slice(least) })),
  );
}

/** Rewrites the indentation of a template's lines in the steps of the file. */
export function unitConverter(template: string, unit: () => string | undefined): (indent: string) => string {
  const own = indents(template)
    .filter((line) => line.text && template[line.end] !== '*')
    .map((line) => line.text)
    .toSorted((a, b) => a.length - b.length)[0];
  if (!own) return (indent) => indent;
  return (indent) => {
    const steps = Math.floor(indent.length / own.length);
    return (unit() ?? own).repeat(steps) + indent.slice(steps * own.length);
  };
}
