import { isBuiltin } from 'node:module';
import path from 'node:path';
import picomatch from 'picomatch';
import { ts } from '../compiler/index.js';
import { COMPONENT_EXTENSIONS, isComponent } from '../components/read.js';
import { ANYTHING } from '../imports/loads.js';
import { isRelative } from '../imports/specifiers.js';
import { getOrCreate } from '../memo.js';
import { absolute, foldersUpFrom } from '../paths.js';
import { lookUp, recordOf, splitSpecifier } from '../workspace/manifest.js';
import type { CompilerConfig, Layout } from '../workspace/workspace.js';
import { aliasedPlaces } from './aliases.js';
import { stemOf, type FileIndex } from './file-index.js';
import type { Packages } from './packages.js';
import type { Import, ImportKind } from './types.js';

export interface Resolved {
  resolution: Import['resolution'];
  targets: readonly string[];
  /** For a module outside the project, the file that the compiler would read. */
  outside?: string | undefined;
}

const EXTERNAL: Resolved = { resolution: 'external', targets: [] };
const found = (files: readonly string[]): Resolved | undefined =>
  files.length > 0 ? { resolution: 'project', targets: [...new Set(files)] } : undefined;

/** With these, a bundler gives the file's text, address or a worker, and not its exports. */
const NOT_THE_MODULE = /\?(?:.*&)?(?:raw|url|inline|worker|sharedworker)\b/;

const LENIENT = { module: ts.ModuleKind.Preserve, moduleResolution: ts.ModuleResolutionKind.Bundler };

/** Finds the files that a specifier means. The compiler gives one, but a bundler or a platform may pick another. */
export class Resolver {
  readonly #workspace: Layout;
  readonly #index: FileIndex;
  readonly #packages: Packages;
  readonly #configFor: (file: string) => CompilerConfig | undefined;
  readonly #host: ts.ModuleResolutionHost;
  readonly #resolved = new Map<string, Resolved>();
  readonly #homes = new Map<string, string>();
  readonly #compilers = new Map<unknown, [ts.CompilerOptions, ts.ModuleResolutionCache][]>();

