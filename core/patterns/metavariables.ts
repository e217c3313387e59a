import { placeholder } from '../syntax/snippet.js';

export interface Metavariable {
  /** As it was written, such as `$$$ARGS`. */
  text: string;
  /** Missing for `$_`, `$_NAME` and `$$$`, which capture nothing. */
  name: string | undefined;
  isList: boolean;
}

const METAVARIABLE = /(?<![\w$])(?:\$\$\$([A-Z_][A-Z\d_]*)?|\$([A-Z_][A-Z\d_]*))(?![\w$])/g;

/** Puts a numbered placeholder in the place of each metavariable that `isWanted`. */
export function extractMetavariables(
  source: string,
  isWanted: (index: number) => boolean = () => true,
): { code: string; variables: Metavariable[] } {
  const variables: Metavariable[] = [];
  const code = source.replace(METAVARIABLE, (text, listName?: string, nodeName?: string) => {
    const name = listName ?? nodeName;
    const index = variables.push({ text, name: name?.startsWith('_') ? undefined : name, isList: !nodeName }) - 1;
    return isWanted(index) ? placeholder(index) : text;
  });
  return { code, variables };
}
