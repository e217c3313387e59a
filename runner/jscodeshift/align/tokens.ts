// A text as the tokens that say something. Blanks, comments and grouping parentheses are the gaps between them.
import { firstIndex } from '../../../core/sorted.js';
import type { Range } from '../../../core/syntax/text.js';
import { marksOf, type Role } from './marks.js';
import { wordsOf, type BabelToken, type Tree } from './tree.js';

/** What stands between a pair of brackets. All but `kind` are indexes of tokens. */
export interface Group {
  kind: 'list' | 'block' | 'tag' | 'children';
  /** The token from whose line the group is indented. */
  anchor: number;
  opener: number;
  closer: number;
  /** The first token of each item of a list, or attribute of a tag. */
  items: number[];
}

/** Punctuation that could stand somewhere and does not is a token too, with no text, so that both sides have it. */
export interface Token extends Range {
  /** The same for every way to write it. */
  key: string;
  text: string;
  role: Role | undefined;
  /** The gap before it, the group that the gap lies in, and the comments in it. */
  gap: string;
  group: Group;
  comments: string;
  startsItem: boolean;
}

export interface Tokenized {
  text: string;
  /** The last stands for the end of the text. */
  tokens: Token[];
  groups: Group[];
  /** Each pair that only groups, by the tokens whose gaps hold it. */
  parentheses: [open: number, close: number][];
}

/** To recast, a space that does not break is a blank like any other. */
const JSX_WORD = /(?:(?!&nbsp;|&#(?:160|32|x[aA]0|x20);)\S)+|&nbsp;|&#\w+;/g;
const isBlankEntity = (word: string): boolean => /^&(?:nbsp|#160|#32|#x[aA]0|#x20);$/.test(word);

function jsxWordsOf({ start, end, value }: BabelToken, text: string): (Range & { key: string })[] {
  const written = [...text.slice(start, end).matchAll(JSX_WORD)].filter(([word]) => !isBlankEntity(word));
  const decoded = String(value).match(/\S+/g) ?? [];
  return written.map(({ 0: word, index }, at) => ({
    start: start + index,
    end: start + index + word.length,
    key: `text ${decoded.length === written.length ? decoded[at] : word}`,
  }));
}

export function tokenize(tree: Tree): Tokenized {
  const { text } = tree;
  const { roles, idle, parentheses, absent, blocks, attributes, angles, jsx } = marksOf(tree);
  const tokens: Token[] = [];
  const groups: Group[] = [{ kind: 'block', anchor: -1, opener: -1, closer: -1, items: [] }];
  const open = [...groups];
  let [nextComment, nextAbsent, lastEnd] = [0, 0, 0];

  const add = (start: number, end: number, key: string, role: Role | undefined): void => {
    const [group, previous] = [open.at(-1)!, tokens.at(-1)];
    const firstComment = nextComment;
    while ((tree.comments[nextComment]?.start ?? Infinity) < start) nextComment++;
    const comments = tree.comments
      .slice(firstComment, nextComment)
      .map(({ value }) => `${wordsOf(value)}\n`)
      .join('');
    const followsComma = tokens.length - 1 === group.opener || (previous?.role === 'comma' && previous.group === group);
    const startsItem =
      group.kind === 'list' ? followsComma && !/^[)\]}>]$/.test(key) : start < end && attributes.has(start);
    if (startsItem) group.items.push(tokens.length);
    const gap = text.slice(previous?.end ?? 0, start);
    tokens.push({ start, end, key, text: text.slice(start, end), role, gap, group, comments, startsItem });
    lastEnd = end;
  };
  const enter = (kind: Group['kind'], anchor = tokens.length - 1): void => {
    groups.push({ kind, anchor, opener: tokens.length - 1, closer: -1, items: [] });
    open.push(groups.at(-1)!);
  };
  const leave = (): Group => Object.assign(open.length > 1 ? open.pop()! : open[0]!, { closer: tokens.length - 1 });

  const addPunctuation = (start: number, end: number, key: string, role: Role | undefined): void => {
    const [group, last] = [open.at(-1)!, tokens.at(-1)];
    const isAngle = start < end && angles.has(start);
    const closes = /^(?:[)\]]|\|?\})$/.test(key) || (isAngle && key === '>');
    const lacksComma =
      closes && group.kind === 'list' && group.items.length > 0 && !/^(?:comma|end)$/.test(last!.role ?? '');
    if (lacksComma) add(lastEnd, lastEnd, ',', 'comma');
    add(start, end, key, role ?? (key === ',' && group.kind === 'list' ? 'comma' : undefined));
    if (closes) leave();
    else if (isAngle || /^(?:[([]|\$?\{\|?)$/.test(key)) enter(key === '${' || blocks.has(start) ? 'block' : 'list');
  };
  const addAbsentUpTo = (offset: number): void => {
    for (; (absent[nextAbsent]?.at ?? Infinity) <= offset; nextAbsent++) {
      const { at, key, role } = absent[nextAbsent]!;
      addPunctuation(at, at, key, role);
    }
  };

  for (const token of tree.tokens) {
    const { type, start, end, value } = token;
    if (typeof type === 'string' || type.label === 'eof') continue;
    addAbsentUpTo(start);
    const [role, part, written] = [roles.get(start), jsx.get(start), text.slice(start, end)];
    if (type.label === 'jsxText')
      for (const word of jsxWordsOf(token, text)) add(word.start, word.end, word.key, 'word');
    else if (type.label === 'template') add(start, end, `template ${written.replace(/\n[ \t]*/g, '\n')}`, 'template');
    else if (type.label === 'string') add(start, end, `string ${String(value)}`, role ?? 'string');
    else if (type.label === 'num') add(start, end, `number ${String(value)}`, undefined);
    else if (idle.has(start)) lastEnd = end;
    else if (part) {
      add(start, end, part === 'children-end' ? '</' : written, undefined);
      const tag = part === 'tag' ? enter('tag') : leave();
      if (part === 'children') enter('children', tag!.anchor);
    } else addPunctuation(start, end, role === 'member-end' ? ';' : written, role);
  }
  addAbsentUpTo(text.length);
  add(text.length, text.length, 'the end', undefined);
  groups[0]!.closer = tokens.length - 1;

  const gapAt = (offset: number): number => firstIndex(tokens, ({ start }) => start > offset);
  return { text, tokens, groups, parentheses: parentheses.map(([start, end]) => [gapAt(start), gapAt(end)]) };
}
