// A component is a text with regions of code. This is all that the rest of morphkit knows of the frameworks.
export interface Span {
  start: number;
  end: number;
}

export type Language = 'ts' | 'tsx' | 'js' | 'jsx';

export interface Script extends Span {
  language: Language;
  /** The scripts of one realm see each other's names. */
  realm: number;
  /** Whether it runs when the module loads, and not for each instance or in a browser. */
  runsOnLoad: boolean;
  /** `none` where `export` means something else, such as a prop. */
  exports: 'all' | 'none';
  mayImport: boolean;
}

export interface Expression extends Span {
  /** What would end it too soon. A blank stands for an attribute without quotes. */
  endsAt?: '"' | "'" | '}}' | ' ' | undefined;
  /** `path` is `a` or `a.b`, `tag` one that reads as a component, and `handler` one that means another thing as a path. */
  form?: 'path' | 'tag' | 'handler' | undefined;
}

/** Code that the markup stands for without spelling it, as `<date-box>` does for `DateBox`. It cannot be edited. */
export interface Implied {
  at: number;
  code: string;
}

/** The names that a loop or a slot declares. They are the parameters of the arrow function in `code`. */
export interface Scope extends Span, Implied {
  except?: Span[];
}

export interface Markup {
  expressions: Expression[];
  /** Markup inside an expression. */
  nested: Span[];
  implied: Implied[];
  scopes: Scope[];
  /** What may hold code that was not read as such. Each of its words is taken to be a use. */
  unread: Span[];
}

export interface Outline {
  scripts: Script[];
  /** The one whose names the markup sees. A new import goes there, unless another script needs it. */
  main: Script | undefined;
  /** Where there is none, how to write one. Missing if the component cannot have it. */
  opening: { at: number; before: string; after: string; indent: string } | undefined;
  /** Whether loading it applies a style to the whole page. */
  hasGlobalStyle: boolean;
  /** The only globals that the markup can read, if it cannot read all. */
  globals?: RegExp | undefined;
  /** The calls whose arguments the compiler lifts out of the instance. */
  liftedMacros?: RegExp;
  /** Whether a name has another type in the markup than in the script, as a ref has. */
  unwrapsValues?: boolean;
  /** What scripts stand for without spelling it, and declare in their tags. */
  implied: Implied[];
  scopes: Scope[];
}

export interface Component extends Outline, Markup {
  language: Language;
  /** Why its markup was not read, as the end of a sentence. */
  whyUnread: string | undefined;
  /** What the framework's parser has against it. */
  rejection: string | undefined;
}

export interface Framework<Parser = never> {
  /** The package that has the parser, and the modules to try. */
  package: string;
  parsers: string[];
  /** What checks the types in its markup. */
  checkCommand: string;
  /** Why the code of a plain module would not work in a file of the other name. */
  whyBound?(code: string, from: string, to: string): string | undefined;
  /** By a scan alone. */
  outline(text: string): Outline;
  /** Throws what the parser has against the text. */
  read(text: string, parser: Parser): Outline & Markup;
}

export const noMarkup = (): Markup => ({ expressions: [], nested: [], implied: [], scopes: [], unread: [] });

export const withMarkup = (outline: Outline, markup: Markup): Outline & Markup => ({
  ...outline,
  ...markup,
  implied: [...outline.implied, ...markup.implied],
  scopes: [...outline.scopes, ...markup.scopes],
});

export const languageOf = (lang: unknown): Language =>
  lang === 'typescript' ? 'ts' : lang === 'ts' || lang === 'tsx' || lang === 'jsx' ? lang : 'js';

export const holds = ({ start, end }: Span, offset: number): boolean => start <= offset && offset <= end;

export const NAME_PATH = /^[\p{ID_Start}$_][\p{ID_Continue}$]*(?:\.[\p{ID_Start}$_][\p{ID_Continue}$]*)*$/u;
export const isComponentTag = (name: string): boolean => NAME_PATH.test(name) && /^\p{Lu}|\./u.test(name);
