import type { Identifier, Node } from 'ts-morph';
import type { ts } from '../compiler/index.js';
import type { File, SkipReason } from '../files/file.js';
import type { ImportKind } from '../imports/loads.js';
import type { Range } from '../syntax/text.js';

export type { ImportKind };

/** A place where a file names a module. Its range is that of the specifier. */
export interface Import extends Range {
  readonly file: File;
  readonly kind: ImportKind;
  readonly specifier: string;
  /** The statement, call or type. It is missing in a file that cannot be parsed, such as an `.mdx` file. */
  readonly node: Node | undefined;
  readonly typeOnly: boolean;
  /** `external` is a package, a built-in module or an asset. */
  readonly resolution: 'project' | 'external' | 'unresolved';
  /** The project's modules that it means, or may mean if it is unresolved: one, or one for each platform. */
  readonly targets: readonly File[];
}

export type UseKind =
  | 'import' // node: the default import's name, or the specifier
  | 'reexport' // node: the specifier
  | 'member' // node: the name in `ns.a` or `import('./a').a`, or the string in `ns['a']`
  | 'destructure' // node: the binding element
  | 'mock' // node: the property that a mock's factory gives
  | 'star' // export * from
  | 'whole' // node: where the module object escapes or is iterated
  | 'published'; // a package's users get the module object; the file is its package.json, the range the key in `exports`

/** Something that is done with a module. */
export interface ModuleUse extends Range {
  readonly file: File;
  readonly kind: UseKind;
  /** The export that it uses. `star`, `whole` and `published` are about all of them. */
  readonly name: string | undefined;
  /** Missing where the place cannot be parsed, and so cannot be edited. */
  readonly node: Node | undefined;
  readonly via: Import | undefined;
}

export interface Export {
  /** `*` stands for the unknown names of a module that cannot be read, such as CommonJS behind `export *`. */
  readonly name: string;
  /** The module that exports it by name, which through `export *` is another. */
  readonly file: File;
  /** The declaration, the specifier or the statement. */
  readonly node: Node;
  /** What it is called inside `file`, unless it is anonymous or comes from another module. */
  readonly local: string | undefined;
}

/** One module on the way of an export. */
export interface ExportStep {
  readonly file: File;
  /** What it is called there. `*` is the module itself. */
  readonly name: string;
  /** Whether a module before this one passes it on with `type`. */
  readonly typeOnly: boolean;
}

/** For each import, the module that each of some names would come from instead, in the order of the new imports. */
export type Redirects = ReadonlyMap<Import, ReadonlyMap<string, File>>;

export interface References {
  /** The expressions and type names that mean it. */
  readonly nodes: readonly Node[];
  /** The uses that lead to them, and those that may hide more: `whole`, `published`, and any without a node. */
  readonly uses: readonly ModuleUse[];
}

export interface Package {
  /** Absolute, with `/`. */
  readonly folder: string;
  readonly manifest: Readonly<Record<string, unknown>>;
  /** The names of its dependencies of any kind, and of those of the workspace around it. */
  readonly dependencies: readonly string[];
  /** The linter among them, if there is one: `ESLint`, `oxlint` or `Biome`. */
  readonly linter: string | undefined;
  /** Whether it, or the workspace around it, has this dependency of any kind. */
  dependsOn(name: string): boolean;
}

/** A tsconfig or jsconfig. */
export interface TsConfig {
  readonly file: File;
  /** With what it inherits, and with the defaults of the project's TypeScript where that is older than 6. */
  readonly options: ts.CompilerOptions;
  /** Those that it extends, at any distance. */
  readonly bases: readonly File[];
  /** The source files that it lists, and those that no other config is nearer to. */
  readonly files: readonly File[];
}

/** Who imports what, and how. It needs no type checker, and parses only the files that a question is about. */
export interface ModuleGraph {
  /** Every source file of the project, selected or not. */
  readonly files: readonly File[];
  importsOf(file: File): readonly Import[];
  importersOf(file: File): readonly Import[];
  /** Its own exports, and those that come through `export *`. With a name, only those that have it. */
  exportsOf(file: File, name?: string): readonly Export[];
  /** The modules that an export comes through, from this one to the one that declares it or has it from outside. */
  traceExport(file: File, name: string): readonly ExportStep[];
  /** What importers do with a module, wherever its module object is passed on to. */
  usesOf(file: File): readonly ModuleUse[];
  /** Follows one export through imports, barrels and namespaces. */
  referencesTo(file: File, exportName: string): References;
  /** Follows a declaration, by its name, through its own file, the namespaces around it and its exports. */
  referencesTo(name: Identifier): References;
  /** The files that stand in for this one: its `.d.ts`, those for other platforms, and its `__mocks__`. */
  siblingsOf(file: File): readonly File[];
  packageOf(file: File): Package | undefined;
  /** All that list files. */
  readonly configs: readonly TsConfig[];
  /** The one by which the file's imports resolve. */
  configOf(file: File): TsConfig | undefined;
  /** The absolute paths that a specifier spells in a file, through aliases and a package.json's maps. None may exist. */
  pathsOf(from: File, specifier: string): readonly string[];
  /** The names that a file's JSX is compiled to, and so uses without saying so. */
  jsxFactoriesOf(file: File): readonly string[];
  /** The redirects to leave out, so that the rest change neither the side effects of loading nor what a cycle reads. */
  unsafeRedirects(redirects: Redirects): ReadonlyMap<Import, SkipReason>;
  /** Whether a package.json or an alias of a tsconfig names this very file. */
  isEntry(file: File): boolean;
  /**
   * The specifier by which one file would import another: in the style of `like`, or else of the file's own imports.
   * Undefined if the other is in a package that does not export it.
   */
  specifierFor(from: File, to: File, like?: Import): string | undefined;
}
