// What a package.json says of the files that stand behind its specifiers, under every condition.
import { ts } from '../compiler/index.js';
import { messageOf } from '../errors.js';

export type Manifest = Readonly<Record<string, unknown>>;

const ENTRY_FIELDS = [
  'main',
  'module',
  'types',
  'typings',
  'browser',
  'source',
  'react-native',
  'svelte',
  'jsnext:main',
];
const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];

export const recordOf = (value: unknown): Manifest =>
  typeof value === 'object' && value !== null ? (value as Manifest) : {};

/** Of one that is damaged, as much as the compiler's forgiving parser makes out. */
export function parseManifest(text: string | undefined): Manifest {
  try {
    return recordOf(JSON.parse(text ?? '{}'));
  } catch {
    return recordOf(ts.convertToObject(ts.parseJsonText('package.json', text!), []));
  }
}

export function whyDamaged(text: string | undefined): string | undefined {
  try {
    JSON.parse(text ?? '{}');
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

export const dependenciesIn = (manifest: Manifest): string[] =>
  DEPENDENCY_FIELDS.flatMap((field) => Object.keys(recordOf(manifest[field])));

/** The version or link that a dependency is declared with. */
export const dependencyIn = (manifest: Manifest, name: string): unknown =>
  DEPENDENCY_FIELDS.map((field) => recordOf(manifest[field])).find((section) => Object.hasOwn(section, name))?.[name];

export function splitSpecifier(specifier: string): { name: string; subpath: string } {
  const [, name, rest] = /^((?:@[^/]*\/)?[^/]*)(.*)$/s.exec(specifier)!;
  return { name: name!, subpath: `.${rest}` };
}

export const stringsIn = (value: unknown): string[] =>
  typeof value === 'string' ? [value] : Object.values(recordOf(value)).flatMap(stringsIn);

/** `exports` by subpath, also where it is written as one entry. */
export function exportMapOf({ exports }: Manifest): Manifest | undefined {
  if (exports === undefined || exports === null) return undefined;
  return Object.keys(recordOf(exports)).some((key) => key.startsWith('.')) ? recordOf(exports) : { '.': exports };
}

/** The paths that an `exports` or `imports` map gives a key. Of several patterns, the most specific counts. */
export function lookUp(map: Manifest, key: string): string[] {
  if (Object.hasOwn(map, key)) return stringsIn(map[key]);
  const [best] = Object.keys(map)
    .map((pattern) => pattern.split('*') as [string, string?])
    .filter(
      ([head, tail]) =>
        tail !== undefined && key.startsWith(head) && key.endsWith(tail) && key.length > head.length + tail.length,
    )
    .sort((a, b) => b[0].length - a[0].length || b[1]!.length - a[1]!.length);
  if (!best) return [];
  const filling = key.slice(best[0].length, key.length - best[1]!.length);
  return stringsIn(map[best.join('*')]).map((target) => target.replaceAll('*', () => filling));
}

/** The paths, within the package, that a subpath such as `.` or `./utils` stands for. */
export function targetsOf(manifest: Manifest, subpath: string): string[] {
  const map = exportMapOf(manifest);
  if (subpath !== '.') return map ? lookUp(map, subpath) : [subpath];
  const fields = ENTRY_FIELDS.map((field) => manifest[field]).filter((value) => typeof value === 'string');
  const all = [...(map ? lookUp(map, '.') : []), ...fields];
  return all.length > 0 || map ? all : ['index'];
}
