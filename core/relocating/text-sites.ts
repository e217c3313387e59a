// Where files that are not parsed name others: style sheets, markup, components, and code with a syntax error.
import { mentionsIn } from '../modules/scan.js';
import { patternSite, type Site } from './site.js';

export const STYLE_SHEET = /\.(?:css|pcss|postcss|s[ac]ss|less|styl)$/i;
export const MARKUP = /\.(?:html?|vue|svelte|astro)$/i;

const RULE =
  /(?:@(?:import|use|forward|reference|config|plugin|source|require)\b\s*(?:\([\w ,]*\)\s*)?|\bfrom\s+)((?:(['"])[^'"\n]*\2\s*,?\s*)+)/dg;
const URL_CALL = /\burl\(\s*(?:(['"])([^'"\n]*)\1|([^'"\s()]+))\s*\)/dg;
const ATTRIBUTE = /\s(?:src|href|poster|xlink:href)\s*=\s*(?:(['"])([^'"\n{}]*)\1|([^\s'"`{}<>=]+))/dg;
const SOURCE_SET = /\s(?:image)?srcset\s*=\s*(['"])([^'"{}]*)\1/dg;
const URL_OBJECT = /\bnew URL\(\s*(['"`])([^'"`\n$]*)\1\s*,\s*import\.meta\.url/dg;

const link = (start: number, value: string, write = (text: string): string => text): Site => ({
  start,
  end: start + value.length,
  value,
  form: 'link',
  write,
});
const encoded = (text: string): string =>
  text.replace(/[\s'"()<>&\\]/g, (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`);

export function sitesInStyles(text: string): Site[] {
  const rules = [...text.matchAll(RULE)].flatMap((rule) =>
    [...rule[1]!.matchAll(/(['"])([^'"]*)\1/g)].map(({ index, 1: quote, 2: value }) => {
      const start = rule.indices![1]![0] + index + 1;
      const site = value!.includes('*') ? patternSite(start, value!, Infinity, true) : undefined;
      return site ?? link(start, value!, (path) => path.replaceAll(quote!, `\\${quote}`));
    }),
  );
  const urls = [...text.matchAll(URL_CALL)].map(({ indices, 2: quoted, 3: bare }) =>
    link((indices![2] ?? indices![3])![0], quoted ?? bare!, encoded),
  );
  return [...rules, ...urls];
}

export function sitesInMarkup(text: string): Site[] {
  const single = [...text.matchAll(ATTRIBUTE)].map(({ indices, 2: quoted, 3: bare }) =>
    link((indices![2] ?? indices![3])![0], quoted ?? bare!, encoded),
  );
  const listed = [...text.matchAll(SOURCE_SET)].flatMap(({ indices, 2: list }) =>
    [...list!.matchAll(/(?<=(?:^|,)\s*)[^\s,]+/g)].map(({ index, 0: value }) =>
      link(indices![2]![0] + index, value, encoded),
    ),
  );
  return [...single, ...listed];
}

/** Those that a scan finds in code. Some may stand in comments. */
export function sitesInScript(text: string): Site[] {
  const urls = [...text.matchAll(URL_OBJECT)].map(({ indices, 1: quote, 2: value }): Site => ({
    start: indices![2]![0],
    end: indices![2]![1],
    value: value!,
    quote,
    form: 'path',
  }));
  const loads = mentionsIn(text).flatMap(({ start, end, specifier, isLoaded }): Site | Site[] => {
    const quote = text[start]!;
    const isGlob =
      specifier.includes('*') && /\bglob\w*(?:<[^(]*>)?\([^)]*$/.test(text.slice(Math.max(0, start - 200), start));
    const computed = specifier.includes('${')
      ? specifier.indexOf('${')
      : /^\s*\+/.test(text.slice(end, end + 20))
        ? specifier.length
        : -1;
    if (isGlob) return patternSite(start + 1, specifier, Infinity, true) ?? [];
    if (!isLoaded) return [];
    if (computed >= 0) return patternSite(start + 1, `${specifier.slice(0, computed)}*`, computed, false) ?? [];
    return { start: start + 1, end: end - 1, value: specifier, quote, form: 'module' };
  });
  return [...loads, ...urls];
}
