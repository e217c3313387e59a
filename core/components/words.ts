import type { Implied, Span } from './component.js';

const WORD =
  /(?<![\p{ID_Continue}$]|[^.]\.)[\p{ID_Start}$_][\p{ID_Continue}$]*(?:[-.][\p{ID_Start}$_][\p{ID_Continue}$]*)*/gu;
const RESERVED =
  /^(?:await|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|export|extends|false|finally|for|function|if|import|in|instanceof|let|new|null|return|super|switch|this|throw|true|try|typeof|var|void|while|with|yield|async|as)(?:\.|$)/;

export const camelized = (name: string): string => name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
export const capitalized = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

export const implying = (at: number, ...names: string[]): Implied[] =>
  [...new Set(names)]
    .filter((name) => /^[\p{ID_Start}$_][\p{ID_Continue}$.]*$/u.test(name) && !RESERVED.test(name))
    .map((code) => ({ at, code }));

/** All that a text may mean by its words: `date-box` may be a tag, a directive or a difference. */
export function wordsIn(text: string, spans: readonly Span[], hasTypes: boolean): Implied[] {
  const found = new Map<string, Implied>();
  for (const { start, end } of spans) {
    const part = text.slice(start, end).replace(/<!--[^]*?-->/g, (comment) => ' '.repeat(comment.length));
    for (const { 0: word, index } of part.matchAll(WORD)) {
      // After the name of a directive come its modifiers.
      const whole = camelized(word.includes('-') ? word.split('.')[0]! : word);
      const asTag = part[index - 1] === '<' ? [capitalized(whole)] : [];
      const names = [whole, ...asTag, ...word.split('-'), word.replace(/^\$/, '')];
      for (const each of implying(start + index, ...names)) if (!found.has(each.code)) found.set(each.code, each);
    }
  }
  return [...found.values()].map(({ at, code }) => ({
    at,
    code: hasTypes && /^\p{Lu}[^.]*$/u.test(code) ? `${code} as ${code}` : code,
  }));
}
