import {
  isComponentTag,
  languageOf,
  noMarkup,
  withMarkup,
  type Framework,
  type Implied,
  type Markup,
  type Outline,
  type Script,
  type Span,
} from './component.js';
import { Scanner, valueOf, type Tag } from './scan.js';
import { implying } from './words.js';

/** Svelte 4 and 5 name their nodes differently, and have the same fields for what matters here. */
interface SvelteNode extends Span {
  type: string;
  [field: string]: unknown;
}
interface Parser {
  parse(source: string, options: object): Record<string, unknown>;
}

const isNode = (value: unknown): value is SvelteNode => typeof (value as SvelteNode | null)?.type === 'string';
const isCode = ({ type }: SvelteNode): boolean =>
  /(?:Expression|Literal|Identifier|MetaProperty|TypeAssertion)$/.test(type);
const NAMES_FUNCTION = /^(?:Use|Transition|Animate)Directive$|^(?:Action|Transition|Animation)$/;
const MAY_BE_SHORT = /^(?:(?:Bind|Class|Style)Directive|Binding|Class)$/;

function tagsIn(text: string): Tag[] {
  const scanner = new Scanner(text, {
    hasBraces: true,
    nests: false,
    isRaw: ({ name }) => name === 'script' || name === 'style',
  });
  scanner.markup(0);
  return scanner.tags.filter(({ content }) => content);
}

function outlineOf(text: string, tags: readonly Tag[]): Outline {
  const own = tags.filter(({ name, depth }) => name === 'script' && depth === 0);
  const scripts = own.map((tag): Script => {
    const isModule = !!valueOf(tag, 'module', text) || valueOf(tag, 'context', text) === 'module';
    const language = languageOf(valueOf(tag, 'lang', text));
    return {
      ...tag.content!,
      language,
      realm: 0,
      runsOnLoad: isModule,
      exports: isModule ? 'all' : 'none',
      mayImport: true,
    };
  });
  const generics = own.map((tag) => valueOf(tag, 'generics', text)).find((each) => typeof each === 'string');
  const isTyped = scripts.some(({ language }) => language === 'ts');
  return {
    scripts,
    main: scripts.find(({ runsOnLoad }) => !runsOnLoad) ?? scripts[0],
    opening: {
      at: 0,
      before: `<script${isTyped ? ' lang="ts"' : ''}>\n`,
      after: '</script>\n\n',
      indent: /^\t/m.test(text) ? '\t' : '  ',
    },
    hasGlobalStyle: tags.some(
      ({ name, content }) => name === 'style' && text.slice(content!.start, content!.end).includes(':global'),
    ),
    implied: storesIn(text, scripts),
    scopes: generics
      ? [{ start: 0, end: Infinity, at: scripts[0]!.start, code: `<${generics.replace(/,\s*$/, '')},>() => 0` }]
      : [],
  };
}

