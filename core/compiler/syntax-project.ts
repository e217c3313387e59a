// ts-morph has no public way to build a project without a language service, so this reaches into it. Its version is pinned.
import { dirname } from 'node:path/posix';
import type { FileSystemHost, SourceFile } from 'ts-morph';
import { once } from '../memo.js';
import { createWrappedNode, LanguageService, MorphProject, ts } from './index.js';
import { forbidTypes } from './morph-hooks.js';
import { parseText } from './parse.js';

/** What ts-morph's nodes and project share. */
interface Context {
  compilerFactory: {
    getSourceFile(tree: ts.SourceFile, options: { markInProject: boolean }): SourceFile & Savable;
    createDirectoryOrAddIfExists(path: string, options: object): { _inProject: boolean };
    onSourceFileAdded(action: () => void): void;
    onSourceFileRemoved(action: () => void): void;
  };
  directoryCoordinator: { addSourceFileAtPath(path: string, options: { markInProject: boolean }): SourceFile };
  compilerOptions: { set(options: ts.CompilerOptions): void };
  fileSystemWrapper: { flushSync(): void };
}

interface Savable {
  _setIsSaved(isSaved: boolean): void;
}

type Constructor<Instance> = new (parameters?: object) => Instance;
type Service = LanguageService & { _reset(): void };

const IN_PROJECT = { markInProject: true };

export interface SyntaxProjectSetup {
  compilerOptions: ts.CompilerOptions;
  fileSystem: FileSystemHost;
  /** Called whenever ts-morph's own mutations create, change or remove a file. */
  onChange: () => void;
}

export interface SyntaxProject {
  readonly project: MorphProject;
  /** Parses the file, unless its tree is given. */
  add(path: string, tree?: ts.SourceFile): SourceFile;
  /** Carries out what was queued for folders, of which `onChange` does not hear. */
  flush?(): void;
}

const constructorOf = <Instance extends object>(instance: Instance): Constructor<Instance> =>
  instance.constructor as Constructor<Instance>;

const lazyContext = once(() => {
  const sample = (createWrappedNode(parseText('sample.ts', '')) as unknown as { _context: Context })._context;

  return class LazyContext extends constructorOf(sample) implements SyntaxProject {
    readonly #setup: SyntaxProjectSetup;
    #project: MorphProject | undefined;
    #service: Service | undefined;
    #isAdding = false;
    #isEmpty = true;

    constructor(setup: SyntaxProjectSetup) {
      const compilerOptionsContainer = new (constructorOf(sample.compilerOptions))();
      compilerOptionsContainer.set(setup.compilerOptions);
      const disk = { fileSystem: setup.fileSystem, skipLoadingLibFiles: true };
      super({ compilerOptionsContainer, fileSystemWrapper: new (constructorOf(sample.fileSystemWrapper))(disk) });
      this.#setup = setup;
      this.compilerFactory.onSourceFileAdded(() => this.#isAdding || setup.onChange());
      this.compilerFactory.onSourceFileRemoved(setup.onChange);
    }

    add(path: string, tree?: ts.SourceFile): SourceFile {
      this.#isAdding = true;
      try {
        // ts-morph's own way to mark a folder defines a generator, which V8 also puts into its old generation.
        if (this.#isEmpty) this.compilerFactory.createDirectoryOrAddIfExists(dirname(path), {})._inProject = true;
        this.#isEmpty = false;
        if (!tree) return this.directoryCoordinator.addSourceFileAtPath(path, IN_PROJECT);
        const sourceFile = this.compilerFactory.getSourceFile(tree, IN_PROJECT);
        sourceFile._setIsSaved(true);
        return sourceFile;
      } finally {
        this.#isAdding = false;
      }
    }

    flush(): void {
      this.fileSystemWrapper.flushSync();
    }

    get project(): MorphProject {
      return (this.#project ??= Object.assign(new MorphProject({ skipLoadingLibFiles: true }), { _context: this }));
    }

    get languageService(): Service {
      if (this.#service) return this.#service;
      const parameters = { context: this, configFileParsingDiagnostics: [], skipLoadingLibFiles: true };
      this.#service = new (LanguageService as unknown as Constructor<Service>)(parameters);
      forbidTypes(this.#service);
      return this.#service;
    }

    get program(): object {
      return this.languageService.getProgram();
    }

    get typeChecker(): object {
      return this.languageService.getProgram().getTypeChecker();
    }

    resetProgram(): void {
      this.#setup.onChange();
      this.#service?._reset();
    }
  };
});

/**
 * A home for trees without types. Its project and language service are made only if a codemod reaches for them: V8
 * puts parts of a language service straight into its old generation, and there they keep a dead tree alive.
 */
export const syntaxProject = (setup: SyntaxProjectSetup): SyntaxProject => new (lazyContext())(setup);
