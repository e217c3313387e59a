// A component as one program, in which all code has the offsets that it has in the file. The markup's expressions are
// the items of an array, and what the markup only implies follows after the end of the text.
import type { Component, Implied, Scope, Span } from './component.js';
import { wordsIn } from './words.js';

/** A blank to the parser, and none to whatever looks for empty lines or trims a text. */
export const MASK = '\u200B';
const LINE_BREAK = '\u2028';

export interface Masked {
  text: string;
  /** Where each piece of implied code starts in `text`, in order, and what it stands for. */
  appendix: { start: number; source: Implied | Scope }[];
}

export function mask(source: string, component: Component, withMarkup = true): Masked {
  const { scripts, language } = component;
  const chars = source.replace(/\S/g, MASK).split('');
  const put = (at: number, text: string): void => text.split('').forEach((char, index) => (chars[at + index] = char));
  const show = ({ start, end }: Span): void => put(start, source.slice(start, end));

  const pieces = [
    ...scripts.map((span) => ({ ...span, kind: 'script' })),
    ...(withMarkup ? component.expressions : []).map((span) => ({ ...span, kind: 'expression' })),
    ...(withMarkup ? component.nested : []).map((span) => ({ ...span, kind: 'nested' })),
  ].sort((a, b) => a.start - b.start || b.end - a.end);
  let [isOpen, lastScript] = [false, undefined as Span | undefined];
  for (const piece of pieces) {
    const { start, end, kind } = piece;
    if (kind === 'nested') put(start, `[${source.slice(start + 1, end - 1).replace(/\S/g, MASK)}]`);
    else show(piece);
    if (kind === 'expression') {
      if (chars[start - 1] !== '[') put(start - 1, ',');
      // A `;` would end the script's last statement if that has none, and so stretch it over the markup.
      if (!isOpen) put(lastScript ? lastScript.end + 1 : 0, lastScript ? '~[' : '[');
      isOpen = true;
    } else if (kind === 'script') {
      if (isOpen) put(start - 2, '];');
      else if (lastScript && /^\s*[^\w\s/]/.test(source.slice(start, end))) put(start - 3, '~0;');
      if (end < source.length && !/[\r\n][ \t]*$/.test(source.slice(start, end))) put(end, LINE_BREAK);
      [isOpen, lastScript] = [false, piece];
    }
  }

  let text = chars.join('') + (isOpen ? '\n];' : '');
  const implied = [
    ...component.implied,
    ...wordsIn(source, component.unread, language.startsWith('ts')),
    ...component.scopes,
  ];
  const appendix = (withMarkup ? implied : []).map((each, index) => {
    text += index === 0 ? '\n~[' : ',';
    const start = text.length;
    text += each.code;
    return { start, source: each };
  });
  const hasDefault = scripts.some(
    ({ start, end, exports }) =>
      exports === 'all' &&
      /(?:^|[;}])\s*export\s+(?:default\b|\{[^}]*\bas\s+default\b)/m.test(source.slice(start, end)),
  );
  const value = language.startsWith('ts') || !withMarkup ? '{} as any' : '{}';
  return {
    text: `${text}${appendix.length > 0 ? '];' : ''}${hasDefault ? '' : `\nexport default ${value};`}\n`,
    appendix,
  };
}
