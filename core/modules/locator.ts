import { dirname } from 'node:path/posix';
import { isCode } from '../compiler/parse.js';
import { isRelative } from '../imports/specifiers.js';
import { getOrCreate, once } from '../memo.js';
import { absolute } from '../paths.js';
import { lookUp, recordOf, splitSpecifier, targetsOf } from '../workspace/manifest.js';
import type { CompilerConfig, Layout } from '../workspace/workspace.js';
import { aliasedPlaces, aliasesOf } from './aliases.js';
import { FileIndex, moduleOf, stemOf } from './file-index.js';
import { Packages } from './packages.js';
import { Resolver } from './resolver.js';

/** What a bundler or `require` tries, beyond the project's sources: data, components, and code that git ignores. */
const IMPLIED = ['.json', '.vue', '.svelte', '.ts', '.tsx', '.js', '.jsx', '/index.vue', '/index.ts', '/index.js'];

/** Finds what a specifier leads to: a module, an asset or a folder. */
export class Locator {
  readonly layout: Layout;
  readonly index: FileIndex;
  readonly packages: Packages;
  readonly resolver: Resolver;
  readonly #configs = new Map<string, CompilerConfig | undefined>();
  readonly #files = new Map<string, readonly string[]>();

  constructor(layout: Layout) {
    this.layout = layout;
    this.index = new FileIndex(layout.projectFiles());
    this.packages = new Packages(layout, this.index, this.configFor);
    this.resolver = new Resolver(layout, this.index, this.packages, this.configFor);
  }

  readonly configFor = (file: string): CompilerConfig | undefined =>
    getOrCreate(this.#configs, file, () => {
      const config = this.layout.configFor(file);
      return config && (this.layout.asEdited?.(config) ?? config);
    });

  /** The folder of the file's package, or else of its project. */
  homeOf(file: string): string {
    return this.packages.around(file)[0]?.folder ?? this.layout.rootOf(file);
  }

  isEntry(file: string): boolean {
    return this.packages.isEntry(file) || this.#aliased().has(file);
  }

  readonly #aliased = once(() => {
    const configs = new Set(this.index.files.flatMap((file) => this.configFor(file) ?? []));
    const aliases = [...configs].flatMap((config) => Object.entries(aliasesOf(config)));
    return new Set(
      aliases.flatMap(([key, targets]) =>
        key.includes('*') ? [] : targets.flatMap((target) => this.index.atOrIn(target)),
      ),
    );
  });

  /** The paths that a specifier spells, whether or not anything is there. */
  placesOf(specifier: string, from: string): string[] {
    if (isRelative(specifier)) return [absolute(dirname(from), specifier)];
    // To a bundler, such a path starts at the application, or among its static files.
    if (specifier.startsWith('/'))
      return ['', '/public', '/static'].map((folder) => absolute(this.homeOf(from) + folder, `.${specifier}`));
    const config = this.configFor(from);
    return [...(config ? aliasedPlaces(config, specifier) : []), ...this.placesByManifest(specifier, from)];
  }

  placesByManifest(specifier: string, from: string): string[] {
    const { name, subpath } = splitSpecifier(specifier);
    const [root] = specifier.startsWith('#') ? this.packages.around(from) : this.packages.behind(from, name);
    if (!root) return [];
    const targets = specifier.startsWith('#')
      ? lookUp(recordOf(root.manifest.imports), specifier)
      : targetsOf(root.manifest, subpath);
    return targets.map((target) => absolute(root.folder, target));
  }

  /** Whether it names the file itself. `filesAt` also takes what is built from a file for it, and guesses in doing so. */
  spells(specifier: string, from: string, file: string): boolean {
    const names = [file, moduleOf(file), stemOf(file), file.replace(/\.\w+$/, '')].flatMap((name) => [
      name,
      name.replace(/\/index$/, ''),
    ]);
    return this.placesOf(specifier, from).some(
      (place) => names.includes(place) || (isCode(place) && moduleOf(place) === moduleOf(file)),
    );
  }

  /** The project's files of any kind that it means. One that holds code comes before one that only declares it. */
  filesAt(specifier: string, from: string): readonly string[] {
    const scope = isRelative(specifier) ? '' : this.configFor(from)?.path;
    return getOrCreate(this.#files, `${dirname(from)}\0${scope}\0${specifier}`, () => {
      const places = (): string[] =>
        this.placesOf(specifier, from).filter((place) => !place.includes('/node_modules/'));
      const isFile = (path: string): boolean => this.layout.isFile(path);
      const asset = /\.\w+$/.test(specifier) && !isCode(specifier) ? places().find(isFile) : undefined;
      if (asset) return [asset];
      const { resolution, targets, outside } = this.resolver.resolve('import', specifier, from);
      const isDeclaration = (file: string): number => Number(/\.d\.[cm]?ts$/.test(file));
      if (resolution === 'project') return targets.toSorted((a, b) => isDeclaration(a) - isDeclaration(b));
      if (outside?.includes('/node_modules/')) return [];
      const other = places()
        .flatMap((place) => [place, ...IMPLIED.map((ending) => stemOf(place) + ending)])
        .find(isFile);
      return other ? [other] : [];
    });
  }
}
