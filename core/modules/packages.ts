import path from 'node:path';
import { getOrCreate, perObject } from '../memo.js';
import { absolute, foldersUpFrom, isInside, relative } from '../paths.js';
import {
  dependencyIn,
  exportMapOf,
  parseManifest,
  recordOf,
  stringsIn,
  targetsOf,
  whyDamaged,
  type Manifest,
} from '../workspace/manifest.js';
import type { CompilerConfig, Layout } from '../workspace/workspace.js';
import { stemOf, type FileIndex } from './file-index.js';

export interface PackageRoot {
  folder: string;
  manifest: Manifest;
  /** Its package.json does not parse, so it may say more than `manifest` does. */
  isDamaged: boolean;
}

const OUTPUT_FOLDER =
  /^(?:\.?(?:dist|build|out|output|lib)(?:[-_.]\w+)?|es|esm\w*|es\d+|cjs|mjs|umd|commonjs|module|types|typings|typescript|dts|node|browser)$/;
const SOURCE_FOLDERS = ['src', 'source', 'lib', '.'];

/** The project's packages: which one a file is in, and which sources their entry points come from. */
export class Packages {
  readonly #index: FileIndex;
  readonly #configFor: (file: string) => CompilerConfig | undefined;
  readonly #roots = new Map<string, PackageRoot>();
  readonly #byName = new Map<unknown, PackageRoot[]>();
  readonly #around = new Map<string, PackageRoot[]>();

