import type { FileSystemHost, SourceFile } from 'ts-morph';
import { asComponent, componentText, sourceOf } from '../compiler/component-tree.js';
import { MorphProject, ts } from '../compiler/index.js';
import { parseLazily } from '../compiler/lazy-tree.js';
import { beforeSearch, onAnyChange, trackModuleFormats } from '../compiler/morph-hooks.js';
import { isJavaScript, parseText, TOO_DEEP, unlessTooDeep } from '../compiler/parse.js';
import { syntaxProject, type SyntaxProject } from '../compiler/syntax-project.js';
import { compilerNodeOf } from '../compiler/wrap.js';
import { isComponent } from '../components/read.js';
import type { Reason } from '../errors.js';
import { getOrCreate, once } from '../memo.js';
import { answerWith } from '../types/answers.js';
import type { Backend, NativeTypes, UnparsedFile } from '../types/backend.js';
import { classicBackend } from '../types/classic-backend.js';
import type { CompilerConfig, Workspace } from '../workspace/workspace.js';
import { overlay } from './overlay.js';

/** For files that no tsconfig covers. */
export const DEFAULT_OPTIONS: ts.CompilerOptions = {
  allowJs: true,
  strict: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  jsx: ts.JsxEmit.Preserve,
  types: ['*'],
};

type Written = Map<string, string | undefined>;

interface Loaded {
  home: SyntaxProject;
  written: Written;
}

/** Parses files on demand, into one ts-morph project per tsconfig when there are types, and notices mutations. */
export class Trees {
  readonly #workspace: Workspace;
  readonly #types: boolean | NativeTypes;
  readonly #loaded = new Map<unknown, Loaded>();
  readonly #plain = new Map<string, SourceFile>();
  readonly #tooDeep = new Set<string>();
  readonly #dirty = new Set<Loaded>();
  #touched = new Set<string>();

  constructor(workspace: Workspace, types: boolean | NativeTypes) {
    this.#workspace = workspace;
    this.#types = types;
  }

  get hasTypes(): boolean {
    return this.#types !== false;
  }

  /** `mayDefer` is for a codemod that has asked only for matches so far, and so is unlikely to read JSDoc. */
  sourceFile(path: string, mayDefer = false): SourceFile {
    const native = this.#nativeFor(path);
    if (!this.#types || native) {
      const sourceFile = this.#untyped(path, mayDefer);
      if (native) answerWith(sourceFile.compilerNode, native);
      return sourceFile;
    }
    const config = this.#workspace.configFor(path);
    const isMember = config?.files.has(path) ?? false;
    // Files that a tsconfig leaves out get its options, but a program of their own, so that they add nothing to its.
    const key = isMember ? config : config?.path;
    return this.#add(
      getOrCreate(this.#loaded, key, () => this.#createTyped(config, isMember)),
      path,
    );
  }

  /** Undefined unless the native checker has a tree that can stand in for the file's own. */
  unparsed(path: string): UnparsedFile | undefined {
    const native = this.whyBlank(path) ? undefined : this.#nativeFor(path);
    const file = native?.().unparsed(path);
    if (file) answerWith(file.tree, native!);
    return file;
  }

