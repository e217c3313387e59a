import type { Project } from '../../core/index.js';

/** In the order in which the compiler, and then a bundler, tries them. */
const CODE = ['.ts', '.tsx', '.d.ts', '.js', '.jsx'];
const OTHERS = ['.mts', '.mjs', '.cts', '.cjs', '.json', '.vue', '.svelte'];

const SOURCES: Record<string, readonly string[]> = {
  '.js': ['.ts', '.tsx', '.d.ts'],
  '.jsx': ['.tsx'],
  '.mjs': ['.mts', '.d.mts'],
  '.cjs': ['.cts', '.d.cts'],
};

/** The file that a path names in full: as it is, or by what it is compiled to. */
export function fileAt(path: string, project: Project): string | undefined {
  const written = /\.[cm]?jsx?$/.exec(path)?.[0] ?? '';
  const sources = (SOURCES[written] ?? []).map((extension) => path.slice(0, -written.length) + extension);
  return [...sources, path].find((each) => project.getFile(each));
}

/** What a resolver adds to a path to find a file: an extension, with `/index` before it for a folder. */
export function endingOf(path: string, isFolder: boolean, project: Project): string | undefined {
  const endings = [CODE, OTHERS].flatMap((all) => [...(isFolder ? [] : all), ...all.map((each) => `/index${each}`)]);
  // Node takes `a.json` before the folder `a`, and the compiler the other way round. The types tell what was meant.
  return endings.find((ending) => project.getFile(path + ending));
}

export const packageNameOf = (specifier: string): string => /^(?:@[^/]+\/)?[^/]*/.exec(specifier)![0];
