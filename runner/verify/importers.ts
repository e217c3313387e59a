import { isSource } from '../../core/compiler/parse.js';
import { getOrCreate, once } from '../../core/memo.js';
import { mentionsIn, namesImportedAt } from '../../core/modules/scan.js';
import { absolute } from '../../core/paths.js';
import { isOwn } from './globals.js';
import type { State } from './program.js';

export interface Edge {
  from: string;
  to: string;
  specifier: string;
  /** Undefined where it may take anything. */
  names(): readonly string[] | undefined;
}

const stemOf = (path: string): string => path.replace(/^.*\/|(?:\.d)?\.\w+$/g, '');
const ANY_NAME = (): undefined => undefined;

/** Who imports each file, as this very program resolves it. Unlike the module graph, it has ignored files too. */
export async function importersIn(state: State, known: Map<string, Promise<Edge[]>>): Promise<Map<string, Edge[]>> {
  const own = [...state.program.files].filter((path) => isOwn(path) && isSource(path));
  const edges = await Promise.all(own.map((path) => getOrCreate(known, path, () => edgesFrom(path, state))));
  // An import of a referenced project's output is read from its source, which has the same name.
  const sources = new Map<string, string[]>();
  for (const path of own) getOrCreate(sources, stemOf(path), () => []).push(path);
  const targetsOf = ({ to }: Edge): string[] => (state.program.files.has(to) ? [to] : (sources.get(stemOf(to)) ?? []));
  const importers = new Map<string, Edge[]>();
  for (const edge of edges.flat())
    for (const to of targetsOf(edge)) getOrCreate(importers, to, () => []).push({ ...edge, to });
  // The compiler adds these imports itself.
  for (const to of own.filter((path) => /\/(?:jsx-(?:dev-)?runtime|tslib)[./]/.test(path)))
    importers.set(
      to,
      own.map((from) => ({ from, to, specifier: '', names: ANY_NAME })),
    );
  return importers;
}

async function edgesFrom(from: string, { program, read }: State): Promise<Edge[]> {
  const text = read(from) ?? '';
  const mentions = mentionsIn(text).filter(({ isLoaded }) => isLoaded);
  const targets = await Promise.all(mentions.map(({ specifier }) => program.resolve(from, specifier)));
  const referenced = [...text.matchAll(/^\/\/\/\s*<reference\s+path\s*=\s*['"]([^'"]+)/gm)];
  return [
    ...mentions.flatMap((mention, index) => {
      const to = targets[index];
      return to ? { from, to, specifier: mention.specifier, names: once(() => namesImportedAt(text, mention)) } : [];
    }),
    ...referenced.map(([, name]) => ({ from, to: absolute(`${from}/..`, name!), specifier: '', names: ANY_NAME })),
  ];
}
