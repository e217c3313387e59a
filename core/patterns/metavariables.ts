import { getOrCreate } from '../memo.js';
import { PLACEHOLDER, placeholder } from '../syntax/snippet.js';

export interface Metavariable {
  /** As it was written, such as `$$$ARGS`. */
  text: string;
  /** Missing for `$_`, `$_NAME` and `$$$`, which capture nothing. */
  name: string | undefined;
  isList: boolean;
}

const NAME = String.raw`[A-Z_][A-Z\d_]*`;
const METAVARIABLE = new RegExp(String.raw`(?<![\w$])(?:\$\$\$(${NAME})?|\$(${NAME}))(?![\w$])`, 'g');

/** Puts a numbered placeholder in the place of each metavariable that `isWanted`. */
export function extractMetavariables(
  source: string,
  isWanted: (index: number) => boolean = () => true,
  expression = METAVARIABLE,
): { code: string; variables: Metavariable[] } {
  const variables: Metavariable[] = [];
  const tags = new Map<string, number>();
  const code = source.replace(
    expression,
    (text, listName: string | undefined, nodeName: string | undefined, at: number) => {
      const name = listName ?? nodeName;
      const add = (): number =>
        variables.push({ text, name: name?.startsWith('_') ? undefined : name, isList: !nodeName }) - 1;
      // An opening and a closing tag parse only with the same placeholder.
      const index = /<\/?[\w$.]*$/.test(source.slice(0, at)) ? getOrCreate(tags, text, add) : add();
      return isWanted(index) ? placeholder(index) : text;
    },
  );
  return { code, variables };
}

/**
 * In a template, a captured name may also be part of a word: `Base$NAME`, `$NAMEProps`, `$TAG${1}`. A word such as
 * `$Apollo` is not taken for `$A`.
 */
export function metavariablesAmong(captured: readonly string[]): RegExp {
  const inWords = captured
    .toSorted((a, b) => b.length - a.length)
    .map((name) => `${name}(?=[A-Z][a-z]|_|${name.length > 1 ? '[a-z]|' : ''}(?!\\w))`);
  const alone = String.raw`(?<![\w$]\$)${NAME}(?![\w$])`;
  return new RegExp(String.raw`(?<![\w$])\$\$\$(${NAME})?(?![\w$])|(?<!\$)\$(${[...inWords, alone].join('|')})`, 'g');
}

/** A message of the parser, with the metavariables as they were written. */
export const withMetavariables = (message: string, variables: readonly Metavariable[]): string =>
  message.replace(PLACEHOLDER, (_, index: string) => variables[Number(index)]?.text ?? '…');
