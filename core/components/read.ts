import { createRequire } from 'node:module';
import { dirname, isAbsolute } from 'node:path';
import { messageOf } from '../errors.js';
import { getOrCreate } from '../memo.js';
import { astro } from './astro.js';
import {
  holds,
  noMarkup,
  type Component,
  type Framework,
  type Language,
  type Outline,
  type Script,
  type Span,
} from './component.js';
import { svelte } from './svelte.js';
import { vue } from './vue.js';

const FRAMEWORKS: Record<string, Framework> = { vue, svelte, astro };

export const COMPONENT_EXTENSIONS = Object.keys(FRAMEWORKS);

const EXTENSION = new RegExp(`\\.(${COMPONENT_EXTENSIONS.join('|')})$`, 'i');

export const isComponent = (path: string): boolean => EXTENSION.test(path);

const frameworkOf = (path: string): Framework => FRAMEWORKS[EXTENSION.exec(path)![1]!.toLowerCase()]!;

/** The command that checks the types in a component's markup. */
export const checkCommandFor = (path: string): string => frameworkOf(path).checkCommand;

/** Why some framework needs this code to stay in a file that is named like its own. */
export const whyBound = (code: string, from: string, to: string): string | undefined =>
  Object.values(FRAMEWORKS)
    .map((framework) => framework.whyBound?.(code, from, to))
    .find(Boolean);

const parsers = new Map<string, unknown>();

/** The project's own copy. A package manager may keep it out of sight, beside the framework that needs it. */
function parserFor(path: string, { package: name, parsers: modules }: Framework): unknown {
  const load = (from: () => string, module: string): unknown => {
    try {
      return createRequire(from())(module);
    } catch {
      return undefined;
    }
  };
  const places = [() => path, () => createRequire(path).resolve(`${name}/package.json`)];
  return getOrCreate(parsers, `${name} ${dirname(path)}`, () => {
    for (const from of isAbsolute(path) ? places : [])
      for (const module of modules) {
        const parser = load(from, module);
        if (parser) return parser;
      }
    return false;
  });
}

function languageIn({ scripts }: Outline, path: string): Language {
  const has = (part: string): boolean => scripts.some(({ language }) => language.includes(part));
  return `${has('ts') || frameworkOf(path) === astro ? 'ts' : 'js'}${has('x') ? 'x' : ''}`;
}

const outside = (spans: readonly Span[], length: number): Span[] =>
  [...spans, { start: length, end: length }].map(({ start }, index) => ({
    start: spans[index - 1]?.end ?? 0,
    end: start,
  }));

/** Its scripts, by a scan. Whatever else it has may be a use of any of its words. */
export function scanComponent(path: string, text: string, whyUnread: string): Component {
  const outline = frameworkOf(path).outline(text);
  const styles = [...text.matchAll(/^<style\b[^>]*>[^]*?^<\/style/dgm)]
    .filter(({ 0: style }) => !/v-bind|define:vars/.test(style))
    .map(({ indices }) => ({ start: indices![0]![0], end: indices![0]![1] }))
    .filter(({ start }) => !outline.scripts.some((script) => holds(script, start)));
  const unread = outside(
    [...outline.scripts, ...styles].sort((a, b) => a.start - b.start),
    text.length,
  );
  return { ...noMarkup(), ...outline, unread, language: languageIn(outline, path), whyUnread, rejection: undefined };
}

export function readComponent(path: string, text: string): Component {
  const framework = frameworkOf(path);
  const parser = parserFor(path, framework);
  if (!parser) return scanComponent(path, text, `${framework.package} is not installed`);
  try {
    const found = framework.read(text, parser as never);
    return { ...found, language: languageIn(found, path), whyUnread: undefined, rejection: undefined };
  } catch (error) {
    const rejection = messageOf(error).split('\n')[0]!;
    return {
      ...scanComponent(path, text, `the parser of ${framework.package} says: ${rejection.replace(/\.$/, '')}`),
      rejection,
    };
  }
}

export function languageOfFile(path: string, read: () => string): Language | undefined {
  if (isComponent(path)) return languageIn(frameworkOf(path).outline(read()), path);
  return /\.[cm]?([jt]sx?)$/i.exec(path)?.[1]!.toLowerCase() as Language | undefined;
}

export const scriptsOf = (path: string, text: string): Script[] => frameworkOf(path).outline(text).scripts;

/** With blanks in their place. */
export const withoutScripts = (path: string, text: string): string =>
  scriptsOf(path, text).reduce(
    (rest, { start, end }) => rest.slice(0, start) + ' '.repeat(end - start) + rest.slice(end),
    text,
  );
