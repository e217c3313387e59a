// What a translated config cannot say. Where a change touches on it, only TypeScript 6 gives the project's own verdict.
import { isJavaScript } from '../../core/compiler/parse.js';
import { lineEnd, lineStart } from '../../core/syntax/text.js';
import { readText } from '../files/disk.js';
import type { Texts } from '../files/disk-workspace.js';
import type { Config } from '../files/tsconfig.js';
import { targetsEs5 } from '../native/translate.js';
import { isChecked } from './coverage.js';

/** Gives each use of a feature in a text. */
type Uses = (text: string) => string[];

const matchesOf =
  (pattern: RegExp): Uses =>
  (text) =>
    [...text.matchAll(pattern)].map(([whole, name]) => name ?? whole);

/** Where the code around a use matters too, an edit to its line makes it a new one. */
const linesWith =
  (pattern: RegExp): Uses =>
  (text) =>
    [...text.matchAll(pattern)].map(({ index }) => text.slice(lineStart(text, index), lineEnd(text, index)));

const defaultImports = matchesOf(
  /\b(?:import|export)\s*(?:type\s+)?(?:[\w$]+\s*(?:,[^'"]*|\s)|\{[^}]*\bdefault\b[^}]*\}\s*)from\s*['"]([^'"]+)/g,
);
const loadedDefaults: Uses = (text) => (/\bimport\(/.test(text) ? matchesOf(/\.default\b|\{\s*default\b/g)(text) : []);
const wholeNamespaces: Uses = (text) =>
  matchesOf(/\bimport\s*\*\s*as\s+([\w$]+)/g)(text).flatMap((name) =>
    linesWith(new RegExp(String.raw`(?<![\w$./'"-]|as\s+)${name.replaceAll('$', '\\$')}(?![\w$.])`, 'g'))(text),
  );

const GAPS: { option: string; isSet: (config: Config) => boolean; uses: Uses[] }[] = [
  {
    option: 'allowSyntheticDefaultImports: false',
    isSet: ({ options }) => !(options.allowSyntheticDefaultImports ?? options.esModuleInterop ?? true),
    uses: [defaultImports, loadedDefaults, matchesOf(/\bexport\s*=/g)],
  },
  {
    option: 'esModuleInterop: false',
    isSet: ({ options }) => options.esModuleInterop === false,
    uses: [wholeNamespaces],
  },
  {
    option: 'target: es5',
    isSet: ({ options }) => targetsEs5(options),
    uses: [linesWith(/\bsuper\.[\w$]+\b(?!\s*[(<])|\barguments\b|(?<=[{;]\s*|^[ \t]+)function\s+[\w$]/gm)],
  },
];

/** Constructor functions, Closure's types, and a CommonJS export that is both replaced and added to. */
const OLDER_JAVASCRIPT =
  /@(?:constructor|class|enum)\b|\.prototype(?:\.[\w$]+)?\s*=(?!=)|\{function\s*\(|\bmodule\.exports\s*=(?!=)(?=[^]*\bexports\.[\w$]+\s*=(?!=))/;

/** Why TypeScript 7 cannot be trusted with these changes to a project. */
export function whyOlderChecker(config: Config, before: Texts, after: Texts): string | undefined {
  const isAdded = (uses: Uses): boolean =>
    [...after].some(([path, text = '']) => {
      const [old, fresh] = [uses(before.get(path) ?? ''), uses(text)];
      return fresh.length > old.length || fresh.some((use) => !old.includes(use));
    });
  const gap = GAPS.find(({ isSet, uses }) => isSet(config) && uses.some(isAdded));
  if (gap) return `TypeScript 7 has nothing like "${gap.option}"`;

  const isOlderJavaScript = (path: string): boolean => {
    const text = isJavaScript(path) ? (after.get(path) ?? readText(path) ?? '') : undefined;
    return (
      text !== undefined && isChecked(config, path, text) && OLDER_JAVASCRIPT.test(text + (before.get(path) ?? ''))
    );
  };
  return config.isBefore7 && [...config.files].some(isOlderJavaScript)
    ? 'TypeScript 7 reads its JavaScript differently'
    : undefined;
}