  constructor(workspace: Layout, index: FileIndex, configFor: (file: string) => CompilerConfig | undefined) {
    this.#index = index;
    this.#configFor = configFor;
    for (const file of workspace.otherFiles().filter((other) => other.endsWith('/package.json'))) {
      const text = workspace.read(file);
      const root = { folder: path.posix.dirname(file), manifest: parseManifest(text), isDamaged: !!whyDamaged(text) };
      // One that only sets "type" marks a folder, not a package.
      if (!root.isDamaged && Object.keys(root.manifest).every((key) => key === 'type')) continue;
      this.#roots.set(root.folder, root);
      getOrCreate(this.#byName, root.manifest.name, () => []).push(root);
    }
  }

  at(folder: string): PackageRoot | undefined {
    return this.#roots.get(folder);
  }

  /** The packages that hold a file, nearest first. */
  around(file: string): PackageRoot[] {
    const folder = path.posix.dirname(file);
    return getOrCreate(this.#around, folder, () =>
      foldersUpFrom(folder).flatMap((above) => this.#roots.get(above) ?? []),
    );
  }

  named(name: string): PackageRoot[] {
    return this.#byName.get(name) ?? [];
  }

  dependency(from: string, name: string): unknown {
    return this.around(from)
      .map(({ manifest }) => dependencyIn(manifest, name))
      .find((version) => version !== undefined);
  }

  /** The files behind a subpath of a package, and their sources where they are built. */
  filesBehind(root: PackageRoot, subpath: string, manifest = root.manifest): string[] {
    const targets = targetsOf(manifest, subpath).map((target) => absolute(root.folder, target));
    const files = targets.flatMap((target) => [...this.#index.atOrIn(target), ...this.sourcesOf(target)]);
    const isBuilt = (file: string): boolean => OUTPUT_FOLDER.test(relative(root.folder, file).split('/')[0]!);
    if (subpath !== '.' || !targets.some(isBuilt) || !files.every(isBuilt)) return files;
    // A bundler may give its output any name.
    const usual = ['src/index', 'src/main', 'source/index', 'index'].map((name) =>
      this.#index.at(`${root.folder}/${name}`),
    );
    return [...files, ...(usual.find((found) => found.length > 0) ?? [])];
  }

  /** What a file in `dist` is built from: by a tsconfig's `outDir`, or else by the usual names of folders. */
  sourcesOf(output: string): string[] {
    const root = this.around(output)[0];
    const stem = stemOf(output);
    const byConfig = this.#layouts(root ?? this).flatMap(([from, to]) =>
      isInside(from, stem) ? [to + stem.slice(from.length)] : [],
    );
    const segments = root ? relative(root.folder, stem).split('/') : [];
    const built = segments.slice(0, -1).findIndex((segment) => !OUTPUT_FOLDER.test(segment));
    const tails = Array.from({ length: built < 0 ? segments.length - 1 : built }, (_, index) =>
      segments.slice(index + 1).join('/'),
    );
    const byName = tails
      .flatMap((tail) => [tail, tail.replace(/\.[^/]*$/, '')])
      .flatMap((tail) => SOURCE_FOLDERS.map((folder) => absolute(root!.folder, `${folder}/${tail}`)));
    const own = this.#index.atOrIn(output);
    const found = [...byConfig, ...byName].map((source) =>
      this.#index.atOrIn(source).filter((file) => !own.includes(file)),
    );
    return found.find((files) => files.length > 0) ?? [];
  }

  /** Where the compiler puts a source that is built to `output` now, once it has another path. */
  outputAfter(output: string, source: string, moved: string): string | undefined {
    const [from, to] =
      this.#layouts(this.around(output)[0] ?? this).find(
        ([out, root]) => isInside(out, output) && root + stemOf(output).slice(out.length) === stemOf(source),
      ) ?? [];
    return to !== undefined && isInside(to, moved)
      ? from + stemOf(moved).slice(to.length) + output.slice(stemOf(output).length)
      : undefined;
  }

  /** Whether its package.json names the file, be the package published or not. */
  isEntry(file: string): boolean {
    return this.around(file).some((root) => this.#ownEntries(root).has(file));
  }

  readonly #ownEntries = perObject((root: PackageRoot): Set<string> => {
    const { manifest } = root;
    const subpaths = ['.', ...Object.keys(exportMapOf(manifest) ?? {})];
    const scripts = stringsIn([manifest.bin, manifest.imports]).filter((target) => !target.includes('*'));
    return new Set([
      ...subpaths.flatMap((subpath) => this.filesBehind(root, subpath)),
      ...scripts.flatMap((target) => this.filesBehind(root, target, {})),
    ]);
  });

  /** The package.json that gives its users this file, if there is one, and the key in its `exports` that does. */
  publisherOf(file: string): { root: PackageRoot; subpath: string | undefined } | undefined {
    for (const [index, root] of this.around(file).entries()) {
      const subpath = this.#entries(root).get(file) ?? this.#patternFor(root, file);
      if (subpath !== undefined || (root.isDamaged && index === 0)) return { root, subpath };
    }
    return undefined;
  }

  /** The packages of the project that a dependency's name leads to, also where it is another name for one. */
  behind(from: string, name: string): PackageRoot[] {
    const owner = this.around(from).find(({ manifest }) => dependencyIn(manifest, name) !== undefined);
    const version = String(owner ? dependencyIn(owner.manifest, name) : '');
    const [, folder] =
      /^(?:(?:file|link|portal):|(?:workspace:)?(?=\.\.?\/)|workspace:(?=\w[\w.-]*\/))(.*)/.exec(version) ?? [];
    const [, alias] = /^(?:workspace|npm):((?:@[^/@]+\/)?[a-z][^/@]*)(?:@|$)/i.exec(version) ?? [];
    // Yarn's paths start at the workspace's root, and pnpm's at the package.
    const linked =
      folder === undefined ? [] : this.around(from).flatMap((root) => this.at(absolute(root.folder, folder)) ?? []);
    return linked.length > 0
      ? linked.slice(0, 1)
      : alias !== undefined && this.named(alias)[0]
        ? this.named(alias)
        : this.named(name);
  }

  /** Each output folder with the source folder that it mirrors. Without a package, those of the whole project. */
  readonly #layouts = perObject((owner: PackageRoot | Packages): [from: string, to: string][] => {
    const files = this.#index.files.filter((file) => owner instanceof Packages || isInside(owner.folder, file));
    return [...new Set(files.flatMap((file) => this.#configFor(file) ?? []))].flatMap(
      ({ path: config, options, files: members }) => {
        const sources = [options.rootDir ?? commonFolder([...members]), path.posix.dirname(config)];
        const outputs = [options.outDir, options.declarationDir].filter((folder) => folder !== undefined);
        return outputs.flatMap((from) => sources.map((to): [string, string] => [from, to]));
      },
    );
  });

  readonly #entries = perObject((root: PackageRoot): Map<string, string> => {
    const files = publishedManifests(root).flatMap((manifest) =>
      ['.', ...Object.keys(exportMapOf(manifest) ?? {})].flatMap((subpath) =>
        this.filesBehind(root, subpath, manifest).map((file) => [file, subpath] as const),
      ),
    );
    return new Map(files);
  });

  /** `"./*": "./*"` only keeps deep imports working, as having no `exports` does, so it declares no entry point. */
  #patternFor(root: PackageRoot, file: string): string | undefined {
    const segments = relative(root.folder, stemOf(file)).split('/');
    const tails = segments.map((_, index) => segments.slice(index).join('/'));
    const fillings = tails.flatMap((tail) => [tail, `${tail}.js`, tail.replace(/\/index$/, '')]);
    return publishedManifests(root).flatMap((manifest) =>
      Object.entries(exportMapOf(manifest) ?? {})
        .filter(([key, target]) => key.includes('*') && !(key === './*' && target === './*'))
        .map(([key]) => key)
        .filter((key) =>
          fillings.some((filling) =>
            this.filesBehind(
              root,
              key.replace('*', () => filling),
              manifest,
            ).includes(file),
          ),
        ),
    )[0];
  }
}

function publishedManifests({ manifest }: PackageRoot): Manifest[] {
  if (manifest.private === true || manifest.private === 'true' || typeof manifest.name !== 'string') return [];
  return [manifest, ...(manifest.publishConfig ? [{ ...manifest, ...recordOf(manifest.publishConfig) }] : [])];
}

function commonFolder(files: readonly string[]): string {
  const sources = files.filter((file) => !/\.d\.[cm]?ts$/.test(file));
  return (
    foldersUpFrom(path.posix.dirname(sources[0] ?? '/')).find((folder) =>
      sources.every((file) => isInside(folder, file)),
    ) ?? '/'
  );
}
