import {
  isComponentTag,
  languageOf,
  noMarkup,
  withMarkup,
  type Expression,
  type Framework,
  type Markup,
  type Outline,
  type Script,
  type Span,
} from './component.js';
import { Scanner, valueOf } from './scan.js';
import { camelized, capitalized, implying } from './words.js';

// What is used of the trees of @vue/compiler-sfc.
interface Located {
  loc: { start: { offset: number }; end: { offset: number } };
}
interface Text extends Located {
  content: string;
  isStatic?: boolean;
}
interface Prop extends Located {
  type: number;
  name: string;
  value?: Text;
  exp?: Text;
  arg?: Text;
}
interface Element extends Located {
  type: number;
  tag?: string;
  tagType?: number;
  props?: Prop[];
  children?: Element[];
  content?: Text;
}
interface ParsedBlock extends Located {
  type: string;
  attrs: Record<string, string | true>;
  ast?: Element;
}
interface Parser {
  parse(
    source: string,
    options: object,
  ): {
    errors: Error[];
    descriptor: Record<'template' | 'script' | 'scriptSetup', ParsedBlock | null> & { styles: ParsedBlock[] };
  };
}

const [INTERPOLATION, DIRECTIVE, COMPONENT] = [5, 7, 1];
const GLOBALS =
  /^(?:Infinity|undefined|NaN|isFinite|isNaN|parseFloat|parseInt|(?:de|en)codeURI(?:Component)?|Math|Number|Date|Array|Object|Boolean|String|RegExp|Map|Set|JSON|Intl|BigInt|console|Error|Symbol|\$\w+)$/;
const BUILT_IN_DIRECTIVE = /^(?:bind|cloak|else|else-if|for|html|if|model|on|once|pre|show|slot|text|memo)$/;

interface Block extends Span {
  name: string;
  attribute(name: string): string | true | undefined;
}

const spanOf = ({ loc }: Located): Span => ({ start: loc.start.offset, end: loc.end.offset });

function outlineOf(blocks: readonly Block[]): Outline {
  const own = blocks.filter(({ name }) => name === 'script');
  const scripts = own.flatMap((block): Script[] => {
    const { start, end } = block;
    const [lang = 'js', isSetup] = [block.attribute('lang'), !!block.attribute('setup')];
    if (block.attribute('src') || !/^(?:[jt]sx?|typescript)$/.test(String(lang))) return [];
    return [
      { start, end, language: languageOf(lang), realm: 0, runsOnLoad: !isSetup, exports: 'all', mayImport: true },
    ];
  });
  const main = scripts.find(({ runsOnLoad }) => !runsOnLoad);
  const generic = own.map((block) => block.attribute('generic')).find((each) => typeof each === 'string');
  return {
    scripts,
    main,
    opening: own.length === 0 ? { at: 0, before: '<script setup>\n', after: '</script>\n\n', indent: '' } : undefined,
    hasGlobalStyle: blocks.some(
      (each) => each.name === 'style' && !each.attribute('scoped') && !each.attribute('module'),
    ),
    globals: GLOBALS,
    liftedMacros: /^(?:define(?:Props|Emits|Options|Model)|withDefaults)$/,
    unwrapsValues: true,
    // The component is that module's default export.
    implied: own.flatMap((block) => {
      const src = block.attribute('src');
      return typeof src === 'string' ? { at: block.start, code: JSON.stringify(src) } : [];
    }),
    scopes:
      main && generic
        ? [{ start: 0, end: Infinity, at: main.start, code: `<${generic.replace(/,\s*$/, '')},>() => 0` }]
        : [],
  };
}

