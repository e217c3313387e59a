// Astro's compiler gives no offsets that could be edited by. So a scan finds the code, and the compiler judges the text.
import {
  holds,
  isComponentTag,
  noMarkup,
  withMarkup,
  type Framework,
  type Markup,
  type Outline,
  type Script,
} from './component.js';
import { Scanner, valueOf, type Tag } from './scan.js';
import { implying } from './words.js';

interface Parser {
  parse(source: string, options: object): { diagnostics: { severity: number; text: string }[] };
}

const ERROR = 1;
const FENCE = /^(?:\s|<!--[^]*?-->)*---/;

function scan(text: string): { outline: Outline; scanner: Scanner } {
  const scanner = new Scanner(text, {
    hasBraces: true,
    nests: true,
    isRaw: (tag) => /^(?:script|style|math)$/.test(tag.name) || !!valueOf(tag, 'is:raw', text),
  });
  const start = FENCE.exec(text)?.[0].length;
  const isFence = (_token: string, depth: number, at: number): boolean =>
    text.startsWith('---', at) && (depth === 0 || text[at - 1] === '\n');
  const main: Script | undefined =
    start === undefined
      ? undefined
      : {
          start,
          end: scanner.code(start, isFence),
          language: 'ts',
          realm: 0,
          runsOnLoad: false,
          exports: 'all',
          mayImport: true,
        };
  scanner.markup(main ? main.end + 3 : 0);

  const isJavaScript = (tag: Tag): boolean =>
    /^(?:module|text\/javascript)$/.test(String(valueOf(tag, 'type', text) ?? 'module'));
  const clients = scanner.tags
    .filter((tag) => tag.name === 'script' && tag.content && isJavaScript(tag) && !valueOf(tag, 'src', text))
    .map((tag, index): Script => {
      // With any attribute, it goes into the page as it is.
      const isBundled = tag.attributes.length === 0;
      return {
        ...tag.content!,
        language: isBundled ? 'ts' : 'js',
        realm: index + 1,
        runsOnLoad: false,
        exports: 'none',
        mayImport: isBundled,
      };
    });
  const outline: Outline = {
    scripts: [...(main ? [main] : []), ...clients],
    main,
    opening: { at: 0, before: '---\n', after: '---\n\n', indent: '' },
    hasGlobalStyle: scanner.tags.some((tag) => tag.name === 'style' && !!valueOf(tag, 'is:global', text)),
    implied: [],
    scopes: [],
  };
  return { outline, scanner };
}

function markupOf(text: string, { tags, braces, nested }: Scanner, scripts: readonly Script[]): Markup {
  const markup = noMarkup();
  const shorthands = new Set<number>();
  for (const { name, start, isClosing, attributes } of tags) {
    const at = start + (isClosing ? 2 : 1);
    if (isComponentTag(name)) markup.expressions.push({ start: at, end: at + name.length, form: 'tag' });
    for (const { name: key, value, opener } of attributes) {
      const written = value ? text.slice(value.start, value.end).trim() : '';
      if (opener === '`') markup.expressions.push({ start: value!.start - 1, end: value!.end + 1 });
      if (key !== '' || written.startsWith('...') || written.startsWith('/')) continue;
      shorthands.add(value!.start);
      markup.implied.push(...implying(value!.start, written));
    }
  }
  markup.expressions.push(...braces.filter(({ start }) => !shorthands.has(start)));
  // A script cannot be read as a part of an expression, so the expression around one gives way.
  const hosts = braces.filter((each) => scripts.some(({ start }) => holds(each, start)));
  const isFree = ({ start }: { start: number }): boolean => !hosts.some((host) => holds(host, start));
  return { ...markup, expressions: markup.expressions.filter(isFree), nested: nested.filter(isFree), unread: hosts };
}

export const astro: Framework<Parser> = {
  package: 'astro',
  parsers: ['@astrojs/compiler/sync'],
  checkCommand: 'astro check',
  outline: (text) => scan(text).outline,
  read(text, parser) {
    const error = parser.parse(text, {}).diagnostics.find(({ severity }) => severity === ERROR);
    if (error) throw new Error(error.text);
    const { outline, scanner } = scan(text);
    return withMarkup(outline, markupOf(text, scanner, outline.scripts));
  },
};
