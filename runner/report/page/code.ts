// Lines of code, with their syntax coloured and some ranges marked.
import { classHighlighter, highlightTree } from '@lezer/highlight';
import { parser } from '@lezer/javascript';
import { element } from './dom.js';

export interface Span {
  from: number;
  to: number;
}

export interface Line {
  text: string;
  /** In order, and apart. */
  tokens: (Span & { classes: string })[];
}

const PARSERS = { ts: parser.configure({ dialect: 'ts' }), tsx: parser.configure({ dialect: 'ts jsx' }) };
/** In characters. Beyond it, colours would take longer than they are worth. */
const MOST_COLOURED = 100_000;

function parserFor(path: string): typeof parser | undefined {
  if (/\.[cm]?ts$/i.test(path)) return PARSERS.ts;
  return /\.(?:[cm]?js|[jt]sx|jsonc?|vue|svelte|astro)$/i.test(path) ? PARSERS.tsx : undefined;
}

/** The lines are parsed together, as far as a fragment can be. */
export function coloured(path: string, texts: readonly string[]): Line[] {
  const lines = texts.map((text): Line => ({ text, tokens: [] }));
  // A hunk often starts in the middle of a comment.
  const opening = /^\s*\*(?:\s|\/|$)/.test(texts[0] ?? '') ? '/*' : '';
  const source = `${opening}${texts.join('\n')}${/^\s*(?:\/\*|\*(?:\s|$))(?!.*\*\/)/.test(texts.at(-1) ?? '') ? '*/' : ''}`;
  const own = source.length <= MOST_COLOURED && lines.length > 0 ? parserFor(path) : undefined;
  if (!own) return lines;
  let [index, start] = [0, opening.length];
  highlightTree(own.parse(source), classHighlighter, (from, to, classes) => {
    for (; index < lines.length; start += lines[index++]!.text.length + 1) {
      const { text, tokens } = lines[index]!;
      const span = { from: Math.max(from - start, 0), to: Math.min(to - start, text.length) };
      if (span.from < span.to) tokens.push({ ...span, classes });
      if (to <= start + text.length) break;
    }
  });
  return lines;
}

/** `marks` are in order, and apart. */
export function drawLine({ text, tokens }: Line, marks: readonly Span[] = [], tag: 'del' | 'ins' = 'ins'): HTMLElement {
  const pieces = (from: number, to: number): (HTMLElement | string)[] => {
    const inside = tokens.filter((token) => token.from < to && from < token.to);
    const drawn = inside.flatMap((token, index) => [
      text.slice(inside[index - 1]?.to ?? from, Math.max(from, token.from)),
      element('span', token.classes, text.slice(Math.max(from, token.from), Math.min(to, token.to))),
    ]);
    return [...drawn, text.slice(Math.min(to, inside.at(-1)?.to ?? from), to)];
  };
  const parts = marks.flatMap(({ from, to }, index) => [
    ...pieces(marks[index - 1]?.to ?? 0, from),
    element(tag, '', ...pieces(from, to)),
  ]);
  return element('code', '', ...parts, ...pieces(marks.at(-1)?.to ?? 0, text.length));
}

export function drawExcerpt(path: string, first: number, texts: readonly string[], marked: number): HTMLElement {
  const rows = coloured(path, texts).map((line, index) =>
    element(
      'div',
      `row${first + index === marked ? ' here' : ''}`,
      element('span', 'number', String(first + index)),
      drawLine(line),
    ),
  );
  return element('div', 'code excerpt', ...rows);
}