export const vue: Framework<Parser> = {
  package: 'vue',
  parsers: ['vue/compiler-sfc', '@vue/compiler-sfc'],
  checkCommand: 'vue-tsc --noEmit',
  outline(text) {
    const scanner = new Scanner(text, {
      hasBraces: false,
      nests: false,
      isRaw: (tag) =>
        tag.depth === 0
          ? tag.name !== 'template' || (valueOf(tag, 'lang', text) ?? 'html') !== 'html'
          : /^(?:script|style|textarea)$/.test(tag.name),
    });
    scanner.markup(0);
    return outlineOf(
      scanner.tags.flatMap((tag) =>
        tag.depth === 0 && tag.content
          ? { ...tag.content, name: tag.name, attribute: (name: string) => valueOf(tag, name, text) }
          : [],
      ),
    );
  },
  read(text, parser) {
    const { errors, descriptor } = parser.parse(text, { sourceMap: false, ignoreEmpty: false });
    if (errors[0]) throw errors[0];
    const { template, script, scriptSetup, styles } = descriptor;
    const blocks = [script, scriptSetup, ...styles]
      .flatMap((block) =>
        block ? { ...spanOf(block), name: block.type, attribute: (name: string) => block.attrs[name] } : [],
      )
      .sort((a, b) => a.start - b.start);
    const markup = noMarkup();
    if (template?.ast && (template.attrs.lang ?? 'html') === 'html') new Reader(text, markup).children(template.ast);
    else if (template) markup.unread.push(spanOf(template));
    for (const { start, end } of styles.map(spanOf)) {
      const bindings = text
        .slice(start, end)
        .replace(/\/\*[^]*?\*\//g, (comment) => ' '.repeat(comment.length))
        .matchAll(/\bv-bind\s*\(\s*(?:(['"])(.*?)\1|((?:[^()]|\([^()]*\))*))\s*\)/dg);
      for (const { indices, 1: quote } of bindings) {
        const [from, to] = indices![2] ?? indices![3]!;
        const endsAt = quote as Expression['endsAt'];
        markup.expressions.push({ start: start + from, end: start + to, endsAt, form: quote ? undefined : 'path' });
      }
    }
    return withMarkup(outlineOf(blocks), markup);
  },
};

class Reader {
  readonly #text: string;
  readonly #markup: Markup;

  constructor(text: string, markup: Markup) {
    [this.#text, this.#markup] = [text, markup];
  }

  children({ children = [] }: Element): void {
    for (const child of children) {
      if (child.type === INTERPOLATION) this.#expression(child.content!, { endsAt: '}}' });
      if (child.tagType === COMPONENT) this.#tag(child);
      for (const prop of child.props ?? []) this.#prop(prop, child);
      this.children(child);
    }
  }

  /** One with an entity in it does not stand in the text as it is read. */
  #expression(code: Text, how: Omit<Expression, keyof Span>, skipped = 0): void {
    const { start, end } = spanOf(code);
    const at = this.#text.slice(start, end).indexOf(code.content);
    if (at < 0) this.#markup.unread.push({ start, end });
    else if (code.content.trim() !== '')
      this.#markup.expressions.push({ ...how, start: start + at + skipped, end: start + at + code.content.length });
  }

  #tag(element: Element): void {
    const [tag, { start, end }] = [element.tag!, spanOf(element)];
    if (!isComponentTag(tag))
      return void this.#markup.implied.push(...implying(start + 1, camelized(tag), capitalized(camelized(tag))));
    const closing = this.#text.lastIndexOf(`</${tag}`, end);
    const isClosed = closing > start && /^\s*>$/.test(this.#text.slice(closing + tag.length + 2, end));
    for (const at of isClosed ? [start + 1, closing + 2] : [start + 1])
      this.#markup.expressions.push({ start: at, end: at + tag.length, form: 'tag' });
  }

  #prop(prop: Prop, element: Element): void {
    const { name, exp, arg, value } = prop;
    const { implied, scopes } = this.#markup;
    const { start: at, end } = spanOf(prop);
    if (prop.type !== DIRECTIVE) {
      if (name === 'ref' && value) implied.push(...implying(at, value.content));
      if (name === 'is' && value?.content.startsWith('vue:'))
        implied.push(...implying(at, capitalized(camelized(value.content.slice(4)))));
      return;
    }
    if (!BUILT_IN_DIRECTIVE.test(name)) implied.push(...implying(at, camelized(`v-${name}`)));
    if (arg && !arg.isStatic) this.#expression(arg, { form: 'path' });
    if (!exp && name === 'bind' && arg?.isStatic) implied.push(...implying(at, camelized(arg.content)));
    if (!exp) return;

    const last = this.#text[end - 1]!;
    const endsAt = /["']/.test(last) ? (last as '"' | "'") : ' ';
    const declare = (names: string, span: Span, except: Span[] = []): unknown =>
      scopes.push({
        ...span,
        except,
        at,
        code: `(${names
          .trim()
          .replace(/^\(([^]*)\)$/, '$1')
          .replace(/(?<=^|,)\s*,/g, '_,')}) => 0`,
      });
    const loop = name === 'for' ? /^([^]*?)\s+(?:in|of)\s+(?=\S)/.exec(exp.content) : null;
    if (loop) {
      // A v-if on the same element is asked first.
      const conditions = element.props!.filter(
        (other) => other.type === DIRECTIVE && /^(?:if|else-if|for)$/.test(other.name),
      );
      declare(loop[1]!, spanOf(element), conditions.map(spanOf));
      this.#expression(exp, { endsAt }, loop[0].length);
    } else if (name === 'slot') declare(exp.content, spanOf(element), element.props!.map(spanOf));
    else this.#expression(exp, { endsAt, form: name === 'on' ? 'handler' : name === 'model' ? 'path' : undefined });
  }
}
