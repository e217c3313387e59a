import { ASYNC_LOADS, MOCKS, SYNC_LOADS } from '../imports/loads.js';
import type { Range } from '../syntax/text.js';

// A quick look at a text for what may be a specifier. It finds more than a parser would, but never less.

export interface Mention extends Range {
  specifier: string;
  /** Whether it follows a word such as `from` or `require`, as opposed to only looking like a path. */
  isLoaded: boolean;
}

const LOADERS = ['from', 'import', 'require', 'module', ...MOCKS, ...SYNC_LOADS, ...ASYNC_LOADS].join('|');
const COMMENT = String.raw`/\*[^*]*\*+(?:[^/*][^*]*\*+)*/|//.*[\r\n]`;
const TYPE_ARGUMENTS = String.raw`<[^;]{0,300}?>(?=\s*[(/])`;
const STRING = String.raw`(['"\x60])((?:(?!\2)[^\\\r\n])*)\2`;
const LOAD = new RegExp(String.raw`\b(?:${LOADERS})\b(?=((?:[\s(*]|${COMMENT}|${TYPE_ARGUMENTS})*)${STRING})`, 'g');
const PATH = /(['"`])(?=((?:\.\.?|<rootDir>)\/[^'"`\r\n\\]*[\w\])]|[^'"`\s\\]+\.[cm]?[jt]sx?)\1)/g;
const UNREADABLE = new RegExp(
  String.raw`\b(?:import|require)(?:\s|${COMMENT})*(?:\((?!\s*(?:'[^'\\\r\n]*'|"[^"\\\r\n]*")\s*[,)])|\.\s*(?:context|meta\s*\.\s*(?:glob|webpackContext)))|\b(?:${LOADERS})(?:[\s(]|${COMMENT}|${TYPE_ARGUMENTS})*['"\x60][^'"\r\n]*\\`,
);

export function mentionsIn(text: string): Mention[] {
  const mentions = new Map<number, Mention>();
  const add = (start: number, specifier: string, isLoaded: boolean): void => {
    mentions.set(start, { start, end: start + specifier.length + 2, specifier, isLoaded });
  };
  for (const match of text.matchAll(PATH)) add(match.index, match[2]!, false);
  for (const match of text.matchAll(LOAD)) add(match.index + match[0].length + match[1]!.length, match[3]!, true);
  return [...mentions.values()].sort((a, b) => a.start - b.start);
}

/** Whether only a parser can tell what the text loads: by a glob, a computed name, escapes or a `require` of its own. */
export const needsParser = (text: string): boolean => UNREADABLE.test(text) || text.includes('createRequire');

/** For text that cannot be parsed: the names that the import at `mention` takes, if it takes nothing but names. */
export function namesImportedAt(text: string, { start }: Range): string[] | undefined {
  const before = text.slice(Math.max(0, start - 2000), start);
  if (/\bimport\s*$/.test(before)) return [];
  const list = /\b(?:import|export)\s*(?:type\s*)?\{([\w$\s,]*)\}\s*from\s*$/.exec(before)?.[1];
  return list?.split(',').flatMap((item) => /^\s*(?:type\s+(?!as\b))?([\w$]+)/.exec(item)?.[1] ?? []);
}