  #nativeFor(path: string): (() => Backend) | undefined {
    return typeof this.#types === 'object' ? this.#types.backendFor(path, this.#definingTree) : undefined;
  }

  /** The file as each further tsconfig that holds it sees it. */
  inOtherProjects(path: string): SourceFile[] {
    if (this.#types !== true) return [];
    const others = this.#workspace
      .listingConfigs()
      .filter((config) => config.files.has(path) && config !== this.#workspace.configFor(path));
    return others.map((config) =>
      this.#add(
        getOrCreate(this.#loaded, config, () => this.#createTyped(config, true)),
        path,
      ),
    );
  }

  /** A library belongs to no tsconfig. Whoever leads to it answers for it. */
  readonly #definingTree = (path: string): ts.SourceFile =>
    compilerNodeOf(
      path.includes('/node_modules/') ? this.#untyped(path, true) : this.sourceFile(path, true),
    ) as ts.SourceFile;

  #untyped(path: string, mayDefer: boolean): SourceFile {
    return getOrCreate(this.#plain, path, () => {
      const loaded = getOrCreate(this.#loaded, 'syntax', () => this.#createUntyped());
      return this.#add(loaded, path, this.#ownTree(loaded, path, mayDefer));
    });
  }

  /** Forgets the trees without types, unless ts-morph's own mutations live in them. Gives whether it did. */
  release(): boolean {
    const loaded = this.#loaded.get('syntax');
    if (this.#types || !loaded || this.#dirty.size > 0) return false;
    loaded.home.flush?.();
    if (loaded.written.size > 0) return false;
    this.#loaded.delete('syntax');
    this.#plain.clear();
    return true;
  }

  /** The files that ts-morph's own mutations changed since the last call. */
  takeTouched(): Set<string> {
    this.#loaded.get('syntax')?.home.flush?.();
    for (const { home } of this.#dirty) home.project.saveSync();
    this.#dirty.clear();
    const touched = this.#touched;
    this.#touched = new Set();
    return touched;
  }

  /** The texts that mutations gave the file: one for each project in which it was changed. */
  mutatedTexts(path: string): (string | undefined)[] {
    return [...this.#loaded.values()]
      .filter(({ written }) => written.has(path))
      .map(({ written }) => written.get(path));
  }

  /** A tree that is had sooner than by ts-morph's own parsing. */
  #ownTree({ written }: Loaded, path: string, mayDeferJsDoc: boolean): ts.SourceFile | undefined {
    // After a mutation, the project may know the file better than the workspace does.
    const isUntouched = written.size === 0 && this.#dirty.size === 0;
    const text = isUntouched && !this.whyBlank(path) ? this.#workspace.read(path) : undefined;
    if (text === undefined || text.startsWith('\uFEFF')) return undefined;
    const tree = mayDeferJsDoc && !isComponent(path) ? parseLazily(path, text) : parseText(path, text, { jsDoc: true });
    return sourceOf(tree) === text ? tree : undefined;
  }

  #add({ home }: Loaded, path: string, tree?: ts.SourceFile): SourceFile {
    this.#workspace.noteParsed(path);
    const sourceFile = unlessTooDeep(() => home.add(path, tree));
    if (!sourceFile) this.#tooDeep.add(path);
    const text =
      sourceFile && !tree && isComponent(path) ? componentText(path, this.#workspace.read(path) ?? '') : undefined;
    if (text?.text === sourceFile?.compilerNode.text && text) asComponent(sourceFile!.compilerNode, text);
    return sourceFile ?? home.add(path);
  }

  /** Why a file's tree is empty, whatever its text. */
  whyBlank(path: string): Reason | undefined {
    return this.#tooDeep.has(path) ? TOO_DEEP : this.#workspace.whyUnparsable(path);
  }

  #overlay(written: Written): FileSystemHost {
    return overlay(
      this.#workspace,
      written,
      (path) => this.#touched.add(path),
      (path) => !!this.whyBlank(path),
    );
  }

  #createUntyped(): Loaded {
    const written: Written = new Map();
    const onChange = (): void => void this.#dirty.add(loaded);
    const home = syntaxProject({ compilerOptions: DEFAULT_OPTIONS, fileSystem: this.#overlay(written), onChange });
    const loaded = { home, written };
    return loaded;
  }

  #createTyped(config: CompilerConfig | undefined, forMembers: boolean): Loaded {
    const workspace = this.#workspace;
    const isLeftOut = (path: string): boolean => workspace.configFor(path) === config && !config?.files.has(path);
    const written: Written = new Map();
    const project = new MorphProject({
      compilerOptions: forMembers
        ? config!.options
        : { ...(config?.options ?? DEFAULT_OPTIONS), allowJs: true, allowNonTsExtensions: true },
      fileSystem: this.#overlay(written),
    });
    const add = (path: string): SourceFile => {
      const sourceFile = project.addSourceFileAtPath(path);
      answerWith(sourceFile.compilerNode, () => classicBackend(project));
      return sourceFile;
    };
    const loaded: Loaded = { home: { project, add }, written };
    onAnyChange(project, () => this.#dirty.add(loaded));
    trackModuleFormats(project);
    const ambient = [...(config?.files ?? [])].filter((path) => /\.d\.[cm]?ts$/.test(path));
    const files = forMembers ? config!.files : [...ambient, ...workspace.projectFiles().filter(isLeftOut)];
    for (const path of files) if (workspace.isFile(path)) this.#add(loaded, path);
    // A rename has to reach tests, scripts and other packages too.
    const addEverything = once(() => {
      const others = workspace.projectFiles().filter((path) => !project.getSourceFile(path));
      if (others.some(isComponent)) project.compilerOptions.set({ allowNonTsExtensions: true });
      if (others.some(isJavaScript) && !project.getCompilerOptions().allowJs)
        project.compilerOptions.set({ allowJs: true });
      for (const path of others) this.#add(loaded, path);
    });
    beforeSearch(project, addEverything);
    return loaded;
  }
}
