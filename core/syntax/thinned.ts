// A question about a few names needs only the code around them. Without other statements, and with comments, braces and
// argument lists emptied, a file parses several times as fast, and each of those names keeps its role and its scope.
import { ts } from '../compiler/index.js';
import { allowsJsx, parseText, syntaxProblem } from '../compiler/parse.js';
import { firstIndex } from '../sorted.js';
import { blanksBefore, splice, type Range } from './text.js';

const TOKEN =
  /\/\*[^]*?\*\/|\/\/.*|'(?:[^'\\\n]|\\[^])*'|"(?:[^"\\\n]|\\[^])*"|[{}()`/'"]|\n(?=(?:export|import|const|function|class) )/g;
const TEMPLATE_PART = /(?:[^`\\$]|\\[^]|\$(?!\{))*(`|\$\{)/y;
const REGEXP_REST = /(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//y;

const wordBefore = (text: string, offset: number): string =>
  /[\w$]*$/.exec(text.slice(Math.max(0, offset - 12), offset))![0];
const isKeyword = (word: string): boolean =>
  word !== '' && ts.identifierToKeywordKind(ts.factory.createIdentifier(word)) !== undefined;

/** Where the code goes on after a `/`. Undefined if only a parser can tell a division from a regular expression. */
function pastSlash(text: string, offset: number, lastParenthesis: Range): number | undefined {
  REGEXP_REST.lastIndex = offset + 1;
  if (!REGEXP_REST.test(text)) return offset + 1;
  const end = blanksBefore(text, offset);
  if (end === lastParenthesis.end && !isKeyword(wordBefore(text, blanksBefore(text, lastParenthesis.start))))
    return offset + 1;
  if (/[(,=:[&|?]/.test(text[end - 1] ?? '')) return REGEXP_REST.lastIndex;
  return /[\w$\]]/.test(text[end - 1] ?? '') && !isKeyword(wordBefore(text, end)) ? offset + 1 : undefined;
}

/** The top-level statements, and the insides of brackets and block comments, that hold none of the sorted offsets. */
function idleRanges(text: string, kept: readonly number[]): Range[] | undefined {
  const [idle, open]: [Range[], number[]] = [[], []];
  const holdsOne = (start: number, end: number): boolean => kept[firstIndex(kept, (offset) => offset > start)]! < end;
  const drop = (start: number, end: number): void => {
    while ((idle.at(-1)?.start ?? -1) >= start) idle.pop();
    idle.push({ start, end });
  };
  let lastParenthesis = { start: -1, end: -1 };
  let statement: number | undefined;
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const { 0: token, index } = match;
    // Its first line break stays, since it can end a statement.
    const lineBreak = token.startsWith('/*') ? token.indexOf('\n') : -1;
    if (lineBreak >= 0 && !holdsOne(index, TOKEN.lastIndex))
      idle.push({ start: index + lineBreak + 1, end: TOKEN.lastIndex - 2 });
    if (token.length > 1) continue;
    if (token === '\n') {
      if (open.length > 0) continue;
      if (statement !== undefined && !holdsOne(statement, index)) drop(statement, index);
      statement = index;
    } else if (token === '{' || token === '(') open.push(index);
    else if (token === '/') {
      const next = pastSlash(text, index, lastParenthesis);
      if (next === undefined) return undefined;
      TOKEN.lastIndex = next;
    } else if (token === '`' || (token === '}' && text[open.at(-1)!] === '$')) {
      if (token === '}') open.pop();
      TEMPLATE_PART.lastIndex = index + 1;
      const ending = TEMPLATE_PART.exec(text)?.[1];
      if (!ending) return undefined;
      if (ending !== '`') open.push(TEMPLATE_PART.lastIndex - 2);
      TOKEN.lastIndex = TEMPLATE_PART.lastIndex;
    } else {
      const start = open.pop();
      if (start === undefined || text[start] + token !== (token === ')' ? '()' : '{}')) return undefined;
      if (token === ')') lastParenthesis = { start, end: index + 1 };
      if (holdsOne(start, index)) continue;
      const isList = (): boolean =>
        text[start - 1] === '>'
          ? text[start - 2] !== '='
          : /[\w$]/.test(text[start - 1] ?? '') && !isKeyword(wordBefore(text, start));
      if (token === ')' && !isList()) continue;
      drop(start + 1, index);
    }
  }
  return open.length === 0 ? idle : undefined;
}

/** Undefined where the text cannot be thinned for certain, as with JSX. */
export function parseThinned(path: string, text: string, names: readonly string[]): ts.SourceFile | undefined {
  if ((allowsJsx(path) && /<\/|\/>/.test(text)) || text.includes('\\u{') || text.startsWith('#!')) return undefined;
  const words = names.map((name) => name.replaceAll('$', '\\$&')).join('|');
  const kept = Array.from(
    text.matchAll(new RegExp(String.raw`(?<![\w$])(?:${words})(?![\w$])|\\u`, 'g')),
    ({ index }) => index,
  );
  const idle = idleRanges(text, kept);
  if (!idle) return undefined;
  const thinned = splice(
    text,
    idle.map((range) => ({ ...range, text: '' })),
  );
  // In TypeScript, only a link or a tag's type can name something in JSDoc.
  const jsDoc =
    allowsJsx(path) ||
    new RegExp(String.raw`(?:@link\w*|@see|@import[^@]*?|@\w+\s*\{[^}]*?)\s*\b(?:${words})`).test(thinned);
  const tree = parseText(path, thinned, { jsDoc });
  let removed = 0;
  cuts.set(
    tree,
    idle.map(({ start, end }) => ({ offset: start - removed, removed: (removed += end - start) })),
  );
  return syntaxProblem(tree) ? undefined : tree;
}

/** Where each cut is in the thinned text, and how much is gone up to and with it. */
const cuts = new WeakMap<ts.SourceFile, { offset: number; removed: number }[]>();

/** Where a range of a tree, thinned or not, stands in its file. */
export function rangeInFile(tree: ts.SourceFile, { start, end }: Range): Range {
  const all = cuts.get(tree) ?? [];
  const inFile = (offset: number): number =>
    offset + (all[firstIndex(all, (cut) => cut.offset > offset) - 1]?.removed ?? 0);
  return { start: inFile(start), end: start === end ? inFile(end) : inFile(end - 1) + 1 };
}