/** `$count` reads the store `count`. Where a script has no such word, it is a rune. */
function storesIn(text: string, scripts: readonly Span[]): Implied[] {
  const words = new Set(
    scripts.flatMap(({ start, end }) => text.slice(start, end).match(/[\p{ID_Continue}$]+/gu) ?? []),
  );
  return [...text.matchAll(/(?<![\p{ID_Continue}$]|[^.]\.)\$([\p{ID_Start}_][\p{ID_Continue}$]*)(\s*[(<])?/gu)]
    .filter(
      ({ 1: name, 2: call }) =>
        words.has(name!) && !(call && /^(?:props|state|derived|effect|bindable|inspect|host)$/.test(name!)),
    )
    .flatMap(({ 1: name, index }) => implying(index, name!));
}

const compilesRunes = (path: string): boolean => /\.svelte(?:\.[^/]+)?\.[cm]?[jt]s$/.test(path);
const RUNE = /(?<![\w$.])\$(?:state|derived|effect|inspect)\s*[.(<]/;

export const svelte: Framework<Parser> = {
  package: 'svelte',
  parsers: ['svelte/compiler'],
  checkCommand: 'svelte-check',
  whyBound: (code, from, to) =>
    compilesRunes(from) && !compilesRunes(to) && RUNE.test(code)
      ? 'It has runes, which work only in a file such as state.svelte.ts.'
      : undefined,
  outline: (text) => outlineOf(text, tagsIn(text)),
  read(text, parser) {
    const tags = tagsIn(text);
    // The parser reads only plain CSS, and a style may be in any language.
    const source = tags
      .filter(({ name }) => name === 'style')
      .reduce(
        (all, { content }) =>
          all.slice(0, content!.start) + ' '.repeat(content!.end - content!.start) + all.slice(content!.end),
        text,
      );
    const root = parser.parse(source, { modern: true });
    const starts = [root.module, root.instance].filter(isNode).map(({ start }) => start);
    const outline = outlineOf(
      text,
      tags.map((tag) => ({ ...tag, depth: starts.includes(tag.start) ? 0 : 1 })),
    );
    const markup = noMarkup();
    new Reader(text, markup).read(root.fragment ?? root.html, { start: 0, end: text.length });
    const options = root.options as SvelteNode | null | undefined;
    if (options) markup.unread.push({ start: options.start, end: options.end });
    return withMarkup(outline, markup);
  },
};

class Reader {
  readonly #text: string;
  readonly #markup: Markup;

  constructor(text: string, markup: Markup) {
    [this.#text, this.#markup] = [text, markup];
  }

  /** `around` is where the names hold that a node declares for its neighbours. */
  read(value: unknown, around: Span): void {
    if (Array.isArray(value)) return value.forEach((each) => this.read(each, around));
    if (!isNode(value)) return;
    if (isCode(value)) return void this.#markup.expressions.push({ start: value.start, end: value.end });
    const done = this.#own(value, around);
    const inner =
      value.type === 'Fragment' ? this.#spanOf(value.nodes) : value.children || value.fragment ? value : around;
    for (const [field, child] of Object.entries(value))
      if (!done.includes(field) && field !== 'metadata') this.read(child, inner ?? around);
  }

  #spanOf(value: unknown): Span | undefined {
    const nodes = [(value as SvelteNode | null)?.nodes ?? value].flat().filter(isNode);
    return nodes[0] && { start: nodes[0].start, end: nodes.at(-1)!.end };
  }

  #declare(patterns: unknown, span: Span | undefined, more: unknown = []): void {
    const nodes = [patterns].flat().filter(isNode);
    const endOf = ({ end, typeAnnotation }: SvelteNode): number =>
      Math.max(end, (typeAnnotation as Span | undefined)?.end ?? 0);
    const names = [
      ...nodes.map((each) => this.#text.slice(each.start, endOf(each))),
      ...[more ?? []].flat().map(String),
    ];
    if (span && names.length > 0)
      this.#markup.scopes.push({
        start: span.start,
        end: span.end,
        at: nodes[0]?.start ?? span.start,
        code: `(${names.join(', ')}) => 0`,
      });
  }

  /** Reads what is more than an expression, and gives the fields that this has dealt with. */
  #own(node: SvelteNode, around: Span): string[] {
    const { type, start, end } = node;
    const name = typeof node.name === 'string' ? node.name : '';
    const { expressions, implied } = this.#markup;
    const written = this.#text.slice(start, end);
    if ((type === 'Attribute' && written.startsWith('{')) || (MAY_BE_SHORT.test(type) && !written.includes('='))) {
      implied.push(...implying(start, name));
      return ['value', 'expression'];
    }
    const bound = /^Bind(?:ing|Directive)$/.test(type) && isNode(node.expression) ? node.expression : undefined;
    if (bound && bound.type !== 'SequenceExpression') {
      expressions.push({ start: bound.start, end: bound.end, form: 'path' });
      return ['expression'];
    }
    if (NAMES_FUNCTION.test(type)) {
      const at = start + written.indexOf(':') + 1;
      if (!name.includes('-')) expressions.push({ start: at, end: at + name.length, form: 'path' });
    }
    if (/^(?:Inline)?Component$/.test(type) && isComponentTag(name)) {
      const closing = new RegExp(`</${name.replace(/\W/g, '\\$&')}\\s*>$`).exec(written);
      for (const at of closing ? [start + 1, start + closing.index + 2] : [start + 1])
        expressions.push({ start: at, end: at + name.length, form: 'tag' });
    }
    switch (type) {
      case 'EachBlock':
        this.#declare(
          node.context,
          isNode(node.context)
            ? { start: node.context.end, end: this.#spanOf(node.body ?? node.children)?.end ?? end }
            : this.#spanOf(node.body),
          node.index,
        );
        return ['context'];
      case 'AwaitBlock':
        this.#declare(node.value, this.#spanOf(node.then));
        this.#declare(node.error, this.#spanOf(node.catch));
        return ['value', 'error'];
      case 'SnippetBlock':
        this.#declare(node.expression, around);
        this.#declare(node.parameters, node);
        return ['expression', 'parameters'];
      case 'LetDirective':
      case 'Let':
        this.#declare(node.expression, around, node.expression ? [] : name);
        return ['expression'];
      case 'VariableDeclarator':
        this.#declare(node.id, around);
        return ['id'];
      case 'ConstTag':
        // Before Svelte 5, it is an assignment.
        if (!isNode(node.expression)) return [];
        this.#declare(node.expression.left, around);
        this.read(node.expression.right, around);
        return ['expression'];
      default:
        return [];
    }
  }
}
