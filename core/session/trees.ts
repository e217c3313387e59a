import type { SourceFile } from 'ts-morph';
import { MorphProject, ts } from '../compiler.js';
import type { Reason } from '../errors.js';
import { getOrCreate, once } from '../memo.js';
import { parseWithLazyJsDoc } from '../syntax/lazy-jsdoc.js';
import { isJavaScript, TOO_DEEP, unlessTooDeep } from '../syntax/parse.js';
import { addParsed, beforeSearch, forbidTypes, onAnyChange, trackModuleFormats } from './morph-hooks.js';
import { overlay } from './overlay.js';
import type { CompilerConfig, Workspace } from './workspace.js';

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

interface Loaded {
  project: MorphProject;
  written: Map<string, string | undefined>;
}

/** Parses files on demand, into one ts-morph project per tsconfig when there are types, and notices mutations. */
export class Trees {
  readonly #workspace: Workspace;
  readonly #withTypes: boolean;
  readonly #loaded = new Map<unknown, Loaded>();
  readonly #tooDeep = new Set<string>();
  readonly #dirty = new Set<Loaded>();
  #touched = new Set<string>();

  constructor(workspace: Workspace, withTypes: boolean) {
    this.#workspace = workspace;
    this.#withTypes = withTypes;
  }

  /** `mayDefer` is for a codemod that has asked only for matches so far, and so is unlikely to read JSDoc. */
  sourceFile(path: string, mayDefer = false): SourceFile {
    const text =
      mayDefer && !this.#withTypes && this.#loaded.size === 0 && !this.whyBlank(path)
        ? this.#workspace.read(path)
        : undefined;
    const tree = text === undefined || text.startsWith('\uFEFF') ? undefined : parseWithLazyJsDoc(path, text);
    if (tree?.text === text && tree) {
      this.#workspace.noteParsed(path);
      return addParsed(getOrCreate(this.#loaded, 'syntax', () => this.#createUntyped()).project, tree);
    }
    if (!this.#withTypes)
      return this.#add(
        getOrCreate(this.#loaded, 'syntax', () => this.#createUntyped()),
        path,
      );
    const config = this.#workspace.configFor(path);
    const isMember = config?.files.has(path) ?? false;
    // Files that a tsconfig leaves out get its options, but a program of their own, so that they add nothing to its.
    const key = isMember ? config : config?.path;
    return this.#add(
      getOrCreate(this.#loaded, key, () => this.#createTyped(config, isMember)),
      path,
    );
  }

  /** The files that ts-morph's own mutations changed since the last call. */
  takeTouched(): Set<string> {
    for (const { project } of this.#dirty) project.saveSync();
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

  #add({ project }: Loaded, path: string): SourceFile {
    this.#workspace.noteParsed(path);
    const sourceFile = unlessTooDeep(() => project.addSourceFileAtPath(path));
    if (!sourceFile) this.#tooDeep.add(path);
    return sourceFile ?? project.addSourceFileAtPath(path);
  }

  /** Why a file's tree is empty, whatever its text. */
  whyBlank(path: string): Reason | undefined {
    return this.#tooDeep.has(path) ? TOO_DEEP : this.#workspace.whyUnparsable(path);
  }

  #create(compilerOptions: ts.CompilerOptions): Loaded {
    const written: Loaded['written'] = new Map();
    const fileSystem = overlay(
      this.#workspace,
      written,
      (path) => this.#touched.add(path),
      (path) => !!this.whyBlank(path),
    );
    const loaded = {
      project: new MorphProject({ compilerOptions, fileSystem, skipLoadingLibFiles: !this.#withTypes }),
      written,
    };
    onAnyChange(loaded.project, () => this.#dirty.add(loaded));
    return loaded;
  }

  #createUntyped(): Loaded {
    const loaded = this.#create(DEFAULT_OPTIONS);
    forbidTypes(loaded.project);
    return loaded;
  }

  #createTyped(config: CompilerConfig | undefined, forMembers: boolean): Loaded {
    const workspace = this.#workspace;
    const isLeftOut = (path: string): boolean => workspace.configFor(path) === config && !config?.files.has(path);
    const loaded = this.#create(
      forMembers ? config!.options : { ...(config?.options ?? DEFAULT_OPTIONS), allowJs: true },
    );
    trackModuleFormats(loaded.project);
    const ambient = [...(config?.files ?? [])].filter((path) => /\.d\.[cm]?ts$/.test(path));
    const files = forMembers ? config!.files : [...ambient, ...workspace.projectFiles().filter(isLeftOut)];
    for (const path of files) if (workspace.isFile(path)) this.#add(loaded, path);
    // A rename has to reach tests, scripts and other packages too.
    const addEverything = once(() => {
      const others = workspace.projectFiles().filter((path) => !loaded.project.getSourceFile(path));
      if (others.some(isJavaScript) && !loaded.project.getCompilerOptions().allowJs)
        loaded.project.compilerOptions.set({ allowJs: true });
      for (const path of others) this.#add(loaded, path);
    });
    beforeSearch(loaded.project, addEverything);
    return loaded;
  }
}