  constructor(
    workspace: Layout,
    index: FileIndex,
    packages: Packages,
    configFor: (file: string) => CompilerConfig | undefined,
  ) {
    this.#workspace = workspace;
    this.#index = index;
    this.#packages = packages;
    this.#configFor = configFor;
    const folders = new Map<string, boolean>();
    this.#host = {
      fileExists: (file) => workspace.isFile(file),
      readFile: (file) => workspace.read(file),
      directoryExists: (folder) => getOrCreate(folders, folder, () => workspace.isFolder(folder)),
      realpath: (file) => workspace.realPath(file),
      getCurrentDirectory: () => workspace.cwd,
    };
  }

  resolve(kind: ImportKind, specifier: string, from: string): Resolved {
    const folder = path.posix.dirname(from);
    if (kind === 'path') return found(this.#named(specifier, from)) ?? EXTERNAL;
    if (kind === 'glob' || specifier.includes(ANYTHING))
      return { resolution: 'project', targets: this.#matching(specifier, from, kind === 'glob') };
    const key = `${isRelative(specifier) ? folder : this.#scopeOf(from, folder)}\0${specifier}`;
    return getOrCreate(this.#resolved, key, () => {
      if (NOT_THE_MODULE.test(specifier)) return EXTERNAL;
      const plain = specifier.replace(/\?.*/s, '');
      return isRelative(plain) ? this.#relative(plain, from) : this.#bare(plain, from);
    });
  }

  /** In Node, the default import of a CommonJS module is its whole module object. */
  defaultIsWholeModule(from: string, target: string): boolean {
    const formatOf = (file: string): ts.ResolutionMode => {
      const options = this.#configFor(file)?.options;
      const isNode =
        options?.module !== undefined &&
        options.module >= ts.ModuleKind.Node16 &&
        options.module <= ts.ModuleKind.NodeNext;
      return isNode
        ? ts.getImpliedNodeFormatForFile(
            file,
            this.#compilersFor(file)[0]![1].getPackageJsonInfoCache(),
            this.#host,
            options,
          )
        : undefined;
    };
    return formatOf(target) === ts.ModuleKind.CommonJS && formatOf(from) === ts.ModuleKind.ESNext;
  }

  /** The same for all files in which a bare specifier means the same. */
  #scopeOf(file: string, folder: string): string {
    const config = this.#configFor(file);
    const isClassic = config?.options.moduleResolution === ts.ModuleResolutionKind.Classic;
    return `${isClassic ? folder : this.#homeOf(folder)}\0${config?.path}`;
  }

  #homeOf(folder: string): string {
    return getOrCreate(this.#homes, folder, () => {
      const above = path.posix.dirname(folder);
      const isHome =
        this.#workspace.isFolder(`${folder}/node_modules`) || this.#workspace.isFile(`${folder}/package.json`);
      return isHome || above === folder ? folder : this.#homeOf(above);
    });
  }

  #relative(specifier: string, from: string): Resolved {
    const target = absolute(path.posix.dirname(from), specifier);
    const isFolder = /(?:^|\/)\.{0,2}$/.test(specifier);
    const root = this.#packages.at(target);
    return (
      found(isFolder ? [] : this.#index.at(target)) ??
      found(root ? this.#packages.filesBehind(root, '.') : []) ??
      found(this.#index.atOrIn(`${target}/`)) ??
      this.#byCompiler(specifier, from) ??
      found(this.#packages.sourcesOf(target)) ??
      found(this.#componentsAt(target)) ??
      // Where file names ignore case, so do imports.
      (this.#workspace.isFile(target)
        ? EXTERNAL
        : { resolution: 'unresolved', targets: this.#index.endingIn(target.slice(1)) })
    );
  }

  #bare(specifier: string, from: string): Resolved {
    const compiled = /^[a-z]+:/.test(specifier) ? undefined : this.#byCompiler(specifier, from);
    const { name } = splitSpecifier(specifier);
    const declared = this.#packages.dependency(from, name);
    const isLinked = typeof declared === 'string' && /^(?:workspace|file|link|portal):/.test(declared);
    if (compiled?.outside?.includes('/node_modules/') && !isLinked) return compiled;
    const config = compiled ? undefined : this.#configFor(from);
    const components = config ? aliasedPlaces(config, specifier).flatMap((place) => this.#componentsAt(place)) : [];
    const own = found([
      ...(compiled?.targets ?? []),
      ...components.slice(0, 1),
      ...this.#throughManifests(specifier, from),
    ]);
    if (own) return own;
    const isKnown = compiled || isBuiltin(specifier) || /^[a-z]+:/.test(specifier) || this.#isDependency(name, from);
    // A package of the project whose entry point cannot be traced is unresolved, like an alias.
    const isOwnPackage = this.#packages.behind(from, name).length > 0;
    if (isKnown && !isOwnPackage) return compiled ?? EXTERNAL;
    const namesakes = this.#index.endingIn(withoutAlias(specifier));
    // An alias that can mean a file of its own package does not mean one of another.
    const home = this.#packages.around(from)[0];
    const near = isOwnPackage ? [] : namesakes.filter((file) => this.#packages.around(file)[0] === home);
    return { resolution: 'unresolved', targets: near.length > 0 && /^[@~#$]\//.test(specifier) ? near : namesakes };
  }

  /** The compiler finds none of them. Some bundlers add the extension. */
  #componentsAt(place: string): string[] {
    const endings = isComponent(place) ? [''] : COMPONENT_EXTENSIONS.flatMap((each) => [`.${each}`, `/index.${each}`]);
    return endings.map((ending) => place + ending).filter((file) => this.#index.has(file));
  }

  #isDependency(name: string, from: string): boolean {
    const isInstalled = (folder: string): boolean => this.#host.directoryExists!(`${folder}/node_modules/${name}`);
    return (
      /^(?:@[\w.-]+\/)?\w/.test(name) &&
      (this.#packages.dependency(from, name) !== undefined || foldersUpFrom(path.posix.dirname(from)).some(isInstalled))
    );
  }

  /** Workspace packages, installed or not, and `#imports`. */
  #throughManifests(specifier: string, from: string): string[] {
    const { name, subpath } = splitSpecifier(specifier);
    const home = this.#packages.around(from)[0];
    const mapped = home && specifier.startsWith('#') ? lookUp(recordOf(home.manifest.imports), specifier) : [];
    const namesakes = this.#packages.behind(from, name);
    return [
      ...mapped.flatMap((target) =>
        isRelative(target)
          ? this.#packages.filesBehind(home!, target, {})
          : target.startsWith('#')
            ? []
            : this.#bare(target, from).targets,
      ),
      ...(home && namesakes.includes(home) ? [home] : namesakes).flatMap((root) =>
        this.#packages.filesBehind(root, subpath),
      ),
    ];
  }

  #compilersFor(file: string): [ts.CompilerOptions, ts.ModuleResolutionCache][] {
    const config = this.#configFor(file);
    return getOrCreate(this.#compilers, config, () =>
      [...(config ? [config.options] : []), { ...config?.options, ...LENIENT }].map((own) => {
        const options = { ...own, allowJs: true, traceResolution: false };
        return [options, ts.createModuleResolutionCache(this.#workspace.cwd, (name) => name, options)];
      }),
    );
  }

  #byCompiler(specifier: string, from: string): Resolved | undefined {
    for (const [options, cache] of this.#compilersFor(from)) {
      const file = ts.resolveModuleName(specifier, from, options, this.#host, cache).resolvedModule?.resolvedFileName;
      if (file === undefined) continue;
      const real = this.#workspace.realPath(file);
      const sources = this.#index.has(real)
        ? this.#index.at(real)
        : real.includes('/node_modules/')
          ? []
          : this.#packages.sourcesOf(real);
      return found(sources) ?? { ...EXTERNAL, outside: real };
    }
    return undefined;
  }

  /** A path in a config or an argument starts at its own file or at the package. */
  #named(text: string, from: string): string[] {
    const bases = [path.posix.dirname(from), this.#packages.around(from)[0]?.folder ?? this.#workspace.rootOf(from)];
    const files = bases.flatMap((base) => this.#index.at(absolute(base, text.replace(/^(?:<rootDir>)?\//, ''))));
    return files.filter((file) => file !== from);
  }

  #matching(pattern: string, from: string, isGlob: boolean): string[] {
    if (pattern.startsWith('!') || saysNothing(pattern)) return [];
    const { name } = splitSpecifier(pattern);
    const namesPackage = !isRelative(pattern) && !name.includes(ANYTHING);
    if (namesPackage && this.#isDependency(name, from) && !this.#packages.behind(from, name)[0]) return [];
    const start = isRelative(pattern) ? `${path.posix.dirname(from)}/` : '';
    const anchored = start ? path.posix.normalize(start + pattern) : `${ANYTHING}/${withoutAlias(pattern)}`;
    const quoted = (text: string): string => text.replace(/[$\\^*+?.()|[\]{}]/g, '\\$&');
    if (isGlob && !pattern.includes(ANYTHING)) {
      // The folder's own name may hold brackets.
      const { base, glob } = picomatch.scan(pattern);
      const isMatch = picomatch(glob || '**', { dot: true });
      const head = start
        ? `^${quoted(path.posix.join(start, base, '/').replace(/(?<=.)\/$/, ''))}`
        : `^.*?/${quoted(withoutAlias(base))}`;
      const below = new RegExp(`${head}(?:$|/)(.*)`);
      return this.#index.files.filter(
        (file) => file !== from && below.test(file) && (!glob || isMatch(below.exec(file)![1]!)),
      );
    }
    const expression = new RegExp(`^${stemOf(anchored).split(ANYTHING).map(quoted).join('.*')}(?:/index)?$`);
    return this.#index.files.filter((file) => file !== from && expression.test(stemOf(file)));
  }
}

/** Whether a computed name could be any path at all. */
export const saysNothing = (pattern: string): boolean => pattern.startsWith(ANYTHING) && !/\w/.test(stemOf(pattern));

/** What an alias leaves of a path: `@/a/b` and `lib/a/b` give `a/b`, and `@store` gives `store`. */
export function withoutAlias(specifier: string): string {
  const [first = '', ...others] = specifier.replace(/^.*!|\/$/g, '').split('/');
  const rest = others.join('/');
  return first === '' || /\w/.test(stemOf(rest))
    ? rest
    : [first.replace(/^[^\w\0]+/, ''), ...others].filter(Boolean).join('/');
}
